import { classAccessor } from '../../internal/classes.js';
import type { DataOf, DeepReadonly } from '../../internal/kinds/types.js';
import {
  type Dictionary,
  hasOwn,
  isEnumerable,
  isObject,
  isPlainPrototype,
  isReference,
  type Key,
  toIndex,
} from '../../internal/objects.js';
import { mayBeProxy } from '../../internal/proxies/handler.js';
import { isMissing } from '../../internal/proxies/roles.js';
import { handlerOf } from '../../internal/proxies/unwrap.js';
import { type At, type Path, toKeys } from './path.js';

const NOTHING = {};

const isMap = (value: object): value is Map<unknown, unknown> =>
  Object.prototype.toString.call(value) === '[object Map]' && 'forEach' in value && 'size' in value;

/** The key that a Map has for a step. `5` and `'5'` find each other, since a path does not always tell them apart. */
export function entryKeyIn(map: Map<unknown, unknown>, key: Key): Key {
  if (map.has(key)) return key;
  const other = typeof key === 'number' ? String(key) : toIndex(key);
  return other !== undefined && map.has(other) ? other : key;
}

/** What one step of a read finds: an own property, the entry of a Map, or what a class's getter gives. */
function stepInto(value: unknown, key: Key): unknown {
  if (!isReference(value)) return NOTHING;
  if (isPlainPrototype(Object.getPrototypeOf(value)) || !isMap(value)) {
    return holds(value, key) ? value[key] : NOTHING;
  }
  const stored = entryKeyIn(value, key);
  if (value.has(stored)) return value.get(stored);
  return isEnumerable(value, key) ? (value as object as Dictionary)[key] : NOTHING;
}

/** A function's `prototype` is its own too, so there only enumerable keys count. */
function holds(value: object, key: Key): value is Dictionary {
  // A bag's placeholder is a function when it is named like a method.
  if (typeof value === 'function' && !mayBeProxy(value)) return isEnumerable(value, key);
  return hasOwn(value, key) || classAccessor(value, key)?.get !== undefined;
}

/** Whether a write follows `key`. It never passes through a function or into a Map. */
export function holdsForWriting(value: unknown, key: Key): value is Dictionary {
  return (isObject(value) || handlerOf(value) !== undefined) && holds(value as object, key);
}

/**
 * The object that has the last of `count` keys, if `root` is a proxy and each key is one of plain data. It is found behind the
 * proxy, since to ask a proxy whether it has a key takes ten times as long. It may be writable: never hand it to users.
 */
export function plainHolderBehind(
  root: unknown,
  keys: readonly Key[],
  count = keys.length,
): Dictionary | undefined {
  let holder = handlerOf(root)?.source;
  for (let depth = 0; isObject(holder) && depth < count; depth++) {
    if (!isPlainPrototype(Object.getPrototypeOf(holder)) || !hasOwn(holder, keys[depth]!)) break;
    if (depth === count - 1) return holder as Dictionary;
    holder = (holder as Dictionary)[keys[depth]!];
  }
  return undefined;
}

function follow(root: unknown, keys: readonly Key[]): unknown {
  const holder = plainHolderBehind(root, keys);
  if (holder !== undefined) {
    const found = holder[keys.at(-1)!];
    const isFinal = found !== undefined && !isReference(found);
    return isFinal ? found : keys.reduce((parent, key) => (parent as Dictionary)[key], root);
  }
  let value = root;
  for (let depth = 0; depth < keys.length && value !== NOTHING; depth++) {
    value = stepInto(value, keys[depth]!);
  }
  return value;
}

/** `get` for a path that is keys already. Code that uses it does not bundle the parser. */
export function valueAt(root: unknown, keys: readonly Key[]): unknown {
  const value = follow(root, keys);
  return value === NOTHING ? undefined : value;
}

/** `has` for a path that is keys already. */
export function hasValueAt(root: unknown, keys: readonly Key[]): boolean {
  if (keys.length === 0) return root !== undefined && !isMissing(root);
  if (plainHolderBehind(root, keys) !== undefined) return true;
  // The last step runs no getter.
  const holder = follow(root, keys.slice(0, -1));
  if (!isReference(holder)) return false;
  return isMap(holder) ? stepInto(holder, keys.at(-1)!) !== NOTHING : holds(holder, keys.at(-1)!);
}

export type Found<T, P extends Path> = T extends { with: unknown; without: unknown }
  ? DeepReadonly<At<DataOf<T>, P>>
  : At<T, P>;

/**
 * Returns the value at a path. If that is missing or `undefined`, it returns `fallback`.
 *
 * @throws PathError if the path is malformed.
 * @throws MissingKeyError for a missing key of a strict `ReadOnlyMap` or an undeclared key of a configuration, if there is no fallback.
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
  const value = follow(data, keys);
  if (value !== NOTHING) return value === undefined ? fallback : value;
  const handler = arguments.length < 3 ? handlerOf(data) : undefined;
  handler?.container?.onMissing?.(handler, keys);
  return fallback;
}

/**
 * Tells whether there is a property or a Map's entry at a path, whatever its value.
 *
 * @throws PathError if the path is malformed.
 * @example
 * has({ a: { b: undefined } }, 'a.b'); // => true
 * has({}, 'constructor'); // => false
 */
export function has(data: unknown, path: Path): boolean {
  return hasValueAt(data, toKeys(path));
}
