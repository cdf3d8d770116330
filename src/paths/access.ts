import { type Dictionary, hasOwn, isEnumerable, isObject, type Key } from '../core/objects.js';
import { mayBeProxy } from '../proxy/handler.js';
import { isMissing } from '../proxy/roles.js';
import { handlerOf } from '../proxy/unwrap.js';
import type { DataOf, DeepReadonly } from '../values/types.js';
import { type At, type Path, toKeys } from './path.js';

/** Whether a read follows `key`. A function's `prototype` is its own too, so there only enumerable keys count. */
function holds(value: unknown, key: Key): value is Dictionary {
  if (isObject(value)) return hasOwn(value, key);
  // A bag's placeholder is a function when it is named like a method.
  return typeof value === 'function' && (mayBeProxy(value) ? hasOwn(value, key) : isEnumerable(value, key));
}

/** The same for a write, which never passes through a function. */
export function holdsForWriting(value: unknown, key: Key): value is Dictionary {
  return (isObject(value) || handlerOf(value) !== undefined) && holds(value, key);
}

/** The object that holds the last of `keys` as its own, if every step on the way is an own property. */
export function holderOf(
  root: unknown,
  keys: readonly Key[],
  follows = holdsForWriting,
): Dictionary | undefined {
  let holder = root;
  for (let depth = 0; depth < keys.length; depth++) {
    const key = keys[depth]!;
    if (!follows(holder, key)) return undefined;
    if (depth === keys.length - 1) return holder;
    holder = holder[key];
  }
  return undefined;
}

/** `get` for a path that is keys already. Code that uses it does not bundle the parser. */
export function valueAt(root: unknown, keys: readonly Key[]): unknown {
  return keys.length === 0 ? root : holderOf(root, keys, holds)?.[keys.at(-1)!];
}

/** `has` for a path that is keys already. */
export function hasValueAt(root: unknown, keys: readonly Key[]): boolean {
  return keys.length > 0 ? holderOf(root, keys, holds) !== undefined : root !== undefined && !isMissing(root);
}

export type Found<T, P extends Path> = T extends { with: unknown; without: unknown }
  ? DeepReadonly<At<DataOf<T>, P>>
  : At<T, P>;

/**
 * Returns the value at a path. If that is missing or `undefined`, it returns `fallback`.
 *
 * @throws PathError if the path is malformed.
 * @throws MissingKeyError if the data is a strict `ReadOnlyMap`, the key is missing and there is no fallback.
 * @example
 * get({ db: { hosts: ['a', 'b'] } }, 'db.hosts[1]'); // => 'b'
 * get({}, 'db.port', 5432); // => 5432
 */
export function get<T, const P extends Path>(data: T, path: P): Found<T, P>;
export function get<T, const P extends Path, Fallback>(
  data: T,
  path: P,
  fallback: Fallback,
): Exclude<Found<T, P>, undefined> | Fallback;
export function get(data: unknown, path: Path, fallback?: unknown): unknown {
  const keys = toKeys(path);
  let value = data;
  for (let depth = 0; depth < keys.length; depth++) {
    const key = keys[depth]!;
    if (!holds(value, key)) {
      const handler = arguments.length < 3 ? handlerOf(data) : undefined;
      handler?.container?.onMissing?.(handler, keys);
      return fallback;
    }
    value = value[key];
  }
  return value === undefined ? fallback : value;
}

/**
 * Tells whether there is an own property at a path, whatever its value.
 *
 * @throws PathError if the path is malformed.
 * @example
 * has({ a: { b: undefined } }, 'a.b'); // => true
 * has({}, 'constructor'); // => false
 */
export function has(data: unknown, path: Path): boolean {
  return hasValueAt(data, toKeys(path));
}
