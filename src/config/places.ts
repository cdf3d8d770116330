import { LAYER_EXPORT } from '../data/copies/layer-copy.js';
import { Walk } from '../data/copies/walk.js';
import { isFrozenData } from '../internal/frozen-mark.js';
import { copyLevel, freezeLevel } from '../internal/kinds/shallow-copy.js';
import { MAX_DEPTH } from '../internal/limits.js';
import { type Dictionary, type Key, put } from '../internal/objects.js';
import { keysOf } from './secrets/branches.js';
import type { SecretPaths } from './secrets/secret-paths.js';

// A change to a section of a configuration must follow the rules for its path. So each object of a configuration has
// one path, which never changes. An object that is put at another path is copied. That way the versions of a configuration
// share their objects, and making one version has no effect on another. An item that only moves in its array is not copied.

export class Places {
  private readonly paths = new WeakMap<object, readonly Key[]>();

  constructor(private readonly secrets: SecretPaths) {}

  of(source: object): readonly Key[] | undefined {
    return this.paths.get(source);
  }

  /** Frozen data like `data`, in which each object has its place at or below `path`. */
  claim(data: object, path: readonly Key[]): object {
    const walk = new Walk('change', {}, LAYER_EXPORT);
    return walk.run(data, () => this.placed(data, path, walk));
  }

  private areAlike(first: readonly Key[], second: readonly Key[]): boolean {
    if (first.length !== second.length) return false;
    const moves = first.flatMap((key, depth) => (key === second[depth] ? [] : [key, second[depth]]));
    if (moves.length === 0) return true;
    const [here, there] = [this.secrets.at(first), this.secrets.at(second)];
    return (
      moves.every((key) => typeof key === 'number') && (here && there ? here.equals(there) : here === there)
    );
  }

  private placed(source: object, path: readonly Key[], walk: Walk): object {
    const known = this.paths.get(source);
    if (known !== undefined && this.areAlike(known, path)) return source;
    // A transform may make a cycle, or data that no path can reach the end of.
    if (walk.depth >= MAX_DEPTH || walk.levelOf(source) !== undefined) return source;
    let copy = known === undefined ? undefined : copyLevel(source);
    const keys = keysOf(source);
    walk.enter(source, path.at(-1) ?? '', keys.length);
    for (const key of keys) {
      const child = (source as Dictionary)[key];
      const next = isFrozenData(child) ? this.placed(child as object, [...path, key], walk) : child;
      if (Object.is(next, child)) continue;
      copy ??= copyLevel(source);
      put(copy, key, next);
    }
    walk.leave();
    const placed = copy === undefined ? source : freezeLevel(copy, source);
    this.paths.set(placed, path);
    return placed;
  }
}
