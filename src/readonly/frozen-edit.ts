import { attempt } from '../core/calls.js';
import { PathError, ReadOnlyError } from '../core/errors.js';
import { freezeAndMark, isFrozenData } from '../core/frozen-mark.js';
import { type Dictionary, hasOwn, isObject, type Key, ownValue, put, toIndex } from '../core/objects.js';
import { APPEND, formatPath } from '../core/path-format.js';
import { holderOf } from '../paths/access.js';
import { deepestParent, removeAt, setAt, writtenChild } from '../paths/edit.js';
import { canTakeKey, emptyPathError, whyNoKey } from '../paths/refusals.js';
import { isViewOrFrozen } from '../proxy/roles.js';
import { innermostHandlerOf, unwrap } from '../proxy/unwrap.js';
import { isSameData } from '../tree/same-data.js';
import { classOf, hasFromFields } from '../values/from-fields.js';
import { kindOf } from '../values/kinds.js';
import { explainPrivateState, hasPrivateState } from '../values/private-state/private-state.js';
import { copyLevel } from '../values/shallow-copy.js';
import { isValueObject, withoutNeedlessProxy } from '../values/value-objects.js';
import { changedCopy, REMOVED } from './changed-copy.js';
import { freezeAt } from './frozen.js';

// Frozen data is edited by copying the objects on one path, and sharing the rest.

/** Gives the changed form of the last object on the path that exists. That is frozen data or an instance, at `depth`. */
type LastEdit = (source: object, depth: number) => object;

/** `source` is frozen data, or an instance that can be copied. */
function editAlong(source: object, keys: readonly Key[], edit: LastEdit, depth = 0): object {
  const key = keys[depth]!;
  const goesOn = depth < keys.length - 1;
  if (!goesOn || !isObject(ownValue(source, key))) return edit(source, depth);
  const stored = ownValue(source, key) as object;
  // An instance that can still change has not frozen its fields.
  const child =
    isFrozenData(source) || isValueObject(source)
      ? stored
      : (freezeAt(keys.slice(0, depth + 1), stored) as object);
  const edited = editChild(child, keys, edit, depth + 1);
  if (edited === child) return source;
  if (!isFrozenData(source)) return changedCopy(source, { [key]: edited }, keys.slice(0, depth));
  const copy = copyLevel(source);
  put(copy, key, edited);
  freezeAndMark(copy, source);
  return copy;
}

function editChild(child: object, keys: readonly Key[], edit: LastEdit, depth: number): object {
  if (isFrozenData(child)) return editAlong(child, keys, edit, depth);
  const path = keys.slice(0, depth);
  const inner = innermostHandlerOf(child);
  const container = inner?.mapContainer?.();
  if (inner !== undefined && container !== undefined) {
    const derived = container.derive(inner, keys.slice(depth), (data) => editAlong(data, keys, edit, depth));
    return derived === inner.proxy ? child : (freezeAt(path, derived) as object);
  }
  const source = withoutNeedlessProxy(unwrap(child) as object);
  if (!isFrozenData(source) && !isValueObject(source) && !isRemadeByClass(source)) {
    throw refusalAt(child, keys, depth);
  }
  const edited = editAlong(source, keys, edit, depth);
  // A class with a setter makes no value objects, so its copy needs a view.
  return edited === source ? child : (freezeAt(path, edited) as object);
}

function isRemadeByClass(source: object): boolean {
  return (
    kindOf(source) === 'instance' && hasFromFields(classOf(source)) && !hasPrivateState(source, 'instance')
  );
}

