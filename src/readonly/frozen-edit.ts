import { PathError, ReadOnlyError } from '../core/errors.js';
import { freezeAndMark, isFrozenData } from '../core/frozen-mark.js';
import { type Dictionary, hasOwn, isObject, type Key, ownValue, put } from '../core/objects.js';
import { formatPath } from '../core/path-format.js';
import { holderOf } from '../paths/access.js';
import { remove, setAt, writtenChild } from '../paths/edit.js';
import { isViewOrFrozen } from '../proxy/roles.js';
import { innermostHandlerOf, isInReadOnlyMap, unwrap } from '../proxy/unwrap.js';
import { kindOf } from '../values/kinds.js';
import { copyLevel } from '../values/shallow-copy.js';
import { isValueObject } from '../values/value-objects.js';
import { fieldsOf, noSuchField, withFields } from './changed-copy.js';
import { freezeAt } from './frozen.js';
import { isSameData } from './same-data.js';

// Frozen data is edited by copying the objects on one path, and sharing the rest.

/** What an edit does to the writable copy of the last frozen object on the path, which is at `depth`. */
type DraftEdit = (draft: object, depth: number) => void;

/** `source` is frozen data or a value object. */
function editAlong(source: object, keys: readonly Key[], edit: DraftEdit, depth = 0): object {
  const key = keys[depth]!;
  const child = depth < keys.length - 1 ? ownValue(source, key) : undefined;
  const edited = isObject(child) ? editChild(child, keys, edit, depth + 1) : undefined;
  if (edited !== undefined && edited === child) return source;

  const isInstance = !isFrozenData(source);
  if (isInstance && !hasOwn(source, key)) throw noSuchField(keys.slice(0, depth + 1));
  const draft = isInstance ? fieldsOf(source) : copyLevel(source);
  if (edited === undefined) edit(draft, depth);
  else put(draft, key, edited);
  if (isInstance) return withFields(source, draft as Dictionary, keys.slice(0, depth));
  freezeAndMark(draft, edited && source);
  return draft;
}

/** Nothing for a view of an instance or built-in, which refuses the edit by itself. */
function editChild(child: object, keys: readonly Key[], edit: DraftEdit, depth: number): object | undefined {
  if (isFrozenData(child)) return editAlong(child, keys, edit, depth);
  const path = keys.slice(0, depth);
  const inner = innermostHandlerOf(child);
  if (isInReadOnlyMap(inner)) {
    const derived = inner.container.derive(inner, keys.slice(depth), (data) =>
      editAlong(data, keys, edit, depth),
    );
    return derived === inner.proxy ? child : (freezeAt(path, derived) as object);
  }
  const source = unwrap(child);
  if (isFrozenData(source) || isValueObject(source)) return editAlong(source as object, keys, edit, depth);
  if (isViewOrFrozen(child)) return undefined;
  if (kindOf(child) !== 'handle') {
    throw new ReadOnlyError('change', keys, `${formatPath(path)} is no value object; replace it whole`);
  }
  const reason = `${formatPath(path)} is a handle, which is never copied; replace it whole`;
  throw new PathError('change', keys, reason);
}

/** Freezes the parents that a write below `holder` has made. */
function freezeNewParents(holder: object, keys: readonly Key[]): void {
  for (const key of keys.slice(0, -1)) {
    holder = writtenChild(holder, key);
    freezeAndMark(holder);
  }
}

/** Frozen `data` with `value` at `keys`; `data` itself if that is there already. */
export function withValue(data: object, keys: readonly Key[], value: unknown): object {
  const stored = freezeAt(keys, value);
  const holder = holderOf(data, keys);
  if (holder !== undefined && isSameData(holder[keys.at(-1)!], stored)) return data;
  return editAlong(data, keys, (draft, depth) => {
    const key = keys[depth]!;
    if (holder !== undefined && depth === keys.length - 1 && key !== 'length') return put(draft, key, stored);
    setAt(draft, keys.slice(depth), stored, keys.slice(0, depth));
    freezeNewParents(draft, keys.slice(depth));
  });
}

export function withoutValue(data: object, keys: readonly Key[]): object {
  if (keys.length > 0 && holderOf(data, keys) === undefined) return data;
  return editAlong(data, keys, (draft, depth) => {
    if (depth < keys.length - 1 || (keys[depth] === 'length' && Array.isArray(draft))) {
      throw new ReadOnlyError('delete', keys);
    }
    remove(draft, keys.slice(depth));
  });
}
