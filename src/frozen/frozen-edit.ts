import { entryKeyIn, hasValueAt, valueAt } from '../data/paths/access.js';
import { nest, removeAt, withIndexes } from '../data/paths/edit.js';
import { checkArrayWrite } from '../data/paths/gaps.js';
import { canTakeKey, emptyPathError, refuseUnreachableEntry, whyNoKey } from '../data/paths/refusals.js';
import { PathError, ReadOnlyError } from '../internal/errors.js';
import { freezeAndMark, FROZEN_BUILTIN, isFrozenData } from '../internal/frozen-mark.js';
import { isClassInstance, kindOf } from '../internal/kinds/kinds.js';
import { explainPrivateState, hasPrivateState } from '../internal/kinds/private-state/private-state.js';
import { copyLevel, freezeLevel, withPrototypeOf } from '../internal/kinds/shallow-copy.js';
import { isValueObject, withoutNeedlessProxy } from '../internal/kinds/value-objects.js';
import { type Dictionary, hasOwn, isObject, type Key, ownValue, put } from '../internal/objects.js';
import { APPEND, formatPath } from '../internal/path-format.js';
import { pathNodeAt } from '../internal/path-node.js';
import { innermostHandlerOf, unwrap } from '../internal/proxies/unwrap.js';
import { copyFieldsOfBuiltin, lock } from '../views/locked-builtins.js';
import { changedCopy, REMOVED } from './changed-copy.js';
import { freezeAt } from './frozen.js';
import { replacementFor } from './replaced-secrets.js';

// Frozen data is edited by copying the objects on one path, and sharing the rest.

/** Frozen `data` with `value` at `keys`; `data` itself if that is there already. */
export function withValue(data: object, keys: readonly Key[], value: unknown): object {
  if (keys.length === 0) throw emptyPathError('set', []);
  return edited(data, keys, 0, value);
}

export function withoutKey(data: object, keys: readonly Key[]): object {
  if (keys.length === 0) throw emptyPathError('delete', []);
  if (hasValueAt(data, keys)) return edited(data, keys, 0, REMOVED);
  refuseUnreachableEntry(valueAt(data, keys.slice(0, -1)), keys);
  return data;
}

/** `holder` is frozen data, a frozen Map, or an instance that can be copied. */
function edited(holder: object, keys: readonly Key[], depth: number, value: unknown): object {
  const isPlain = isFrozenData(holder);
  const map = !isPlain && FROZEN_BUILTIN.isOn(holder) ? (holder as Map<unknown, unknown>) : undefined;
  const step = keys[depth]!;
  if (step === APPEND && !Array.isArray(holder)) throw cannotTakeKey(holder, keys, depth);
  const key = map ? entryKeyIn(map, step) : step === APPEND ? (holder as unknown[]).length : step;
  const exists = map ? map.has(key) : hasOwn(holder, key);
  const old = !exists ? undefined : map ? map.get(key) : (holder as Dictionary)[key];
  const path = step === APPEND ? keys.with(depth, key) : keys;
  if (value === REMOVED && !exists) throw new ReadOnlyError('delete', keys);

  let next: unknown;
  if (depth === keys.length - 1) {
    next = value === REMOVED ? value : replacementFor(old, value, path);
  } else if (old === undefined || old === null) {
    next = freezeAt(path.slice(0, depth + 1), nest(keys, depth, freezeAt(withIndexes(path), value)));
  } else {
    // An instance that can still change has not frozen its fields.
    const isFrozen = isPlain || map !== undefined || isValueObject(holder);
    const child = isFrozen ? old : freezeAt(path.slice(0, depth + 1), old);
    next = editedChild(child, path, depth + 1, value);
    if (next === child) return holder;
  }
  if (exists && Object.is(next, old)) return holder;
  if (isPlain) return withKey(holder, key, next, path, exists);
  if (map) return withEntry(map, key, next, path.slice(0, depth));
  return changedCopy(holder, { [key]: next }, path.slice(0, depth));
}

