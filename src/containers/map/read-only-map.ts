import { isFrozenCopy } from '../../core/frozen-mark.js';
import { type Dictionary, enumerableKeys, type Key, ownValue, put } from '../../core/objects.js';
import { get } from '../../paths/access.js';
import { type Path, toKeys } from '../../paths/path.js';
import { masksOf, unwrap } from '../../proxy/unwrap.js';
import { withoutValue, withValue } from '../../readonly/frozen-edit.js';
import { freezeRoot } from '../../readonly/frozen.js';
import { isSameData } from '../../readonly/same-data.js';
import { type View, viewOf } from '../../readonly/view.js';
import { mergesInto } from '../../values/records.js';
import { copyLevel } from '../../values/shallow-copy.js';
import { containerData, layersFor } from '../arguments.js';
import { named, RootMembers } from '../members.js';
import { MapMembrane, type MapRules, takePreparedRoot } from './map-membrane.js';
import type { ReadOnlyMapClass, ReadOnlyMapOptions, SealedRoot } from './read-only-map-types.js';

class ReadOnlyMapRoot extends RootMembers {
  constructor(data: object = {}, options: ReadOnlyMapOptions = {}) {
    super();
    const { prototype } = new.target;
    const prepared = takePreparedRoot(prototype);
    if (prepared !== undefined) return prepared as this;
    const sealed = freezeRoot(containerData(data, 'ReadOnlyMap'));
    const strict = options.strict === 'get' ? 'get' : options.strict === true;
    return new MapMembrane(strict, masksOf(data)).openRoot(sealed, prototype).proxy as this;
  }

  with(path: Path, value: unknown): object {
    const root = rootOf(this);
    const keys = toKeys(path);
    return root.rules.derive(root, keys, (data) => withValue(data, keys, forPath(root, keys, value)));
  }

  without(path: Path): object {
    const root = rootOf(this);
    const keys = toKeys(path);
    return root.rules.derive(root, keys, (data) => withoutValue(data, keys));
  }

  merge(...layers: unknown[]): object {
    const root = rootOf(this);
    const { source, rules } = root;
    const all = [source, ...layers];
    const merged = rules.masksAt(root)?.merge(all, mergeLayers, source) ?? mergeLayers(all);
    return isSameData(source, merged) ? root.proxy : rules.over(freezeRoot(merged), root);
  }
}

function mergeLayers([base, ...layers]: unknown[]): object {
  return layersFor(base as object, layers).reduce(mergeFrozen, base) as object;
}

/** Merges a layer over frozen data, and copies only the objects in which something changes. */
function mergeFrozen(current: unknown, layer: unknown): unknown {
  if (!mergesInto(current, layer)) return isSameData(current, layer) ? current : layer;
  let copy: object | undefined;
  for (const key of enumerableKeys(layer as object)) {
    const before = ownValue(current as object, key);
    const after = mergeFrozen(before, (layer as Dictionary)[key]);
    if (Object.is(after, before)) continue;
    copy ??= copyLevel(unwrap(current) as object);
    put(copy, key, after);
  }
  return copy ?? current;
}

function rootOf(container: object): View & { rules: MapRules } {
  const root = viewOf(container);
  if (!root?.isContainerRoot) throw new TypeError('A method of ReadOnlyMap was called on something else');
  return root as View & { rules: MapRules };
}

/** A view has one path, so a part of this map that is put at a second one is copied. */
function forPath(root: View, keys: readonly Key[], value: unknown): unknown {
  const view = viewOf(value);
  if (view?.membrane !== root.membrane || view.isContainerRoot || !isFrozenCopy(view.source)) return value;
  return isSameData(get(root.source, keys), value) ? value : copyLevel(view.source);
}

/**
 * Configuration that cannot change: its own frozen copy of `data`, read like the original. A write is a
 * `ReadOnlyError` with the path; `with`, `without` and `merge` give a new container.
 *
 * @example
 * const config = new ReadOnlyMap({ db: { port: 5432 } });
 * config.with('db.port', 1).db.port; // => 1
 * config.get('db.port'); // => 5432
 */
export const ReadOnlyMap = /* @__PURE__ */ named(ReadOnlyMapRoot, 'ReadOnlyMap') as ReadOnlyMapClass;

/** The type of a `ReadOnlyMap` over data of type `T`. */
export type ReadOnlyMap<T extends object = Record<string, unknown>> = SealedRoot<T>;
