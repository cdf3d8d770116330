import { type Dictionary, enumerableSymbols, isObject, isReference, type Key, put } from '../core/objects.js';
import { entryKey } from '../core/path-node.js';
import type { Walk } from '../core/walk.js';
import { unwrap } from '../proxy/unwrap.js';
import { commonKindOf, type Kind } from '../values/kinds.js';
import { copyItems } from '../values/shallow-copy.js';
import { BareBudget, copyBare } from './bare.js';
import type { OmitTest } from './omit.js';

/**
 * Copies data as a tree, under the guards of a walk. The common kinds take the short way here, and a
 * subclass says what becomes of everything else.
 */
export abstract class TreeCopier {
  /** What is left out, by key. */
  protected omits: OmitTest | undefined = undefined;
  protected keepsSymbols = true;
  protected keepsUndefined = true;
  private readonly budget = new BareBudget();

  constructor(readonly walk: Walk) {}

  protected abstract copyOther(value: object, key: Key): unknown;

  run(value: unknown): unknown {
    const source = unwrap(value);
    if (isObject(source) && this.takesShortWay(source)) return copyBare(source);
    return this.walk.run(() => this.copy(value, ''));
  }

  copy(value: unknown, key: Key): unknown {
    return isReference(value) ? this.copyReference(value, key) : value;
  }

  private copyReference(value: object, key: Key): unknown {
    if (this.takesShortWay(value)) return copyBare(value);
    const kind = commonKindOf(value);
    if (kind === 'object') return this.copyFields(value, key, value);
    if (kind === 'array') return this.copyList(value as unknown[], key, value);
    return kind === 'date' ? new Date((value as Date).getTime()) : this.copyOther(value, key);
  }

  private takesShortWay(source: object): boolean {
    const extent = this.omits === undefined ? this.budget.spendOn(source) : undefined;
    return extent !== undefined && this.walk.skip(extent);
  }

  /** `identity` is what shows a cycle: the object behind `from`, or the one that it was made from. */
  protected copyFields(from: object, key: Key, identity: object): object {
    this.walk.enter(identity, key);
    const copy = {};
    const keys = Object.keys(from);
    this.walk.countValues(keys.length);
    this.copyKeys(keys, from as Dictionary, copy);
    if (this.keepsSymbols) this.copyKeys(enumerableSymbols(from), from as Dictionary, copy);
    this.walk.leave();
    return copy;
  }

  private copyKeys(keys: Key[], from: Dictionary, copy: object): void {
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index]!;
      if (this.isOmitted(key)) continue;
      const child = this.copy(from[key], key);
      if (child !== undefined || this.keepsUndefined) put(copy, key, child);
    }
  }

  protected copyList(from: unknown[], key: Key, identity: object): unknown[] {
    this.walk.enter(identity, key);
    this.walk.countValues(from.length);
    // Copying first, which keeps holes, and then replacing the objects is faster than pushing each item.
    const items = copyItems(from);
    const omitted = this.omits && new Set<number>();
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      if (this.isOmitted(index)) omitted!.add(index);
      else if (isReference(item)) items[index] = this.copyReference(item, index);
    }
    this.walk.leave();
    return omitted?.size ? without(items, omitted) : items;
  }

  protected copyCollection(from: object, kind: Kind, key: Key, identity: object): object {
    if (this.takesShortWay(identity)) return copyBare(identity);
    if (kind === 'object') return this.copyFields(from, key, identity);
    if (kind === 'array') return this.copyList(from as unknown[], key, identity);
    if (kind === 'set') return new Set(this.copyList([...(from as Set<unknown>)], key, identity));
    this.walk.enter(identity, key);
    const entries = new Map<unknown, unknown>();
    for (const [name, value] of from as Map<unknown, unknown>) {
      const step = entryKey(name);
      if (!this.isOmitted(step)) entries.set(this.copy(name, '<key>'), this.copy(value, step));
    }
    this.walk.leave();
    return entries;
  }

  protected isOmitted(key: Key): boolean {
    return this.omits !== undefined && this.omits(key, this.walk);
  }
}

function without(items: unknown[], indices: Set<number>): unknown[] {
  return items.filter((_, index) => !indices.has(index));
}
