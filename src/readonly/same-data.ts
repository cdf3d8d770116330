import { bytesOf } from '../core/bytes.js';
import { SHALLOW } from '../core/limits.js';
import { type Dictionary, enumerableKeys, isObject } from '../core/objects.js';
import { isContainerRoot, unwrap } from '../proxy/unwrap.js';
import { builtinOf } from '../values/builtins.js';
import { isCollectionKind, isKept, type Kind, kindOf } from '../values/kinds.js';

/**
 * Whether `next` would be no change from the frozen value `old`. It is stricter than `equals`, since the order
 * of keys and the sign of zero can be seen, and it runs none of the program's code. In doubt it says no.
 */
export function isSameData(old: unknown, next: unknown, depth = 0, seen?: Map<object, object>): boolean {
  const left = unwrap(old);
  const right = unwrap(next);
  if (Object.is(left, right)) return true;
  if (!isObject(left) || !isObject(right) || depth >= SHALLOW || isContainerRoot(next)) return false;
  if (seen?.get(left) === right) return true;
  const kind = kindOf(left);
  if (kind !== kindOf(right) || Object.getPrototypeOf(left) !== Object.getPrototypeOf(right)) return false;
  if (kind === 'error' || isKept(left, kind)) return false;
  const pairs = (seen ?? new Map()).set(left, right);
  const [ours, theirs] = [partsOf(left, kind), partsOf(right, kind)];
  return (
    ours.length === theirs.length &&
    ours.every((part, index) => isSameData(part, theirs[index], depth + 1, pairs))
  );
}

function partsOf(source: object, kind: Kind): unknown[] | Uint8Array {
  if (kind === 'object') return enumerableKeys(source).flatMap((key) => [key, (source as Dictionary)[key]]);
  if (kind === 'binary') return bytesOf(source);
  return isCollectionKind(kind) ? [...(source as unknown[])] : [builtinOf(kind).essence!(source)];
}
