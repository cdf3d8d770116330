import { LimitError } from './errors.js';
import { isErrorNamed, isObject, type Key } from './objects.js';

export const MAX_DEPTH = 1000;
export const MAX_NODES = 10_000_000;

/** Plain recursion is the fastest way through data, and nearly all data is shallow. Past this depth, more care is taken. */
export const SHALLOW = 64;

/** V8 hashes a longer name by its length alone, so that many of them take quadratic time. */
export const LONGEST_HASHED = 16_383;

/**
 * The limits on depth and size that many functions take.
 *
 * @example
 * toArray([[1]], { maxDepth: 1 } satisfies Limits); // throws LimitError
 */
export interface Limits {
  /** How many levels deep the data may be. Default 1,000. */
  maxDepth?: number;
  /** How many objects and arrays the result may have. A shared one counts each time. Default 10,000,000. */
  maxNodes?: number;
}

export const maxDepthOf = (limits: Limits): number => limits.maxDepth ?? MAX_DEPTH;

export const maxNodesOf = (limits: Limits): number => limits.maxNodes ?? MAX_NODES;

export function tooDeep(operation: string, path: readonly Key[], maxDepth: number, where = ''): LimitError {
  const reason = `it is nested deeper than ${maxDepth} levels${where}; flatten the data, or raise maxDepth`;
  return new LimitError(operation, path, reason);
}

export const tooManyNodes = (maxNodes: number): string =>
  `the result has more than ${maxNodes} objects and arrays; use a part of it, or raise maxNodes`;

export function pathTooLong(operation: string, path: readonly Key[], maxDepth: number): LimitError {
  return new LimitError(operation, path, `the path has more than ${maxDepth} keys; use a shorter one`);
}

/** Engines agree on no class or code for this. Firefox throws an InternalError, and V8 a SyntaxError if it is compiling a RegExp. */
export function isStackOverflow(error: unknown): boolean {
  return (
    isObject(error) &&
    /^(Maximum call stack size|too much recursion|Invalid regular expression: .*: (Stack overflow|Maximum call))/.test(
      (error as Error).message,
    )
  );
}

/** Raised limits may be more than the engine can do, which is a LimitError too. */
export function withinEngine<Result>(operation: string, run: () => Result, pathOf?: () => Key[]): Result {
  try {
    return run();
  } catch (cause) {
    const isTooLong = isErrorNamed(cause, 'RangeError') && /string length|out of memory/i.test(cause.message);
    if (!isTooLong && !isStackOverflow(cause)) throw cause;
    const reason = `it is too ${isTooLong ? 'large' : 'deep'} for this engine; split it into parts`;
    throw new LimitError(operation, pathOf?.() ?? [], reason, { cause });
  }
}
