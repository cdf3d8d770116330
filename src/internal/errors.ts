import type { Key } from './objects.js';
import { formatPath } from './path-format.js';

/** Every message has this shape. None quotes a value, since configuration holds secrets. */
function describe(operation: string, path: readonly Key[], reason: string): string {
  return `Cannot ${operation} ${formatPath(path)}: ${reason}`;
}

/** The reason in one of our messages, without the operation and the path, in which a key may be part of a value. */
export function reasonOf(error: Error & { path: readonly Key[] }): string {
  const place = `${formatPath(error.path)}: `;
  return error.message.slice(error.message.indexOf(place) + place.length);
}

export const READ_ONLY = 'it is read-only; toOptions() gives a writable copy';

class ErrorWithPath extends Error {
  /** The keys from the root to the value that caused the error. */
  readonly path: readonly Key[];

  constructor(operation: string, path: readonly Key[], reason: string, options?: { cause?: unknown }) {
    super(describe(operation, path, reason), options);
    this.path = path;
  }
}

/**
 * Thrown when you write to read-only data, or call a method that needs the real object behind a view. It is a
 * `TypeError`.
 *
 * @example
 * set(readonly({ a: 1 }), 'a', 2); // throws ReadOnlyError: Cannot set a: it is read-only
 */
export class ReadOnlyError extends TypeError {
  override readonly name = 'ReadOnlyError';
  readonly code = 'NESTBOX_READ_ONLY';
  /** The keys from the root that you wrote through to the value. */
  readonly path: readonly Key[];

  constructor(operation: string, path: readonly Key[], reason = READ_ONLY, options?: { cause?: unknown }) {
    super(describe(operation, path, reason), options);
    this.path = path;
  }
}

/**
 * Thrown when you read a missing key of a strict `ReadOnlyMap`, `get` an undeclared key of a configuration, or use a bag's placeholder as a value.
 *
 * @example
 * new ReadOnlyMap({ port: 80 }, { strict: true }).get('prot'); // throws MissingKeyError
 */
export class MissingKeyError extends ErrorWithPath {
  override readonly name = 'MissingKeyError';
  readonly code = 'NESTBOX_MISSING_KEY';
}

/**
 * Thrown when a path is malformed, or when the value at a path does not allow the operation.
 *
 * @example
 * set({ port: 80 }, 'port.max', 1); // throws PathError
 */
export class PathError extends ErrorWithPath {
  override readonly name = 'PathError';
  readonly code = 'NESTBOX_PATH';
}

/**
 * Thrown when data contains itself and the result has to be a tree, as JSON does.
 *
 * @example
 * const loop: unknown[] = [];
 * loop.push(loop);
 * toArray(loop); // throws CycleError
 */
export class CycleError extends ErrorWithPath {
  override readonly name = 'CycleError';
  readonly code = 'NESTBOX_CYCLE';
}

/**
 * Thrown when data is deeper, larger or longer than a limit allows.
 *
 * @example
 * parse('[[[]]]', { maxDepth: 2 }); // throws LimitError
 */
export class LimitError extends ErrorWithPath {
  override readonly name = 'LimitError';
  readonly code = 'NESTBOX_LIMIT';
}

/** A position in a text, counted from 1. */
export interface Position {
  line?: number;
  column?: number;
}

/**
 * Thrown when a text is not JSON, or when JSON cannot hold a value.
 *
 * @example
 * parse('[1,]'); // throws JsonError: Cannot parse the root: a trailing comma at line 1, column 3
 */
export class JsonError extends ErrorWithPath {
  override readonly name = 'JsonError';
  readonly code = 'NESTBOX_JSON';
  /** The line of the text, from 1. Set when parsing, and by `stringifyLines`. */
  readonly line: number | undefined;
  /** The column in that line, from 1. Set when parsing. */
  readonly column: number | undefined;

  constructor(operation: string, path: readonly Key[], reason: string, position: Position = {}) {
    super(operation, path, reason);
    this.line = position.line;
    this.column = position.column;
  }
}

/** One thing that is wrong with input. */
export interface Issue {
  readonly path: readonly Key[];
  /** A variable's name, a file's name, `'query'`, `'defaults'`, or `'layers[n]'` for a layer of plain data. */
  readonly origin: string;
  readonly message: string;
}

const MAX_ISSUES_SHOWN = 100;

const describeIssue = ({ path, origin, message }: Issue): string =>
  `${origin}: ${path.length > 0 ? `${formatPath(path)}: ` : ''}${message}`;

/**
 * Thrown when a configuration or a query is invalid. It lists all the problems at once.
 *
 * @example
 * parseQuery('page=x', { defaults: { page: 1 } }); // throws InputError: Cannot read the query: it has 1 problem
 */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly code = 'NESTBOX_INPUT';
  /** The path of the first issue. */
  readonly path: readonly Key[];
  /** Each problem, as `{ path, origin, message }`. The origin is a variable's name, a file's name or a layer. */
  readonly issues: readonly Issue[];

  constructor(operation: string, issues: readonly Issue[]) {
    const lines = issues.slice(0, MAX_ISSUES_SHOWN).map(describeIssue);
    if (issues.length > lines.length) lines.push('and more, in error.issues');
    const summary = `Cannot ${operation}: it has ${issues.length} problem${issues.length === 1 ? '' : 's'}`;
    super([summary, ...lines].join('\n  '));
    this.path = issues[0]?.path ?? [];
    this.issues = issues;
  }
}
