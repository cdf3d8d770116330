import { PathError, ReadOnlyError } from '../core/errors.js';
import { checkArrayGrowth } from '../core/limits.js';
import { dataDescriptor, hasOwn, isObject, type Key, ownValue, put, toIndex } from '../core/objects.js';
import { APPEND, formatPath } from '../core/path-format.js';
import { isMissing } from '../proxy/is-missing.js';
import { isReadonly } from '../proxy/is-readonly.js';
import { asValue, handlerOf, unwrap } from '../proxy/unwrap.js';
import { nounFor } from '../values/builtins.js';
import { commonKindOf, isKeptKind, isPlainKind, kindOf } from '../values/kinds.js';
import { holderOf } from './access.js';
import { type Path, toKeys } from './path.js';

/**
 * Writes a value at a path, making the missing parents, and returns `data`. A failed write changes nothing.
 * A missing parent becomes an array before `[]`, `[0]` or the number 0, and an object otherwise.
 *
 * @example
 * set({}, 'filter.tags[]', 'new'); // => { filter: { tags: ['new'] } }
 */
export function set<T extends object>(data: T, path: Path, value: unknown): T {
  setBelow([], data, toKeys(path), value);
  return data;
}

/** `set` on data that is at the path `above`, which its errors start with. */
export function setBelow(above: readonly Key[], data: object, path: readonly Key[], value: unknown): void {
  const keys = [...path];
  const fullPath = (): Key[] => pathFrom(data, [...above, ...keys]);
  if (keys.length === 0) throw new PathError('set', fullPath(), 'the path is empty; name a key');

  let holder: unknown = data;
  for (let depth = 0; ; depth++) {
    const source = unwrap(holder);
    if (!isMissing(holder) && !canTakeKey(source, keys[depth]!)) {
      throw new PathError('set', fullPath(), noSuchKey(source, fullPath().slice(0, depth - keys.length)));
    }
    if (keys[depth] === APPEND) keys[depth] = Array.isArray(source) ? source.length : 0;
    const key = keys[depth]!;
    const child = depth < keys.length - 1 ? ownValue(holder as object, key) : undefined;
    if (child === undefined || child === null) {
      if (Array.isArray(source)) checkArrayGrowth(source, key, value, fullPath);
      // The missing part is built apart and attached in one write, the only step that can fail.
      return writeOwn(holder as object, key, nest(keys.slice(depth + 1), asValue(value)), fullPath);
    }
    holder = child;
  }
}

/**
 * Deletes the own property at a path, closing the gap in an array. Tells whether it was there.
 *
 * @example
 * const data = { tags: ['a', 'b', 'c'] };
 * remove(data, 'tags[1]'); // => true
 * data.tags; // => ['a', 'c']
 */
export function remove(data: object, path: Path): boolean {
  const keys = toKeys(path);
  if (keys.length === 0) throw new PathError('delete', pathFrom(data, keys), 'the path is empty; name a key');
  const holder = holderOf(data, keys);
  if (holder === undefined) return false;
  const key = keys.at(-1)!;
  const source = unwrap(holder);
  const index = Array.isArray(source) ? toIndex(key) : undefined;
  const isRemoved =
    !isReadonly(holder) &&
    (index === undefined ? Reflect.deleteProperty(holder, key) : closeGap(source as unknown[], index));
  if (!isRemoved) throw new ReadOnlyError('delete', pathFrom(data, keys));
  return true;
}

/** Stores `value` as an own property, whatever the prototype has under that name. */
export function writeOwn(holder: object, key: Key, value: unknown, pathOf: () => Key[]): void {
  // Assignment is several times faster than Reflect, and cannot fail for a new key of an open object.
  if (isPlainKind(commonKindOf(holder)) && !hasOwn(holder, key) && Object.isExtensible(holder)) {
    return put(holder, key, value);
  }
  const isWritten =
    !isReadonly(holder) &&
    (hasOwn(holder, key)
      ? Reflect.set(holder, key, value)
      : Reflect.defineProperty(holder, key, dataDescriptor(value)));
  if (!isWritten) throw new ReadOnlyError('set', pathOf());
}

function closeGap(array: unknown[], index: number): boolean {
  // On a sealed array splice would shift the elements first and fail afterwards.
  if (Object.isSealed(array)) return false;
  Array.prototype.splice.call(array, index, 1);
  return true;
}

function pathFrom(data: object, keys: readonly Key[]): Key[] {
  return [...(handlerOf(data)?.path() ?? []), ...keys.map((key) => (key === APPEND ? 0 : key))];
}

// A property put on a Map or a Date, or at -1 in an array, would be lost by every copy and export.
export function canTakeKey(source: unknown, key: Key): boolean {
  if (!isObject(source)) return false;
  if (key === APPEND) return Array.isArray(source);
  if (Array.isArray(source) && /^-?[\d.]+$/.test(String(key))) return toIndex(key) !== undefined;
  const kind = kindOf(source);
  if (kind === 'binary') return hasOwn(source, key);
  return isPlainKind(kind) || kind === 'instance' || kind === 'error' || isKeptKind(kind);
}

/** Why `source`, which is at `path`, takes no key. */
export function noSuchKey(source: unknown, path: readonly Key[]): string {
  return `${formatPath(path)} is ${nounFor(source)}, which takes no such key; replace that value`;
}

function nest(keys: readonly Key[], value: unknown): unknown {
  return keys.reduceRight((child, key) => {
    if (key === APPEND || key === 0) return [child];
    const parent = {};
    put(parent, key, child);
    return parent;
  }, value);
}
