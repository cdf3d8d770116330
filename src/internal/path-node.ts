import { isKey, type Key, toIndex } from './objects.js';

// Bounds the search for a cycle, so that walking a long linked list stays linear.
const MAX_ANCESTORS_CHECKED = 64;

/** Where a value sits below a root. It holds keys and no data, so a child does not keep its root alive. */
export class PathNode {
  constructor(
    public parent: PathNode | undefined,
    public key: Key,
    /** Whether the value here is indexed: traps spell an index as a string, and paths as a number. */
    private readonly isIndexed: boolean,
  ) {}

  /**
   * Follows the latest path to a value that can be reached in several ways. A root stays a root, and a value
   * that a derived root has under another key keeps the path that the first root gave it.
   */
  moveTo(parent: PathNode, key: Key): void {
    if (this.parent !== parent && !this.adopt(parent, key)) return;
    if (this.key !== key) this.key = key;
  }

  private adopt(parent: PathNode, key: Key): boolean {
    if (this.parent === undefined || this.mayContain(parent)) return false;
    if (String(this.key) !== String(key) && this.root() !== parent.root()) return false;
    this.parent = parent;
    return true;
  }

  /** The path to this node, or on to `rest` below it. */
  path(...rest: Key[]): Key[] {
    const below = rest.map((key, depth) => (depth === 0 ? this.spell(key) : key));
    // oxlint-disable-next-line no-this-alias
    for (let node: PathNode = this; node.parent !== undefined; node = node.parent) {
      below.unshift(node.parent.spell(node.key));
    }
    return below;
  }

  private root(): PathNode {
    let node = this.parent ?? this;
    while (node.parent !== undefined) node = node.parent;
    return node;
  }

  private spell(key: Key): Key {
    return this.isIndexed ? (toIndex(key) ?? key) : key;
  }

  private mayContain(other: PathNode): boolean {
    let node: PathNode | undefined = other;
    for (let steps = 0; node !== undefined; steps++, node = node.parent) {
      if (node === this || steps > MAX_ANCESTORS_CHECKED) return true;
    }
    return false;
  }
}

export function pathNodeFor(source: object, parent?: PathNode, key: Key = ''): PathNode {
  return new PathNode(parent, key, Array.isArray(source) || ArrayBuffer.isView(source));
}

export function pathNodeAt(keys: readonly Key[]): PathNode {
  return keys.reduce((parent, key) => new PathNode(parent, key, false), new PathNode(undefined, '', false));
}

/** The step that a Map's key adds to a path. */
export const entryKey = (key: unknown): Key => (isKey(key) ? key : '<entry>');
