import { Merger } from '../../data/merge/merger.js';
import { valueAt } from '../../data/paths/access.js';
import { type Path, toKeys } from '../../data/paths/path.js';
import { withFields, withoutKey, withValue } from '../../frozen/frozen-edit.js';
import { freezeAt, freezeRoot } from '../../frozen/frozen.js';
import { isFrozenData } from '../../internal/frozen-mark.js';
import { copyLevel, freezeLevel } from '../../internal/kinds/shallow-copy.js';
import { type Dictionary, enumerableKeys, type Key, ownValue } from '../../internal/objects.js';
import { checkedOptions, oneOf, type OptionRules } from '../../internal/options.js';
import type { Extension } from '../../internal/proxies/container.js';
import { extensionOf } from '../../internal/proxies/unwrap.js';
import { type View, viewOf } from '../../views/view.js';
import { containerData, layersFor } from '../arguments.js';
import { named, RootMembers } from '../members.js';
import { MapMembrane, type MapRules, PREPARED_ROOT } from './map-membrane.js';
import type { ReadOnlyMapClass, ReadOnlyMapOptions, SealedRoot } from './read-only-map-types.js';

export const MAP_OPTIONS: OptionRules<ReadOnlyMapOptions> = {
  strict: /* @__PURE__ */ oneOf(true, false, 'get'),
};

class ReadOnlyMapRoot extends RootMembers {
  constructor(data: object = {}, options?: ReadOnlyMapOptions) {
    super();
    const settings = checkedOptions('ReadOnlyMap', options, MAP_OPTIONS);
    const prepared = ownValue(new.target, PREPARED_ROOT);
    return (prepared ?? createMap(data, settings, extensionOf(data), new.target.prototype)) as this;
  }

  with(path: Path, value: unknown): object {
    const root = rootOf(this);
    const keys = toKeys(path);
    return root.rules.derive(root, keys, (data) => withValue(data, keys, forPath(root, keys, value)));
  }

  without(path: Path): object {
    const root = rootOf(this);
    const keys = toKeys(path);
    return root.rules.derive(root, keys, (data) => withoutKey(data, keys));
  }

  merge(...layers: unknown[]): object {
    const root = rootOf(this);
    const { source, rules } = root;
    const all = [source, ...layers];
    const merged = root.extension()?.merge(all, mergeLayers, source) ?? mergeLayers(all);
    return rules.over(freezeAt([], merged, source) as object, root);
  }
}

/** What the constructor does, with an extension of one's own. */
export function createMap(
  data: object,
  options: ReadOnlyMapOptions,
  extension: Extension | undefined,
  prototype: object = ReadOnlyMapRoot.prototype,
): object {
  const frozenData = freezeRoot(containerData(data, 'ReadOnlyMap'));
  return new MapMembrane(options.strict ?? false, extension).openRoot(frozenData, prototype).proxy;
}

function mergeLayers([base, ...layers]: unknown[]): object {
  return new Merger({}, withChanges).run(layersFor(base as object, layers), base as object);
}

const withChanges = (base: object, changes: Dictionary, path: Key[]): object =>
  withFields(base, changes, enumerableKeys(changes), path);

function rootOf(container: object): View & { rules: MapRules } {
  const root = viewOf(container);
  if (!root?.isContainerRoot) throw new TypeError('A method of ReadOnlyMap was called on something else');
  return root as View & { rules: MapRules };
}

/** A view has one path, so a part of this map that is put at a second one is copied. */
function forPath(root: View, keys: readonly Key[], value: unknown): unknown {
  const view = viewOf(value);
  if (view?.membrane !== root.membrane || view.isContainerRoot || !isFrozenData(view.source)) return value;
  if (valueAt(root.source, keys) === view.source) return value;
  return freezeLevel(copyLevel(view.source), view.source);
}

/**
 * Holds its own copy of `data`, which nobody can change. You read it like the original object.
 *
 * @throws ReadOnlyError from any write. It names the path.
 * @throws MissingKeyError from a read of a missing key, with `strict`.
 * @throws TypeError if `data` is not an object, an array or a form.
 * @example
 * const config = new ReadOnlyMap({ db: { port: 5432 } });
 * config.with('db.port', 1).db.port; // => 1
 * config.get('db.port'); // => 5432
 */
export const ReadOnlyMap = /* @__PURE__ */ named(ReadOnlyMapRoot, 'ReadOnlyMap') as ReadOnlyMapClass;

/** The type of a `ReadOnlyMap` over data of type `T`. */
export type ReadOnlyMap<T extends object = Record<string, unknown>> = SealedRoot<T>;
