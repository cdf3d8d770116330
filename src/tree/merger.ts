import type { Limits } from '../core/limits.js';
import {
  type Dictionary,
  enumerableKeys,
  isObject,
  isReference,
  type Key,
  ownValue,
  put,
} from '../core/objects.js';
import { unwrap } from '../proxy/unwrap.js';
import { commonKindOf, type Kind, kindOf } from '../values/kinds.js';
import { isRecord } from '../values/records.js';
import { LAYER_EXPORT, LAYER_RULES } from './layer-copy.js';
import { TreeCopy } from './tree-copy.js';
import { pathOf, type Step, Walk } from './walk.js';

// The rule of every merge: a plain object is merged into a plain object, `undefined` changes nothing, and any other
// value replaces what was there. All layers are read at once, level by level, so that a replaced value is never read.

/** What a container makes of its own object `base`, once it is known which keys the layers set in it. */
export type ApplyChanges = (base: object, changes: Dictionary, path: Key[]) => object;

/** The object that one layer has under a key. It waits until the later layers have had their say. */
class Pending {
  /** What the layers before have there, if this is merged into it or joined to it. */
  earlier: Pending | undefined = undefined;
  /** Whether one of the layers has replaced a value here, so that a container's own value is gone too. */
  replaces = false;

  constructor(
    readonly value: object,
    /** What is behind `value`, if that is a proxy. */
    readonly source: unknown,
    readonly kind: Kind | undefined,
    readonly key: Key,
    /** Where the walk is in that layer. Each has its own ancestors, since one layer may hold another. */
    readonly parent: Step | undefined,
  ) {}
}

export class Merger {
  private readonly walk: Walk;
  private readonly tree: TreeCopy;

  constructor(
    private readonly options: Limits & { arrays?: 'replace' | 'concat' },
    private readonly applyChanges?: ApplyChanges,
  ) {
    this.walk = new Walk('merge', options, LAYER_EXPORT);
    this.tree = new TreeCopy(this.walk, LAYER_RULES);
  }

  run(layers: object[], base?: object): object {
    let last: Pending | undefined;
    for (const layer of layers) last = this.layOver(last, layer, '') as Pending;
    return last === undefined
      ? (base ?? {})
      : (this.walk.run(layers, () => this.resolve(last, base)) as object);
  }

  /** Nothing for a placeholder, which is like `undefined`. */
  private layOver(before: unknown, value: object, key: Key): Pending | undefined {
    let source: unknown = value;
    let kind: Kind | undefined = commonKindOf(value);
    if (kind === undefined) {
      source = unwrap(value);
      if (source === undefined) return undefined;
      if (isObject(source)) kind = kindOf(source);
    }
    const pending = new Pending(value, source, kind, key, this.walk.current);
    const combines = kind === 'object' || (kind === 'array' && this.options.arrays === 'concat');
    if (combines && before instanceof Pending && before.kind === kind) pending.earlier = before;
    pending.replaces = pending.earlier?.replaces ?? before !== undefined;
    return pending;
  }

  private resolve(last: Pending, base: unknown): unknown {
    const isIntoBase = base !== undefined && last.kind === 'object' && !last.replaces && isRecord(base);
    if (last.earlier === undefined && !isIntoBase) return this.copy(last);
    const all = firstToLast(last);
    if (last.kind === 'array') return all.flatMap((each) => Array.from(this.copy(each) as unknown[]));
    return this.mergeObjects(all, isIntoBase ? base : undefined);
  }

  private copy({ value, key, parent }: Pending): unknown {
    this.walk.current = parent;
    return this.tree.copy(value, key);
  }

  private mergeObjects(objects: Pending[], base: object | undefined): object {
    const merged: Dictionary = {};
    const waiting: Pending[] = [];
    for (let index = 0; index < objects.length; index++)
      this.addFields(objects[index]!, merged, waiting, index === 0);
    const step = this.walk.current;
    for (const pending of waiting) {
      const { key } = pending;
      if (merged[key] === pending) merged[key] = this.resolve(pending, base && ownValue(base, key));
    }
    return base === undefined ? merged : this.applyChanges!(base, merged, pathOf(step));
  }

  private addFields(layer: Pending, merged: Dictionary, waiting: Pending[], isFirst: boolean): void {
    const keys = enumerableKeys(layer.value);
    this.walk.current = layer.parent;
    this.walk.enter(layer.source as object, layer.key, keys.length);
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index]!;
      let value = (layer.value as Dictionary)[key];
      if (isReference(value)) {
        value = this.layOver(isFirst ? undefined : ownValue(merged, key), value, key);
        if (value !== undefined) waiting.push(value as Pending);
      }
      if (value !== undefined) put(merged, key, value);
    }
  }
}

function firstToLast(last: Pending): Pending[] {
  const all = [last];
  for (let pending = last.earlier; pending !== undefined; pending = pending.earlier) all.push(pending);
  return all.reverse();
}
