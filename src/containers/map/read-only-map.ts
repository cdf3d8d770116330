import { isFrozenCopy } from '../../core/frozen-mark.js';
import { type Key, ownValue, put } from '../../core/objects.js';
import { asValue, isContainerRoot, unwrap } from '../../core/wrapper.js';
import { Freezer } from '../../readonly/frozen.js';
import { type View, viewOf } from '../../readonly/view.js';
import { holderOf } from '../../paths/access.js';
import { remove, set } from '../../paths/edit.js';
import { type Editor, overlay } from '../../tree/merge.js';
import { type Path, toKeys } from '../../paths/path.js';
import { asRootData } from '../../tree/plain-data.js';
import { copyLevel } from '../../values/shallow-copy.js';
import { layersFor } from '../layers.js';
import { named, RootMembers } from '../members.js';
import type { ReadOnlyMapClass, ReadOnlyMapOptions, SealedRoot } from './read-only-map-types.js';
import { seal, SealedScope, takePreparedRoot } from './sealed-scope.js';

class ReadOnlyMapRoot extends RootMembers {
  constructor(data: object = {}, options: ReadOnlyMapOptions = {}) {
    super();
    const { prototype } = new.target;
    const prepared = takePreparedRoot(prototype);
    if (prepared !== undefined) return prepared as this;
    const sealed = seal(asRootData(data, 'The data of a ReadOnlyMap'));
    return new SealedScope(options.strict === true).openRoot(sealed, prototype).face as this;
  }

  with(path: Path, value: unknown): object {
    const root = rootOf(this);
    const keys = toKeys(path);
    return derive(root, set(thawAlong(root.source, keys), keys, freshCopy(asValue(value))));
  }

  without(path: Path): object {
    const root = rootOf(this);
    const keys = toKeys(path);
    const holder = holderOf(root.source, keys);
    const draft = thawAlong(root.source, holder === undefined ? [] : keys);
    remove(draft, keys);
    if (!Array.isArray(holder)) return derive(root, draft);
    // Closing a gap moves the later elements, whose views in the old root must keep their paths.
    return derive(root, draft, new SealedScope((root.scope as SealedScope).isStrict));
  }

  merge(...layers: unknown[]): object {
    const root = rootOf(this);
    const merged = layersFor(root.source, layers).reduce(
      (base, layer) => overlay(base, layer, COPY_ON_WRITE) as object,
      copyLevel(root.source),
    );
    return derive(root, merged);
  }
}

const COPY_ON_WRITE: Editor = {
  open: (current) => (isThawable(current) ? thaw(current) : current),
  write: put,
};

function rootOf(container: object): View {
  if (!isContainerRoot(container)) {
    throw new TypeError('A method of ReadOnlyMap was called on something else');
  }
  return viewOf(container)!;
}

function derive(root: View, draft: object, scope = root.scope as SealedScope): object {
  return scope.copyOfRoot(seal(draft), root.container!.prototype);
}

/** Shares nothing, since a view in a shared scope has one path, and the value may sit at another already. */
function freshCopy(value: unknown): unknown {
  return isContainerRoot(value) && viewOf(value) !== undefined
    ? value
    : new Freezer(() => false).freeze(value);
}

function isThawable(value: unknown): value is object {
  return isFrozenCopy(unwrap(value));
}

function thaw(value: object): object {
  return copyLevel(unwrap(value) as object);
}

/** A copy of `data` that is writable down to the parent of the last key. The rest is shared. */
function thawAlong(data: object, keys: readonly Key[]): object {
  const draft = thaw(data);
  let holder = draft;
  for (const key of keys.slice(0, -1)) {
    const child = ownValue(holder, key);
    if (!isThawable(child)) break;
    const thawed = thaw(child);
    put(holder, key, thawed);
    holder = thawed;
  }
  return draft;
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
