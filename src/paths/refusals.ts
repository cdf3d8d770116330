import { PathError } from '../core/errors.js';
import { hasOwn, isObject, type Key } from '../core/objects.js';
import { APPEND, formatPath } from '../core/path-format.js';
import { nounFor } from '../values/builtins.js';
import { isPlainKind, roughKindOf } from '../values/kinds.js';

// A property put on a Map or a Date would be lost by every copy and export.
export function canTakeKey(source: unknown, key: Key): boolean {
  if (!isObject(source)) return false;
  if (key === APPEND) return Array.isArray(source);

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
