import type { Key } from '../core/objects.js';

const MOST_UNINDEXED = 12;

/** What flat pairs say about one path. Whether it is a list is known only when all are in. */
export class Branch {
  /** Kept for the reason that `PathParser` keeps one. */
  static readonly specimen: Branch = new Branch();

  values: unknown[] | undefined = undefined;
  /** How many of the values came before the latest key below this path. */
  valuesBeforeKeys = 0;
  /** The index that `[]` stands for, as in PHP: one past the highest so far. */
  nextIndex = 0;
  /** Whether some child has a name, which no item of a list has. */
  hasNames = false;
  /** Whether the values came as a list, which they stay even if there is only one. */
  isList = false;
  size = 0;
  // The children are a linked list. Most branches have few, and a Map costs several times what a branch does.
  private first: Branch | undefined = undefined;
  private last: Branch | undefined = undefined;
  protected sibling: Branch | undefined = undefined;
  private bySlot: Map<Key, Branch> | undefined = undefined;

  /** `slot` tells it from its siblings. */
  constructor(private readonly slot: Key = '') {}

  add(value: unknown): void {
    if (this.values === undefined) this.values = [value];
    else this.values.push(value);
  }

  /** The child for an index or a name. */
  child(key: Key, slot: Key = key): Branch {
    if (typeof key !== 'number') this.hasNames = true;
    else if (key >= this.nextIndex) this.nextIndex = key + 1;
    return this.find(slot) ?? this.append(new Branch(slot));
  }

  private find(slot: Key): Branch | undefined {
    // Pairs mostly come in the order of their paths.
    if (this.last?.slot === slot) return this.last;
    if (this.bySlot !== undefined) return this.bySlot.get(slot);
    let child = this.first;
    while (child !== undefined && child.slot !== slot) child = child.sibling;
    return child;
  }

  private append(child: Branch): Branch {
    if (this.last === undefined) this.first = child;
    else this.last.sibling = child;
    if (++this.size === MOST_UNINDEXED) this.bySlot = new Map(this.entries());
    this.bySlot?.set(child.slot, child);
    return (this.last = child);
  }

  /** Calls `visit` with each child and its slot, in the order in which they came. */
  forEach(visit: (child: Branch, slot: Key) => void): void {
    for (let child = this.first; child !== undefined; child = child.sibling) visit(child, child.slot);
  }

  entries(): [slot: Key, child: Branch][] {
    const entries: [Key, Branch][] = [];
    this.forEach((child, slot) => entries.push([slot, child]));
    return entries;
  }
}
