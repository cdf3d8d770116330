import { Sampler } from './descent.js';
import { CycleError } from './errors.js';
import { asLimitError, type Limits, maxDepthOf, maxNodesOf, tooDeep, tooLarge } from './limits.js';
import type { Key } from './objects.js';
import { type ChildrenOf, unfoldedSize } from './tree-size.js';

/** How a walk learns the size of its result ahead. */
export interface Forecast {
  /** The children that are sure to be visited. Left out when options or callbacks decide. */
  readonly certain?: ChildrenOf | undefined;
  /** The children that may be visited. It may run the program's code, so it is the last resort. */
  readonly possible?: ChildrenOf | undefined;
}

/** The nodes that are made before a forecast which is not certain may refuse the rest. */
const BENEFIT_OF_DOUBT = 1_000_000;

/** The state of one descent through a tree: its path, and its guards against cycles, depth and size. */
export class Walk extends Sampler {
  private depth = 0;
  private replacements = 0;
  private readonly ancestors: object[] = [];
  private readonly keys: Key[] = [];
  private readonly maxDepth: number;
  private readonly maxNodes: number;

  constructor(
    readonly operation: string,
    limits: Limits,
    private forecast: Forecast = {},
  ) {
    super();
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
    if (this.isRepeat(source) || this.nodes > this.maxNodes) this.checkSize(key);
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
  private checkSize(key: Key): void {
    const { certain, possible } = this.forecast;
    const isRunaway = this.nodes > BENEFIT_OF_DOUBT && this.mostlyRepeats;
    const childrenOf = certain ?? (isRunaway ? possible : undefined);
    if (childrenOf !== undefined) this.forecast = childrenOf === possible ? {} : { possible };
    if (
      this.nodes > this.maxNodes ||
      (childrenOf && unfoldedSize(this.ancestors[0]!, childrenOf) > this.maxNodes)
    ) {
      throw tooLarge(this.operation, this.pathTo(key), this.maxNodes);
    }
  }

  private refusal(source: object, key: Key): Error {
    const path = this.pathTo(key);
    return this.isInside(source) ? cycle(this.operation, path) : tooDeep(this.operation, path, this.maxDepth);
  }
}

export function cycle(operation: string, path: Key[]): CycleError {
  return new CycleError(operation, path, 'it contains itself; leave out the link that leads back');
}
