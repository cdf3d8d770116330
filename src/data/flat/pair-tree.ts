import type { Key } from '../../internal/objects.js';

const MOST_UNINDEXED = 12;

/** What flat pairs say about one path. Whether it is a list is known only when all are in. */
export class Branch {
  /**
   * One instance that is never collected. If a garbage collection finds none alive, V8 in Node 20 discards the code that
   * it has optimised for this class.
   */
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
  childCount = 0;
  /** The sibling that came before it. */
  previous: Branch | undefined = undefined;
  // The children are a linked list. Most branches have few, and an array or a Map for each would halve the speed.
  private last: Branch | undefined = undefined;
  private bySlot: Map<Key, Branch> | undefined = undefined;

  /** `slot` tells it from its siblings. */
  constructor(readonly slot: Key = '') {}

  get hasChildren(): boolean {
    return this.childCount > 0;
  }

  /** A new array on each read, in the order in which they came. */
  get children(): Branch[] {
    const children: Branch[] = [];
    for (let child = this.last; child !== undefined; child = child.previous) children.push(child);
    return children.reverse();
  }

  add(value: unknown): void {
    if (this.values === undefined) this.values = [value];
    else this.values.push(value);
  }

  dropChildren(): void {
    this.last = undefined;
    this.bySlot = undefined;
    this.childCount = 0;
    this.nextIndex = 0;
    this.hasNames = false;
  }

  /** The child for an index or a name. */
  child(key: Key, slot: Key = key): Branch {
    if (typeof key !== 'number') this.hasNames = true;
    else if (key >= this.nextIndex) this.nextIndex = key + 1;
    return this.find(slot) ?? this.append(new Branch(slot));
  }

  /** Pairs mostly come in the order of their paths, so the search starts from the end. */
  private find(slot: Key): Branch | undefined {
    if (this.bySlot !== undefined) return this.bySlot.get(slot);
    let child = this.last;
    while (child !== undefined && child.slot !== slot) child = child.previous;
    return child;
  }

  private append(child: Branch): Branch {
    child.previous = this.last;
    this.last = child;
    this.childCount++;
    if (this.childCount === MOST_UNINDEXED) {
      this.bySlot = new Map(this.children.map((each) => [each.slot, each]));
    }
    this.bySlot?.set(child.slot, child);
    return child;
  }
}
