import type { Kind } from '../../internal/kinds/class-facts.js';
import { commonKindOf, isPlainKind, kindOf } from '../../internal/kinds/kinds.js';
import { isRecord } from '../../internal/kinds/records.js';
import type { Limits } from '../../internal/limits.js';
import {
  type Dictionary,
  enumerableKeys,
  isReference,
  type Key,
  ownValue,
  put,
} from '../../internal/objects.js';
import { unwrap } from '../../internal/proxies/unwrap.js';
import { LAYER_EXPORT, LAYER_RULES } from '../copies/layer-copy.js';
import { TreeCopy } from '../copies/tree-copy.js';
import { type Level, pathOf, Walk } from '../copies/walk.js';

// The rule of every merge: a plain object is merged into a plain object, `undefined` changes nothing, and any other
// value replaces what was there. All layers are read at once, level by level, so that a replaced value is never read.

/** What a `ReadOnlyMap` makes of its own object `base`, once it is known which keys the layers set in it. */
type ApplyChanges = (base: object, changes: Dictionary, path: Key[]) => object;

/** The object that one layer has under a key. It waits until the later layers have had their say. */
class Pending {
  /** What the next layer has there, if that is merged into this or joined to it. */
  next: Pending | undefined = undefined;
  last: Pending = this;

  constructor(
    readonly value: object,
    /** What is behind `value`, if that is a proxy. */
    readonly source: unknown,
    readonly kind: Kind | undefined,
    /** Whether it is known to be a plain object or array with no proxy round it. */
    readonly isCommon: boolean,
    readonly key: Key,
    /** Where the walk is in that layer. Each has its own ancestors, since one layer may hold another. */
    readonly parent: Level | undefined,
    /** Whether it has replaced an earlier layer's value. Then the map's own value is gone too. */
    readonly replaces: boolean,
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
    const root = layers.reduce<unknown>((before, layer) => this.overlay(before, layer, ''), undefined);
    if (!(root instanceof Pending)) return base ?? {};
    return this.walk.run(layers, () => this.resolve(root, base)) as object;
  }

  /** The rule, for one key. A placeholder is like `undefined`. */
  private overlay(before: unknown, value: object, key: Key): unknown {
    const commonKind = commonKindOf(value);
    const source = commonKind === undefined ? unwrap(value) : value;
    if (source === undefined) return before;
    const kind = commonKind ?? kindOf(source);
    const pending = new Pending(
      value,
      source,
      kind,
      isPlainKind(commonKind),
      key,
      this.walk.current,
      before !== undefined,
    );
    const combines = kind === 'object' || (kind === 'array' && this.options.arrays === 'concat');
    if (!combines || !(before instanceof Pending) || before.kind !== kind) return pending;
    before.last.next = pending;
    before.last = pending;
    return before;
  }

  private resolve(first: Pending, base: unknown): unknown {
    if (base !== undefined && first.kind === 'object' && !first.replaces && isRecord(base)) {
      return this.mergeObjects(first, base);
    }
    if (first.next === undefined) return this.copy(first);
    return first.kind === 'array' ? this.joinArrays(first) : this.mergeObjects(first, undefined);
  }

  private copy({ value, kind, isCommon, key, parent }: Pending): unknown {
    this.walk.current = parent;
    return isCommon ? this.tree.copyCollection(value, kind!, key, value) : this.tree.copy(value, key);
  }

  private joinArrays(first: Pending): unknown[] {
    const items: unknown[] = [];
    for (let layer: Pending | undefined = first; layer !== undefined; layer = layer.next) {
      for (const item of this.copy(layer) as unknown[]) items.push(item);
    }
    return items;
  }

  private mergeObjects(first: Pending, base: object | undefined): object {
    const merged: Dictionary = {};
    const waiting: Pending[] = [];
    for (let layer: Pending | undefined = first; layer !== undefined; layer = layer.next) {
      this.addFields(layer, merged, waiting, layer === first);
    }
    const level = this.walk.current;
    for (const pending of waiting) {
      const { key } = pending;
      if (merged[key] === pending) merged[key] = this.resolve(pending, base && ownValue(base, key));
    }
    return base === undefined ? merged : this.applyChanges!(base, merged, pathOf(level));
  }

  private addFields(layer: Pending, merged: Dictionary, waiting: Pending[], isFirst: boolean): void {
    const keys = enumerableKeys(layer.value);
    this.walk.current = layer.parent;
    this.walk.enter(layer.source as object, layer.key, keys.length);
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index]!;
      let value = (layer.value as Dictionary)[key];
      if (isReference(value)) {
        const before = isFirst ? undefined : ownValue(merged, key);
        value = this.overlay(before, value, key);
        if (value === before) continue;
        waiting.push(value as Pending);
      }
      if (value !== undefined) put(merged, key, value);
    }
  }
}
