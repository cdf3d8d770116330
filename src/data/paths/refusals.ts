import { attempt } from '../../internal/calls.js';
import { classAccessor } from '../../internal/classes.js';
import { PathError } from '../../internal/errors.js';
import { nounFor } from '../../internal/kinds/builtins.js';
import { factsAbout } from '../../internal/kinds/class-facts.js';
import { isDeclaredOpaque } from '../../internal/kinds/registry.js';
import { hasOwn, isObject, type Key, toIndex } from '../../internal/objects.js';
import { APPEND, formatPath } from '../../internal/path-format.js';
import { unwrap } from '../../internal/proxies/unwrap.js';
import { entryKeyIn } from './access.js';

// These ask what class a value has, and not `kindOf`. So a bundle with `set` is spared the detection of handles.

// A property put on a Map or a Date would be lost by every copy and export.
export function canTakeKey(source: unknown, key: Key): boolean {
  if (!isObject(source)) return false;
  if (key === APPEND) return Array.isArray(source);

  if (
    Array.isArray(source) ||
    Object.getPrototypeOf(source) === Object.prototype ||
    isDeclaredOpaque(source)
  ) {
    return true;
  }
  const { kind } = factsAbout(source);
  if (kind === 'binary') return hasOwn(source, key);
  return /^(object|instance|error|handle)$/.test(kind) || classAccessor(source, key)?.set !== undefined;
}

/** Why `source`, which is at `path`, cannot take `key`. */
export function whyNoKey(source: unknown, path: readonly Key[], key: Key): string {
  const refused = key === APPEND ? 'items' : `the key ${formatPath([key])}`;
  return `${formatPath(path)} is ${nounFor(source)}, so it cannot have ${refused}; replace it first`;
}

/** This path does not lead to an entry that `holder` has. To report that nothing was there would hide that it stays. */
export function refuseUnreachableEntry(holder: unknown, keys: readonly Key[], depth = keys.length - 1): void {
  const source = unwrap(holder);
  const kind = isObject(source) && !isDeclaredOpaque(source) ? factsAbout(source).kind : '';
  if (!/^(map|set|weak|params|headers)$/.test(kind)) return;
  const collection = holder as Map<unknown, unknown>;
  const key = keys[depth]!;
  const isItem = kind === 'set' && (toIndex(key) ?? Infinity) < collection.size;
  const isThere = isItem || (attempt(() => collection.has(entryKeyIn(collection, key))) ?? true);
  if (isThere) throw new PathError('delete', keys, whyNoKey(source, keys.slice(0, depth), key));
}

export function emptyPathError(operation: string, path: Key[]): PathError {
  return new PathError(operation, path, 'the path is empty; name a key');
}