function withKey(data: object, key: Key, value: unknown, path: readonly Key[], exists: boolean): object {
  const copy = copyLevel(data);
  if (value === REMOVED) {
    if (key === 'length' && Array.isArray(data)) throw new ReadOnlyError('delete', path);
    removeAt(copy, [key]);
  } else {
    const isChecked = Array.isArray(data) && (!exists || key === 'length');
    if (isChecked) checkArrayWrite(data.length, key, value, () => withIndexes(path));
    put(copy, key, value);
  }
  return freezeLevel(copy, data);
}

function withEntry(map: Map<unknown, unknown>, key: Key, value: unknown, path: readonly Key[]): object {
  const copy = withPrototypeOf(map, new Map(map));
  if (value === REMOVED) copy.delete(key);
  else copy.set(key, value);
  copyFieldsOfBuiltin(map, copy, 'map', (field) => field);
  return lock(FROZEN_BUILTIN.putOn(copy, pathNodeAt(path)), 'map');
}

function editedChild(child: unknown, keys: readonly Key[], depth: number, value: unknown): unknown {
  if (!isObject(child)) throw cannotTakeKey(child, keys, depth);
  if (isFrozenData(child) || isFrozenMap(child)) return edited(child, keys, depth, value);
  const path = keys.slice(0, depth);
  const inner = innermostHandlerOf(child);
  const container = inner?.mapContainer?.();
  if (inner !== undefined && container !== undefined) {
    const derived = container.derive(inner, keys.slice(depth), (data) => edited(data, keys, depth, value));
    return derived === inner.proxy ? child : freezeAt(path, derived);
  }
  const source = withoutNeedlessProxy(unwrap(child) as object);
  if (!isFrozenData(source) && !isValueObject(source)) checkLeadsOn(source, keys, depth);
  const next = edited(source, keys, depth, value);
  // A class with a setter makes no value objects, so its copy needs a view.
  return next === source ? child : freezeAt(path, next);
}

export const isFrozenMap = (value: object): boolean => FROZEN_BUILTIN.isOn(value) && kindOf(value) === 'map';

function cannotTakeKey(holder: unknown, keys: readonly Key[], depth: number): PathError {
  return new PathError('set', withIndexes(keys), whyNoKey(holder, keys.slice(0, depth), keys[depth]!));
}

/** Refuses a path into a value of which no changed copy can be made. */
function checkLeadsOn(source: object, keys: readonly Key[], depth: number): void {
  const place = formatPath(keys.slice(0, depth));
  const kind = kindOf(source);
  if (kind === 'handle') {
    throw new PathError('change', keys, `${place} is a handle, which is never copied; replace it whole`);
  }
  if (!isClassInstance(source, kind) && !canTakeKey(source, keys[depth]!)) {
    throw cannotTakeKey(source, keys, depth);
  }
  const isPrivate = hasPrivateState(source, kind);
  if (kind !== 'instance' || isPrivate) {
    const cause = isPrivate ? explainPrivateState(source) : 'it is a built-in, or extends one';
    throw new ReadOnlyError(
      'change',
      withIndexes(keys),
      `${place} cannot be copied, since ${cause}; replace it whole`,
    );
  }
}

/** The frozen object `data`, which is at `path`, with these keys of `changes`. It is copied only if one of them differs. */
export function withFields(data: object, changes: Dictionary, keys: Key[], path: Key[]): object {
  let copy: object | undefined;
  for (const key of keys) {
    const old = ownValue(data, key);
    const value = replacementFor(old, changes[key], [...path, key]);
    if (hasOwn(data, key) && Object.is(old, value)) continue;
    copy ??= copyLevel(unwrap(data) as object);
    put(copy, key, value);
  }
  return copy === undefined ? data : freezeAndMark(copy);
}
