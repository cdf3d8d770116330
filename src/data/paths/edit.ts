import { classAccessor } from '../../internal/classes.js';
import { PathError, ReadOnlyError } from '../../internal/errors.js';
import {
  define,
  type Dictionary,
  hasOwn,
  isObject,
  isPlainPrototype,
  type Key,
  put,
  toIndex,
} from '../../internal/objects.js';
import { APPEND } from '../../internal/path-format.js';
import { mayBeProxy } from '../../internal/proxies/handler.js';
import { isViewOrFrozen } from '../../internal/proxies/roles.js';
import { asValue, handlerOf, unwrap } from '../../internal/proxies/unwrap.js';
import { hasValueAt, holdsForWriting, plainHolderBehind } from './access.js';
import { checkArrayWrite } from './gaps.js';
import { type Path, toKeys } from './path.js';
import { isReadOnlyStep } from './read-only-steps.js';
import { canTakeKey, emptyPathError, refuseUnreachableEntry, whyNoKey } from './refusals.js';
import { settle, tentativeListOf } from './tentative-list.js';

/**
 * Writes a value at a path, creates the missing parents, and returns `data`. A write that fails changes nothing.
 *
 * @throws PathError if the path is malformed or empty, or if a value on the way cannot have the key.
 * @throws PathError if the write would leave a gap in an array, or give it a named key.
 * @throws ReadOnlyError if the data is read-only.
 * @example
 * set({}, 'filter.tags[]', 'new'); // => { filter: { tags: ['new'] } }
 */
export function set<T extends object>(data: T, path: Path, value: unknown): T {
  setAt(data, toKeys(path), value);
  return data;
}

/** `set` for a path that is keys already. `above` is the path of `data`, which its errors start with. */
export function setAt(data: object, keys: readonly Key[], value: unknown, above: readonly Key[] = []): void {
  if (keys.length === 0) throw emptyPathError('set', pathFrom(data, above));
  storeIn(deepestParent(data, keys), keys, value, () => pathFrom(data, above));
}

/** The last parent on a path that exists, and the position of the key that leads on from it. */
type Parent = { holder: unknown; depth: number; isReadOnly: boolean };

export function deepestParent(data: object, keys: readonly Key[]): Parent {
  let holder: unknown = data;
  let depth = 0;
  let isReadOnly = false;
  const hasParents = plainHolderBehind(data, keys, keys.length - 1) !== undefined;
  for (; depth < keys.length - 1; depth++) {
    const isThere = hasParents || holdsForWriting(holder, keys[depth]!);
    const child: unknown = isThere ? (holder as Dictionary)[keys[depth]!] : undefined;
    if (child === undefined || child === null) break;
    isReadOnly = isObject(child) && isReadOnlyStep(holder as object, keys[depth]!, child, isReadOnly);
    holder = child;
  }
  return { holder, depth, isReadOnly };
}

/** Writes `value` below a parent. Missing parents are built apart, so that a failure changes nothing. */
export function storeIn(parent: Parent, keys: readonly Key[], value: unknown, rootPath: () => Key[]): void {
  const { holder, depth } = parent;
  const handler = handlerOf(holder);
  const source = handler === undefined ? holder : unwrap(holder);
  const length = Array.isArray(source) ? source.length : 0;
  const key = keys[depth] === APPEND ? length : keys[depth]!;
  const path = (): Key[] => [...rootPath(), ...withIndexes(keys.with(depth, key))];

  const isPlaceholder = handler !== undefined && source === undefined;
  if (!isPlaceholder && !canTakeKey(source, keys[depth]!)) {
    throw new PathError('set', path(), whyNoKey(source, path().slice(0, depth - keys.length), keys[depth]!));
  }
  const stored = asValue(value);
  if (parent.isReadOnly || (handler ? handler.role === 'view' : isViewOrFrozen(holder))) {
    throw new ReadOnlyError('set', path());
  }
  // A bag checks its own arrays, since it may turn one into an object.
  if (Array.isArray(source) && handler === undefined) checkArrayWrite(length, key, stored, path);
  if (keys[depth] === APPEND && isObject(source)) settle(source);
  const spelt = handler?.spellForSet?.([key, ...keys.slice(depth + 1)]);
  const child = spelt ? nest(spelt, 0, stored) : nest(keys, depth, stored);
  if (handler?.role === 'bag' && hasOwn(source as object, key)) (holder as Dictionary)[key] = child;
  else writeOwn(holder as object, key, child, path);
  if (spelt) handler!.noteNewParents!(spelt);
}

