import { CycleError, LimitError, PathError } from '../../internal/errors.js';
import { type Limits, maxDepthOf, SHALLOW, tooDeep, withinEngine } from '../../internal/limits.js';
import type { Key } from '../../internal/objects.js';
import { Budget, type Export } from './budget.js';

/** An object or array that a walk is inside. A chain of these is cheap to keep, and a path is rarely needed. */
export interface Level {
  readonly source: object;
  readonly key: Key;
  readonly parent: Level | undefined;
  readonly depth: number;
}

export function pathOf(last: Level | undefined): Key[] {
  const keys: Key[] = [];
  for (let level = last; level?.parent !== undefined; level = level.parent) keys.push(level.key);
  return keys.reverse();
}

/** One descent through a tree. It knows its path, and refuses a cycle, too much depth and too large a result. */
export class Walk {
  /** Where the walk is. A merge goes through several trees at once, and sets this for each. */
  current: Level | undefined = undefined;
  readonly budget: Budget;
  readonly maxDepth: number;
  private replacements = 0;
  /** All that lies on a deep path. To search such a path for each object would take quadratic time. */
  private onDeepPaths: Set<object> | undefined = undefined;

  constructor(
    readonly operation: string,
    limits: Limits,
    exported?: Export,
  ) {
    this.maxDepth = maxDepthOf(limits);
    this.budget = new Budget(limits, exported);
  }

  run<Result>(root: unknown, descend: () => Result): Result {
    this.budget.root = root;
    return withinEngine(this.operation, descend, () => pathOf(this.current));
  }

  /** The number of levels above the next object that is entered. */
  get depth(): number {
    return this.current === undefined ? 0 : this.current.depth + 1;
  }

  /** Steps into `source`, the child `key` of the current object, which has that many `values` of its own. */
  enter(source: object, key: Key, values = 0): void {
    const { depth } = this;
    if (this.levelOf(source) !== undefined) throw cycle(this.operation, this.pathTo(key));
    if (depth >= this.maxDepth) throw tooDeep(this.operation, this.pathTo(key), this.maxDepth);
    this.check(this.budget.spendNode(source, values), key);
    this.current = { source, key, parent: this.current, depth };
    if (depth >= SHALLOW) this.noteDeepPath(this.current);
  }

  private noteDeepPath(last: Level): void {
    this.onDeepPaths ??= new Set();
    this.onDeepPaths.add(last.source);
    if (last.depth > SHALLOW) return;
    for (let level = last.parent; level !== undefined; level = level.parent) {
      this.onDeepPaths.add(level.source);
    }
  }

  leave(): void {
    this.current = this.current!.parent;
  }

  /** Throws the budget's refusal, if there is one. */
  check(refusal: string | undefined, key: Key): void {
    if (refusal !== undefined) throw new LimitError(this.operation, this.pathTo(key), refusal);
  }

  /** The error for a child that the operation cannot take. */
  refusal(key: Key, reason: string, options?: { cause: unknown }): PathError {
    return new PathError(this.operation, this.pathTo(key), reason, options);
  }

  /** Goes on to the result of a `toJSON`. That adds no step to the path, but must not go on for ever either. */
  replacing<Result>(key: Key, visit: () => Result): Result {
    this.replacements++;
    if (this.replacements > this.maxDepth) throw tooDeep(this.operation, this.pathTo(key), this.maxDepth);
    const result = visit();
    this.replacements--;
    return result;
  }

  /** The path to the child `key` of the current object. */
  pathTo(key: Key): Key[] {
    return this.current === undefined ? [] : [...pathOf(this.current), key];
  }

  /** The level by which the walk entered `source`, if it is still inside it. */
  levelOf(source: object): Level | undefined {
    let level = this.current;
    if (level !== undefined && level.depth >= SHALLOW && !this.onDeepPaths!.has(source)) return undefined;
    while (level !== undefined && level.source !== source) level = level.parent;
    return level;
  }
}

export function cycle(operation: string, path: Key[]): CycleError {
  return new CycleError(operation, path, 'it contains itself; remove the reference that leads back');
}
