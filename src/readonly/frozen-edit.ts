import { PathError, ReadOnlyError } from '../core/errors.js';
import { freezeAndMark, isFrozenCopy } from '../core/frozen-mark.js';
import { type Dictionary, isObject, isReference, type Key, ownValue, put } from '../core/objects.js';
import { APPEND, formatPath } from '../core/path-format.js';
import { Place } from '../core/place.js';
import { asValue, isReadonly, unwrap } from '../core/wrapper.js';
import { holderOf } from '../paths/access.js';
import { remove, setBelow } from '../paths/edit.js';
import { copyLevel } from '../values/shallow-copy.js';
import { freeze } from './frozen.js';
import { isSameData } from './same-data.js';

// Frozen data is edited by copying the objects on one path, and sharing the rest.

/** What an edit does to the writable copy of the last frozen object on the path, which is at `depth`. */
type Edit = (draft: object, depth: number) => void;

function editAlong(source: object, keys: readonly Key[], edit: Edit, depth = 0): object {
  const draft = copyLevel(source);
  const child = depth < keys.length - 1 ? ownValue(source, keys[depth]!) : undefined;
  const below = isFrozenCopy(child) ? child : unwrap(child);
  const goesOn = isFrozenCopy(below);
  if (goesOn) {
    put(draft, keys[depth]!, editAlong(below as object, keys, edit, depth + 1));
  } else if (isObject(child) && !isReadonly(child)) {
    // A view refuses the write by itself, and a handle would take it.
    throw new PathError(
      'change',
      keys,
      `${formatPath(keys.slice(0, depth + 1))} is shared with its owner; replace it whole`,
    );
  } else {
    edit(draft, depth);
  }
  freezeAndMark(draft, goesOn ? source : undefined);
  return draft;
}

/** Freezes the parents that a write below `holder` has made. */
function freezeNewParents(holder: object, keys: readonly Key[]): void {
  for (const key of keys.slice(0, -1)) {
    holder = (holder as Dictionary)[key === APPEND ? (holder as unknown[]).length - 1 : key] as object;
    freezeAndMark(holder);
  }
}

/** Frozen `data` with `value` at `keys`; `data` itself if that is there already. */
export function withValue(data: object, keys: readonly Key[], value: unknown): object {
  const stored = isReference(value) ? freezeAt(keys, asValue(value)) : value;
  const holder = holderOf(data, keys);
  if (holder !== undefined && isSameData(holder[keys.at(-1)!], stored)) return data;
  return editAlong(data, keys, (draft, depth) => {
    const key = keys[depth]!;
    if (holder !== undefined && depth === keys.length - 1 && key !== 'length') return put(draft, key, stored);
    setBelow(keys.slice(0, depth), draft, keys.slice(depth), stored);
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

function freezeAt(keys: readonly Key[], value: unknown): unknown {
  const parent = keys
    .slice(0, -1)
    .reduce((above: Place, key) => new Place(above, key, false), new Place(undefined, '', false));
  return freeze(value, parent, keys.at(-1));
}
