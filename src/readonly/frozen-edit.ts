import { PathError } from '../core/errors.js';
import { freezeAndMark, isFrozenCopy } from '../core/frozen-mark.js';
import { type Dictionary, isObject, isReference, type Key, ownValue, put } from '../core/objects.js';
import { APPEND, formatPath } from '../core/path-format.js';
import { Place } from '../core/place.js';
import { asValue, isReadonly, unwrap } from '../core/wrapper.js';
import { holderOf } from '../paths/access.js';
import { remove, set } from '../paths/edit.js';
import { copyLevel } from '../values/shallow-copy.js';
import { freeze } from './frozen.js';
import { isSameData } from './same-data.js';

// Frozen data is edited by copying the objects on one path, and sharing the rest.

/** One writable level of frozen plain data. Anything else is given back. */
export function thaw(value: unknown): unknown {
  const source = unwrap(value);
  return isFrozenCopy(source) ? copyLevel(source as object) : value;
}

/** Runs `edit` on a draft of `data` that is writable down to the parent of the last key, and freezes that. */
function editAlong(data: object, keys: readonly Key[], edit: (draft: object) => void): object {
  const draft = thaw(data) as object;
  for (let depth = 0, holder = draft; depth < keys.length - 1; depth++) {
    const child = ownValue(holder, keys[depth]!);
    if (!isObject(child)) break;
    const thawed = thaw(child) as object;
    if (thawed === child) {
      // A view refuses the write by itself, and a handle would take it.
      if (isReadonly(child)) break;
      throw new PathError(
        'change',
        keys,
        `${formatPath(keys.slice(0, depth + 1))} is shared with its owner; replace it whole`,
      );
    }
    put(holder, keys[depth]!, thawed);
    holder = thawed;
  }
  edit(draft);
  // By the keys again, since the edit may have made the missing parents.
  for (let depth = 0, holder = draft; depth < keys.length; depth++) {
    freezeAndMark(holder);
    const key = keys[depth]!;
    holder = (holder as Dictionary)[key === APPEND ? (holder as unknown[]).length - 1 : key] as object;
  }
  return draft;
}

/** Frozen `data` with `value` at `keys`; `data` itself if that is there already. */
export function withValue(data: object, keys: readonly Key[], value: unknown): object {
  const stored = isReference(value) ? freezeAt(keys, asValue(value)) : value;
  const holder = holderOf(data, keys);
  if (holder !== undefined && isSameData(holder[keys.at(-1)!], stored)) return data;
  return editAlong(data, keys, (draft) => set(draft, keys, stored));
}

export function withoutValue(data: object, keys: readonly Key[]): object {
  if (keys.length > 0 && holderOf(data, keys) === undefined) return data;
  return editAlong(data, keys, (draft) => remove(draft, keys));
}

function freezeAt(keys: readonly Key[], value: unknown): unknown {
  const parent = keys
    .slice(0, -1)
    .reduce((above: Place, key) => new Place(above, key, false), new Place(undefined, '', false));
  return freeze(value, parent, keys.at(-1));
}
