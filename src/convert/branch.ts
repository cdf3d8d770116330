import type { Key } from '../core/objects.js';

/** What flat pairs say about one path. Whether it is a list is known only when all are in. */
export class Branch {
  values: unknown[] | undefined;
  /** How many of the values came before the latest key below this path. */
  valuesBeforeKeys = 0;
  /** The index that `[]` stands for, as in PHP: one past the highest so far. */
  nextIndex = 0;
  /** Whether some child has a name, which no item of a list has. */
  hasNames = false;
  // Most branches have one child, and a Map costs several times what a branch does.
  private firstKey: Key = '';
  private first: Branch | undefined;
  private others: Map<Key, Branch> | undefined;

  get size(): number {
    return this.first === undefined ? 0 : 1 + (this.others?.size ?? 0);
  }

  add(value: unknown): void {
    if (this.values === undefined) this.values = [value];
    else this.values.push(value);
  }

  /** The child for an index or a name. `slot` is what tells it from the others. */
  child(key: Key, slot: Key = key): Branch {
    if (typeof key === 'number') this.nextIndex = Math.max(this.nextIndex, key + 1);
    else this.hasNames = true;
    if (this.first === undefined) this.firstKey = slot;
    if (this.firstKey === slot) return (this.first ??= new Branch());
    let child = this.others?.get(slot);
    if (child === undefined) (this.others ??= new Map()).set(slot, (child = new Branch()));
    return child;
  }

  /** Calls `visit` with each child and its slot, in the order in which they came. */
  forEach(visit: (child: Branch, slot: Key) => void): void {
    if (this.first !== undefined) visit(this.first, this.firstKey);
    this.others?.forEach(visit);
  }

  entries(): [slot: Key, child: Branch][] {
    return this.first === undefined ? [] : [[this.firstKey, this.first], ...(this.others ?? [])];
  }
}
