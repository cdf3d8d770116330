import { CycleError, LimitError } from './errors.js';
import { asLimitError, type Limits, maxDepthOf, maxNodesOf, tooDeep } from './limits.js';
import type { Key } from './objects.js';
import { type Follows, unfoldedSize } from '../values/tree-size.js';

const SAMPLE_INTERVAL = 4096;

/** The state of one descent through a tree: its path, and its guards against cycles, depth and size. */
export class Walk {
  private depth = 0;
  private nodes = 0;
  private replacements = 0;
  private readonly ancestors: object[] = [];
  private readonly keys: Key[] = [];
  private samples: Set<object> | undefined;
  private readonly maxDepth: number;
  private readonly maxNodes: number;

  constructor(
    readonly operation: string,
    limits: Limits,
    /** Left out when callbacks decide what is visited. */
    private follows?: Follows,
  ) {
    this.maxDepth = maxDepthOf(limits);
    this.maxNodes = maxNodesOf(limits);
  }

  run<Result>(descend: () => Result): Result {
    try {
      return descend();
    } catch (error) {
      throw asLimitError(error, this.operation, this.keys.slice(1, this.depth));
    }
  }

  /** Steps into `source`, the child `key` of the current node. The key of the root is not used. */
  enter(source: object, key: Key): void {
    if (this.isInside(source) || this.depth >= this.maxDepth) throw this.refusal(source, key);
    if (++this.nodes > this.maxNodes) throw this.tooLarge(this.pathTo(key));
    if (this.nodes % SAMPLE_INTERVAL === 0) this.lookAhead(source, key);
    this.ancestors[this.depth] = source;
    this.keys[this.depth++] = key;
  }

  leave(): void {
    this.depth--;
  }

  /** Goes on to what stands in for a node. That adds no step to the path, but must not go on for ever either. */
  replacing<Result>(key: Key, visit: () => Result): Result {
    if (++this.replacements > this.maxDepth) throw tooDeep(this.operation, this.pathTo(key), this.maxDepth);
    const result = visit();
    this.replacements--;
    return result;
  }

  isInside(source: object): boolean {
    for (let level = 0; level < this.depth; level++) if (this.ancestors[level] === source) return true;
    return false;
  }

  /** The path to the child `key` of the current node. */
  pathTo(key: Key): Key[] {
    return this.depth === 0 ? [] : [...this.keys.slice(1, this.depth), key];
  }

  pathToAncestor(source: object): Key[] {
    return this.keys.slice(1, this.ancestors.indexOf(source) + 1);
  }

  /**
   * Shared references can multiply into more nodes than fit in memory before the count is reached.
   * So once a sampled node turns up again, the whole size is worked out ahead.
   */
  private lookAhead(source: object, key: Key): void {
    if (this.follows === undefined) return;
    this.samples ??= new Set();
    if (!this.samples.has(source)) {
      this.samples.add(source);
      return;
    }
    if (unfoldedSize(this.ancestors[0]!, this.follows) > this.maxNodes) throw this.tooLarge(this.pathTo(key));
    this.follows = undefined;
  }

  private refusal(source: object, key: Key): Error {
    if (!this.isInside(source)) return tooDeep(this.operation, this.pathTo(key), this.maxDepth);
    return new CycleError(
      this.operation,
      this.pathTo(key),
      'it contains itself; leave out the link that leads back',
    );
  }

  private tooLarge(path: Key[]): LimitError {
    const reason = `the result has more than ${this.maxNodes} objects and arrays; use a part of it, or raise maxNodes`;
    return new LimitError(this.operation, path, reason);
  }
}
