import { Sampler } from './descent.js';
import { CycleError, LimitError } from './errors.js';
import type { Extent } from './frozen-mark.js';
import { asLimitError, type Limits, MAX_NODES, maxDepthOf, maxNodesOf, tooDeep, tooLarge } from './limits.js';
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

const WIDE = 16;

/** A node that a walk is inside. A chain of these is cheaper to keep than two arrays, and a path is rarely needed. */
export interface Step {
  readonly source: object;
  readonly key: Key;
  readonly parent: Step | undefined;
  readonly depth: number;
}

function pathOf(last: Step | undefined): Key[] {
  const keys: Key[] = [];
  for (let step = last; step?.parent !== undefined; step = step.parent) keys.push(step.key);
  return keys.toReversed();
}

/** The state of one descent through a tree: its path, and its guards against cycles, depth and size. */
export class Walk extends Sampler {
  /** The node that the walk is in. A walk through several trees at once keeps one for each, and sets it. */
  current: Step | undefined = undefined;
  private replacements = 0;
  private wideNodes: Set<object> | undefined;
  private wideValues = 0;
  private repeatedValues = 0;
  /** What is left of the forecast, by root: a merge has one for each layer. */
  private untried: Map<object, Forecast> | undefined;
  private readonly maxDepth: number;
  private readonly maxNodes: number;

  constructor(
    readonly operation: string,
    limits: Limits,
    private readonly forecast: Forecast = {},
  ) {
    super();
    this.maxDepth = maxDepthOf(limits);
    this.maxNodes = maxNodesOf(limits);
  }

  run<Result>(descend: () => Result): Result {
    try {
      return descend();
    } catch (error) {
      throw asLimitError(error, this.operation, pathOf(this.current));
    }
  }

  /** Steps into `source`, the child `key` of the current node. The key of the root is not used. */
  enter(source: object, key: Key): void {
    const parent = this.current;
    const depth = parent === undefined ? 0 : parent.depth + 1;
    if (this.isInside(source) || depth >= this.maxDepth) throw this.refusal(source, key);
    if (this.isRepeat(source) || this.nodes > this.maxNodes) this.checkSize(source, key);
    this.current = { source, key, parent, depth };
  }

  /** Counts a whole subtree as visited, if it is within the limits. */
  skip({ height, nodes }: Extent): boolean {
    const depth = this.current === undefined ? 0 : this.current.depth + 1;
    const fits = depth + height <= this.maxDepth && this.nodes + nodes <= this.maxNodes;
    if (fits) this.nodes += nodes;
    return fits;
  }

  /** Counts the properties or items of the current node. A wide one that is shared fills memory with few nodes. */
  countValues(count: number): void {
    const { source } = this.current!;
    if (count < WIDE) return;
    this.wideValues += count;
    // Most data never gets so far, and is spared the record.
    if (this.wideValues < BENEFIT_OF_DOUBT) return;
    this.wideNodes ??= new Set();
    if (this.wideNodes.has(source)) this.repeatedValues += count;
    this.wideNodes.add(source);
    if (this.repeatedValues > Math.max(this.maxNodes, MAX_NODES) * 2) {
      const reason =
        'it is shared too often to be copied each time; use a part of the data, or raise maxNodes';
      throw new LimitError(this.operation, pathOf(this.current), reason);
    }
  }

  leave(): void {
    this.current = this.current!.parent;
  }

  /** Goes on to what stands in for a node. That adds no step to the path, but must not go on for ever either. */
  replacing<Result>(key: Key, visit: () => Result): Result {
    this.replacements++;
    if (this.replacements > this.maxDepth) throw tooDeep(this.operation, this.pathTo(key), this.maxDepth);
    const result = visit();
    this.replacements--;
    return result;
  }

  isInside(source: object): boolean {
    return this.stepInto(source) !== undefined;
  }

  /** The path to the child `key` of the current node. */
  pathTo(key: Key): Key[] {
    return this.current === undefined ? [] : [...pathOf(this.current), key];
  }

  pathToAncestor(source: object): Key[] {
    return pathOf(this.stepInto(source));
  }

  private stepInto(source: object): Step | undefined {
    let step = this.current;
    while (step !== undefined && step.source !== source) step = step.parent;
    return step;
  }

  /**
   * Shared references can multiply into more nodes than fit in memory before the count is reached.
   * So once a sampled node turns up again, the whole size is worked out ahead.
   */
  private checkSize(source: object, key: Key): void {
    let root = source;
    for (let step = this.current; step !== undefined; step = step.parent) root = step.source;
    const childrenOf = this.takeForecast(root);
    const size = childrenOf === undefined ? 0 : unfoldedSize(root, childrenOf);
    if (Math.max(size, this.nodes) > this.maxNodes) {
      throw tooLarge(this.operation, this.pathTo(key), this.maxNodes);
    }
  }

  /** Each of the two forecasts is made once for a root. */
  private takeForecast(root: object): ChildrenOf | undefined {
    this.untried ??= new Map();
    const { certain, possible } = this.untried.get(root) ?? this.forecast;
    if (certain !== undefined) {
      this.untried.set(root, { possible });
      return certain;
    }
    const isRunaway = this.nodes > BENEFIT_OF_DOUBT && this.mostlyRepeats;
    if (!isRunaway) return undefined;
    this.untried.set(root, {});
    return possible;
  }

  private refusal(source: object, key: Key): Error {
    const path = this.pathTo(key);
    return this.isInside(source) ? cycle(this.operation, path) : tooDeep(this.operation, path, this.maxDepth);
  }
}

export function cycle(operation: string, path: Key[]): CycleError {
  return new CycleError(operation, path, 'it contains itself; leave out the link that leads back');
}
