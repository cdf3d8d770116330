import type { Kind } from '../../internal/kinds/class-facts.js';
import { commonKindOf } from '../../internal/kinds/kinds.js';
import { copyItems } from '../../internal/kinds/shallow-copy.js';
import { type Dictionary, isReference, type Key, put } from '../../internal/objects.js';
import { entryKey } from '../../internal/path-node.js';
import { bareExtentOf, copyBare } from './bare.js';
import type { OmitTest } from './omit.js';
import type { Walk } from './walk.js';

/** What differs from one tree copy to another. */
export interface TreeRules {
  keysOf(source: object): Key[];
  /** Copies whatever is not a plain object, an array or a Date. */
  copyOther(value: object, key: Key, tree: TreeCopy): unknown;
  readonly dropsUndefined?: true;
}

const OMITTED = {};

/** Copies data as a tree: a shared object is copied each time, and a cycle is an error. */
export class TreeCopy {
  constructor(
    readonly walk: Walk,
    private readonly rules: TreeRules,
    private readonly omits?: OmitTest,
  ) {}

  run(value: unknown): unknown {
    return this.walk.run(value, () => this.copy(value, ''));
  }

  copy(value: unknown, key: Key): unknown {
    if (!isReference(value)) return value;
    if (this.isPrepaid(value)) return copyBare(value);
    const kind = commonKindOf(value);
    if (kind === 'object') return this.copyFields(value, key, value);
    if (kind === 'array') return this.copyItems(value as unknown[], key, value);
    return kind === 'date' ? new Date((value as Date).getTime()) : this.rules.copyOther(value, key, this);
  }

  /** `identity` is what shows a cycle: the object behind `from`, or the one that it was made from. */
  copyCollection(from: object, kind: Kind, key: Key, identity: object): object {
    if (this.isPrepaid(identity)) return copyBare(identity);
    if (kind === 'array') return this.copyItems(from as unknown[], key, identity);
    if (kind === 'set') return new Set(this.copyItems([...(from as Set<unknown>)], key, identity));
    if (kind === 'map') return this.copyEntries(from as Map<unknown, unknown>, key, identity);
    return this.copyFields(from, key, identity);
  }

  isOmitted(key: Key): boolean {
    return this.omits !== undefined && this.omits(key, this.walk);
  }

  private isPrepaid(source: object): boolean {
    const { walk } = this;
    const extent = this.omits === undefined ? bareExtentOf(source) : undefined;
    return extent !== undefined && walk.depth + extent.height <= walk.maxDepth && walk.budget.prepay(extent);
  }

  private copyFields(from: object, key: Key, identity: object): object {
    const { rules } = this;
    const names = rules.keysOf(from);
    const copy = {};
    this.walk.enter(identity, key, names.length);
    for (let index = 0; index < names.length; index++) {
      const name = names[index]!;
      if (this.isOmitted(name)) continue;
      const child = this.copy((from as Dictionary)[name], name);
      if (child !== undefined || !rules.dropsUndefined) put(copy, name, child);
    }
    this.walk.leave();
    return copy;
  }

  private copyItems(from: unknown[], key: Key, identity: object): unknown[] {
    this.walk.enter(identity, key, from.length);
    // Copying first, which keeps holes, and then replacing the objects is faster than pushing each item.
    const items = copyItems(from);
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      if (this.isOmitted(index)) items[index] = OMITTED;
      else if (isReference(item)) items[index] = this.copy(item, index);
    }
    this.walk.leave();
    return this.omits && items.includes(OMITTED) ? items.filter((item) => item !== OMITTED) : items;
  }

  private copyEntries(from: Map<unknown, unknown>, key: Key, identity: object): object {
    const entries = new Map<unknown, unknown>();
    this.walk.enter(identity, key, from.size);
    for (const [name, value] of from) {
      const step = entryKey(name);
      if (!this.isOmitted(step)) entries.set(this.copy(name, '<key>'), this.copy(value, step));
    }
    this.walk.leave();
    return entries;
  }
}
