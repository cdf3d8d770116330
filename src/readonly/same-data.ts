import { bytesOf } from '../core/bytes.js';
import { SHALLOW } from '../core/limits.js';
import { type Dictionary, enumerableKeys, isObject, isReference, type Key } from '../core/objects.js';
import { isContainerRoot, unwrap } from '../proxy/unwrap.js';
import { builtinOf, copiedKeysOf, entriesOf } from '../values/builtins.js';
import type { Kind } from '../values/class-facts.js';
import { keepsIdentity, kindOf } from '../values/kinds.js';

/**
 * Whether `next` would be no change from the frozen value `old`. It is stricter than `equals`, since the order
 * of keys and the sign of zero can be seen, and it runs none of the program's code. In doubt it says no.
 */
export function isSameData(old: unknown, next: unknown, depth = 0, seen?: Map<object, object>): boolean {
  if (Object.is(old, next)) return true;
  if (!isReference(old) && !isReference(next)) return false;
  const left = unwrap(old);
  const right = unwrap(next);
  if (Object.is(left, right)) return true;
  if (!isObject(left) || !isObject(right) || depth >= SHALLOW || isContainerRoot(next)) return false;
  if (seen?.get(left) === right) return true;
  const kind = kindOf(left);
  if (kind !== kindOf(right) || Object.getPrototypeOf(left) !== Object.getPrototypeOf(right)) return false;
  if (kind === 'error' || keepsIdentity(left, kind)) return false;
  if (sizeOf(left, kind) !== sizeOf(right, kind)) return false;
  const pairs = (seen ?? new Map()).set(left, right);
  if ((kind === 'map' || kind === 'set') && !haveSameEntries(left, right, kind, depth + 1, pairs))
    return false;
  const ours = partsOf(left, kind);
  const theirs = partsOf(right, kind);
  if (ours.length !== theirs.length) return false;
  return ours.every((part, index) => isSameData(part, theirs[index], depth + 1, pairs));
}

function sizeOf(source: object, kind: Kind): number | undefined {
  if (kind === 'array') return (source as unknown[]).length;
  return kind === 'map' || kind === 'set' ? (source as Set<unknown>).size : undefined;
}

function haveSameEntries(
  left: object,
  right: object,
  kind: 'map' | 'set',
  depth: number,
  seen: Map<object, object>,
): boolean {
  const theirs = entriesOf(right, kind);
  for (const [key, value] of entriesOf(left, kind)) {
    const [otherKey, otherValue] = theirs.next().value!;
    if (!isSameData(key, otherKey, depth, seen) || !isSameData(value, otherValue, depth, seen)) return false;
  }
  return true;
}

/** All that a frozen copy keeps of an object, apart from entries. */
function partsOf(source: object, kind: Kind): unknown[] | Uint8Array {
  const fields = (keys: Key[]): unknown[] => keys.flatMap((key) => [key, (source as Dictionary)[key]]);
  if (kind === 'object') return fields(enumerableKeys(source));
  if (kind === 'binary') return bytesOf(source);
  if (Array.isArray(source)) {
    // A hole is not the same as `undefined`.
    if (source.includes(undefined)) return [source.length, ...fields(Object.keys(source))];
    return [undefined, ...source];
  }
  const state = builtinOf(kind).essence?.(source);
  const keys = copiedKeysOf(source, kind);
  return [state, ...keys.map((key) => [key, Object.getOwnPropertyDescriptor(source, key)])];
}
