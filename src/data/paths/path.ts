import { PathError } from '../../internal/errors.js';
import type { DataOf } from '../../internal/kinds/types.js';
import { MAX_DEPTH, pathTooLong } from '../../internal/limits.js';
import { isKey, type Key } from '../../internal/objects.js';
import { parsePath } from './path-parser.js';

/**
 * An array of keys, or a string such as `a.b[0]`.
 *
 * @example
 * const paths: Path[] = ['hosts["a.example"].port', ['hosts', 'a.example', 'port']];
 * paths.map((path) => get({ hosts: { 'a.example': { port: 80 } } }, path)); // => [80, 80]
 */
export type Path = string | readonly Key[];

// Programs use a few paths many times. Both bounds keep paths from outside from filling memory.
const MAX_CACHED_PATHS = 4096;
const MAX_CACHED_LENGTH = 200;
const parsed = new Map<string, readonly Key[]>();
let misses = 0;

export function toKeys(path: Path): readonly Key[] {
  // A lone index is a path too, so that `with(0, value)` on a root array does what an array's does.
  if (typeof path !== 'string') return typeof path === 'number' ? [path] : checkKeys(path);
  return parsed.get(path) ?? parseAndCache(path);
}

function parseAndCache(path: string): readonly Key[] {
  misses++;
  // Refilling a full cache at once would cost more than it saves when a program has more paths than fit.
  if (misses % (16 * MAX_CACHED_PATHS) === 0) parsed.clear();
  if (parsed.size >= MAX_CACHED_PATHS || path.length > MAX_CACHED_LENGTH) return parsePath(path);
  // A slice keeps the whole of its string alive, so the cache gets a string of its own.
  const copy = path.split('').join('');
  const keys = parsePath(copy);
  parsed.set(copy, keys);
  return keys;
}

function checkKeys(keys: readonly Key[]): readonly Key[] {
  if (!Array.isArray(keys)) {
    throw new PathError('follow a path from', [], 'a path must be a string or an array of keys');
  }
  if (keys.length > MAX_DEPTH) throw pathTooLong('follow', keys.slice(0, MAX_DEPTH), MAX_DEPTH);
  const bad = keys.findIndex((key) => !isKey(key));
  if (bad < 0) return keys;
  throw new PathError('follow a path from', keys.slice(0, bad), 'a key must be a string, number or symbol');
}

type Unquoted<Text> = Text extends `"${infer Name}"` | `'${infer Name}'` ? Name : Text;

export type Split<Text extends string> = Text extends ''
  ? []
  : Text extends `${infer Head}[${infer Inside}]${infer Rest}`
    ? [...Split<Head>, Unquoted<Inside>, ...Split<Rest extends `.${infer Tail}` ? Tail : Rest>]
    : Text extends `${infer Head}.${infer Rest}`
      ? [Head, ...Split<Rest>]
      : [Text];

export type Index = `${number}`;

/** The key of `T` that is written like `K`, but is a number or the member of an enum. */
export type KeyLike<T, K, Own = keyof T> = Own extends keyof T & (string | number)
  ? `${K & (string | number)}` extends `${Own}`
    ? Own
    : never
  : never;

/** Whether a step can name an entry of a Map with such keys. */
export type IsKeyOf<K, MapKey> = K extends MapKey
  ? true
  : `${K & (string | number)}` extends `${MapKey & (string | number)}`
    ? true
    : false;

// A key that the type only allows, by an index signature, may be absent.
type ValueUnder<T, K, Use> = unknown extends T
  ? T
  : T extends null | undefined
    ? undefined
    : T extends readonly unknown[]
      ? Element<T, K>
      : T extends ReadonlyMap<infer MapKey, infer Value>
        ? IsKeyOf<K, MapKey> extends true
          ? Value | undefined
          : unknown
        : K extends keyof T
          ? T[K] | (string extends keyof T ? undefined : never)
          : [Use, true] extends ['read', [KeyLike<T, K>] extends [never] ? false : true]
            ? T[KeyLike<T, K>] | (number extends keyof T ? undefined : never)
            : unknown;

export type Element<T extends readonly unknown[], K> = `${K & (string | number)}` extends infer Name
  ? Name extends keyof T & (Index | 'length')
    ? T[Name]
    : Name extends Index | ''
      ? T[number] | undefined
      : unknown
  : never;

type Follow<T, Keys, Use> = Keys extends readonly []
  ? T
  : Keys extends readonly [infer First, ...infer Rest]
    ? Follow<ValueUnder<T, First, Use>, Rest, Use>
    : unknown;

/** The type at a literal path, and `unknown` where the compiler cannot tell. Any value may be written under a `KeyLike`. */
export type At<T, P extends Path, Use extends 'read' | 'write' = 'read'> = string extends P
  ? unknown
  : Follow<DataOf<T>, P extends string ? Split<P> : P, Use>;