/** What a write has just put under `key`. For `[]` that is the last item. */
export function writtenChild(holder: object, key: Key): object {
  return (holder as Dictionary)[key === APPEND ? (holder as unknown[]).length - 1 : key] as object;
}

/**
 * Deletes the property at a path, and tells whether it was there. In an array, the later items move up.
 *
 * @throws PathError if the path is malformed or empty.
 * @throws ReadOnlyError if the data is read-only.
 * @example
 * const data = { tags: ['a', 'b', 'c'] };
 * remove(data, 'tags[1]'); // => true
 * data.tags; // => ['a', 'c']
 */
export function remove(data: object, path: Path): boolean {
  return removeAt(data, toKeys(path));
}

export function removeAt(data: object, keys: readonly Key[]): boolean {
  if (keys.length === 0) throw emptyPathError('delete', pathFrom(data, keys));
  const { holder, depth, isReadOnly } = deepestParent(data, keys);
  if (depth < keys.length - 1 || !holdsForWriting(holder, keys[depth]!) || !hasOwn(holder, keys[depth]!)) {
    if (depth === keys.length - 1 || hasValueAt(data, keys)) refuseUnreachableEntry(holder, keys, depth);
    return false;
  }
  if (isReadOnly || isViewOrFrozen(holder) || !deleteFrom(holder, keys.at(-1)!)) {
    throw new ReadOnlyError('delete', pathFrom(data, keys));
  }
  return true;
}

/** Stores `value` as an own property, or through the setter that a class declares. */
export function writeOwn(holder: object, key: Key, value: unknown, pathOf: () => Key[]): void {
  // Assignment is several times faster than Reflect, and cannot fail for a new key of an open object.
  const isOwn = hasOwn(holder, key);
  const isPlain = !mayBeProxy(holder) && isPlainPrototype(Object.getPrototypeOf(holder));
  const isOpen = !isOwn && isPlain && Object.isExtensible(holder);
  if (isOpen) return put(holder, key, value);
  const isAssigned = isOwn || classAccessor(holder, key) !== undefined;
  const isWritten =
    !isViewOrFrozen(holder) && (isAssigned ? Reflect.set(holder, key, value) : define(holder, key, value));
  if (!isWritten) throw new ReadOnlyError('set', pathOf());
}

function deleteFrom(holder: object, key: Key): boolean {
  const source = unwrap(holder);
  const index = Array.isArray(source) ? toIndex(key) : undefined;
  // A bag's tentative list may hold ids, which must not be renumbered.
  const mayHoldIds = holder !== source && tentativeListOf(source) !== undefined;
  if (index === undefined || mayHoldIds) return Reflect.deleteProperty(holder, key);
  // On a sealed array splice would shift the elements first and fail afterwards.
  if (Object.isSealed(source)) return false;
  Array.prototype.splice.call(source, index, 1);
  return true;
}

/** In an array that is yet to be made, `[]` is the index 0. */
export const withIndexes = (keys: readonly Key[]): Key[] => keys.map((key) => (key === APPEND ? 0 : key));

export function pathFrom(data: object, keys: readonly Key[]): Key[] {
  return [...(handlerOf(data)?.path() ?? []), ...withIndexes(keys)];
}

/** Wraps `value` in a new parent for each key after the one at `depth`. */
export function nest(keys: readonly Key[], depth: number, value: unknown): unknown {
  let child = value;
  for (let at = keys.length - 1; at > depth; at--) {
    const isItem = keys[at] === APPEND || keys[at] === 0;
    const parent = isItem ? [child] : {};
    if (!isItem) put(parent, keys[at]!, child);
    child = parent;
  }
  return child;
}
