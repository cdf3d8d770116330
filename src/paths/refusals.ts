import { LimitError, PathError } from '../core/errors.js';
import { hasOwn, isObject, type Key, toIndex } from '../core/objects.js';
import { APPEND, formatPath } from '../core/path-format.js';
import { nounFor } from '../values/builtins.js';
import { isPlainKind, roughKindOf } from '../values/kinds.js';

const MAX_INDEX_GAP = 1000;

// A property put on a Map or a Date, or at -1 in an array, would be lost by every copy and export.
export function canTakeKey(source: unknown, key: Key): boolean {
  if (!isObject(source)) return false;
  if (key === APPEND) return Array.isArray(source);
  if (Array.isArray(source) && /^-?[\d.]+$/.test(String(key))) return toIndex(key) !== undefined;
  const kind = roughKindOf(source);
  if (kind === 'binary') return hasOwn(source, key);
  return isPlainKind(kind) || kind === 'instance' || kind === 'error' || kind === 'handle';
}

/** Why `source`, which is at `path`, cannot take `key`. */
export function whyNoKey(source: unknown, path: readonly Key[], key: Key): string {
  const refused = key === APPEND ? 'items' : `the key ${formatPath([key])}`;
  return `${formatPath(path)} is ${nounFor(source)}, so it cannot have ${refused}; replace it first`;
}

export function emptyPathError(operation: string, path: Key[]): PathError {
  return new PathError(operation, path, 'the path is empty; name a key');
}

export const leavesGap = (length: number): string =>
  `it would leave a gap in the array, whose next index is ${length}`;

export function gapError(path: Key[], length: number): PathError {
  return new PathError('set', path, `${leavesGap(length)}; if the numbers are ids, assign {} first`);
}

/** Refuses a write that would make a huge sparse array out of one number from outside. */
export function checkArrayGrowth(array: unknown[], key: Key, value: unknown, pathOf: () => Key[]): void {
  const end = key === 'length' ? Number(value) : toIndex(key);
  if (end !== undefined && end > array.length + MAX_INDEX_GAP) {
    const reason = `it is more than ${MAX_INDEX_GAP} past the end of the array; use an object for sparse keys`;
    throw new LimitError('set', pathOf(), reason);
  }
}
