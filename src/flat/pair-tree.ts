import type { Key } from '../core/objects.js';

const MOST_UNINDEXED = 12;
const NO_CHILDREN: Branch[] = [];

/** What flat pairs say about one path. Whether it is a list is known only when all are in. */
export class Branch {
  /** When a garbage collection finds no instance alive, V8 discards the code that it optimised for them. */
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
  /** In the order in which they came. */
  children = NO_CHILDREN;
  /** Most branches have few children, and a Map costs several times what a branch does. */
  private bySlot: Map<Key, Branch> | undefined = undefined;

  /** `slot` tells it from its siblings. */
  constructor(readonly slot: Key = '') {}

  get hasChildren(): boolean {
    return this.children.length > 0;
  }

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
    const { children, bySlot } = this;
    if (bySlot !== undefined) return bySlot.get(slot);
    // Pairs mostly come in the order of their paths, so the search starts from the end.
    for (let at = children.length - 1; at >= 0; at--) if (children[at]!.slot === slot) return children[at];
    return undefined;
  }

  private append(child: Branch): Branch {
    if (this.children === NO_CHILDREN) this.children = [child];
    else this.children.push(child);
    const { children } = this;
    if (children.length === MOST_UNINDEXED) this.bySlot = new Map(children.map((each) => [each.slot, each]));
    this.bySlot?.set(child.slot, child);
    return child;
  }
}