/** Why a path cannot go on into `child`. */
function refusalAt(child: object, keys: readonly Key[], depth: number): Error {
  const place = formatPath(keys.slice(0, depth));
  const source = unwrap(child) as object;
  if (kindOf(source) === 'handle') {
    return new PathError('change', keys, `${place} is a handle, which is never copied; replace it whole`);
  }
  const below = deepestParent(child, keys.slice(depth));
  const [holder, end] = [unwrap(below.holder), depth + below.depth];
  const fullPath = keys.map((key, at) =>
    key === APPEND ? (at === end && Array.isArray(holder) ? holder.length : 0) : key,
  );
  if (
    isViewOrFrozen(child) &&
    holderOf(child, keys.slice(depth)) === undefined &&
    !canTakeKey(holder, keys[end]!)
  ) {
    return new PathError('set', fullPath, whyNoKey(holder, keys.slice(0, end), keys[end]!));
  }
  const reason = hasPrivateState(source)
    ? `${place} cannot be copied, since ${explainPrivateState(source)}; replace it whole`
    : `${place} is no value object; call freezeFields in its constructor, add static fromFields, or replace it whole`;
  return new ReadOnlyError('change', fullPath, reason);
}

/** Frozen `data` with `value` at `keys`; `data` itself if that is there already. */
export function withValue(data: object, keys: readonly Key[], value: unknown): object {
  const holder = holderOf(data, keys);
  const old = holder?.[keys.at(-1)!];
  const stored = freezeAt(keys, value, old);
  if (holder !== undefined && isSameData(old, stored)) return data;
  return editAlong(data, keys, (source, depth) => {
    const key = keys[depth]!;
    const isInstance = !isFrozenData(source);
    // For an instance this holds only the field that changes.
    const copy = isInstance ? { [key]: ownValue(source, key) } : copyLevel(source);
    if (holder !== undefined && key !== 'length') put(copy, key, stored);
    else addTo(copy, keys, depth, stored);
    return isInstance ? changedCopy(source, copy as Dictionary, keys.slice(0, depth)) : freezeAndMark(copy);
  });
}

/** Writes below the writable copy of the object at `depth`, and freezes the parents that this makes. */
function addTo(copy: object, keys: readonly Key[], depth: number, value: unknown): void {
  setAt(copy, keys.slice(depth), value, keys.slice(0, depth));
  let parent = copy;
  for (const key of keys.slice(depth, -1)) parent = freezeAndMark(writtenChild(parent, key));
}

/** The frozen object `data`, which is at `path`, with these keys of `changes`. It is copied only if one of them differs. */
export function withFields(data: object, changes: Dictionary, keys: Key[], path: Key[]): object {
  let copy: object | undefined;
  for (const key of keys) {
    const old = ownValue(data, key);
    const value = freezeAt([...path, key], changes[key], old);
    if (hasOwn(data, key) && isSameData(old, value)) continue;
    copy ??= copyLevel(unwrap(data) as object);
    put(copy, key, value);
  }
  return copy === undefined ? data : freezeAndMark(copy);
}

export function withoutValue(data: object, keys: readonly Key[]): object {
  if (keys.length === 0) throw emptyPathError('delete', []);
  if (holderOf(data, keys) === undefined) {
    refuseEntry(data, keys);
    return data;
  }
  return editAlong(data, keys, (source, depth) => {
    const key = keys[depth]!;
    if (key === 'length' && Array.isArray(source)) throw new ReadOnlyError('delete', keys);
    if (!isFrozenData(source)) return changedCopy(source, { [key]: REMOVED }, keys.slice(0, depth));
    const copy = copyLevel(source);
    removeAt(copy, [key]);
    return freezeAndMark(copy);
  });
}

/** No path leads to the entries of a Map or the like. To give the same state back would hide that nothing was removed. */
function refuseEntry(data: object, keys: readonly Key[]): void {
  const { holder, depth } = deepestParent(data, keys);
  const source = unwrap(holder);
  if (!isObject(source) || !/^(map|set|weak|params|headers)$/.test(kindOf(source))) return;
  const collection = holder as Map<unknown, unknown>;
  const key = keys[depth]!;
  const isItem = kindOf(source) === 'set' && (toIndex(key) ?? Infinity) < collection.size;
  const isThere =
    isItem ||
    [key, String(key), toIndex(key) ?? key].some((each) => attempt(() => collection.has(each)) ?? true);
  if (isThere) throw new PathError('delete', keys, whyNoKey(source, keys.slice(0, depth), key));
}
