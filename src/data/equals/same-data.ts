import { bytesOf } from '../../internal/bytes.js';
import { storedValue } from '../../internal/classes.js';
import { builtinOf, copiedKeysOf, entriesOf } from '../../internal/kinds/builtins.js';
import type { Kind } from '../../internal/kinds/class-facts.js';
import { isHeldByReference, kindOf } from '../../internal/kinds/kinds.js';
import { hasPrivateState } from '../../internal/kinds/private-state/private-state.js';
import { namesIn } from '../../internal/kinds/shallow-copy.js';
import { SHALLOW } from '../../internal/limits.js';
import {
  type Dictionary,
  enumerableKeys,
  isEnumerable,
  isObject,
  isReference,
  type Key,
  ownKeys,
} from '../../internal/objects.js';
import { isContainerRoot, unwrap } from '../../internal/proxies/unwrap.js';

/**
 * Whether `next` would be no change from the frozen value `old`. It is stricter than `equals`, since the order
 * of keys and the sign of zero can be seen, and it runs none of the program's code. In doubt it says no.
 *
 * `isNew` tells which parts of `next` were only just copied. A program may hold any other part and compare it by identity.
 */
export function isSameData(old: unknown, next: unknown, isNew?: (part: object) => boolean): boolean {
  if (!isReference(old) && !isReference(next)) return Object.is(old, next);
  return areSame(old, next, 0, { isIdentity: isHeldByReference, isNew, seen: undefined });
}

/** The same, but two instances of one class are the same if their fields are. */
export function isSameValue(first: unknown, second: unknown): boolean {
  return (
    Object.is(first, second) || areSame(first, second, 0, { isIdentity: cannotBeSeenInto, seen: undefined })
  );
}

const cannotBeSeenInto = (source: object, kind: Kind): boolean =>
  kind === 'handle' || kind === 'error' || hasPrivateState(source, kind);

interface Search {
  /** Whether an object is the same only as itself. */
  isIdentity(source: object, kind: Kind): boolean;
  readonly isNew?: ((part: object) => boolean) | undefined;
  seen: Map<object, object> | undefined;
}

function areSame(old: unknown, next: unknown, depth: number, search: Search): boolean {
  if (Object.is(old, next)) return true;
  const left = unwrap(old);
  const right = unwrap(next);
  if (Object.is(left, right)) return true;
  if (!isObject(left) || !isObject(right) || depth >= SHALLOW || isContainerRoot(next)) return false;
  if (search.seen?.get(left) === right) return true;
  const kind = kindOf(left);
  if (kind !== kindOf(right) || Object.getPrototypeOf(left) !== Object.getPrototypeOf(right)) return false;
  if (kind === 'error' || search.isIdentity(left, kind) || sizeOf(left, kind) !== sizeOf(right, kind)) {
    return false;
  }
  if (search.isNew?.(right) === false) return false;
  search.seen ??= new Map();
  search.seen.set(left, right);
  if ((kind === 'map' || kind === 'set') && !haveSameEntries(left, right, kind, depth + 1, search)) {
    return false;
  }
  const ours = contentOf(left, kind);
  const theirs = contentOf(right, kind);
  return (
    ours.length === theirs.length &&
    ours.every((part, index) => areSame(part, theirs[index], depth + 1, search))
  );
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
  search: Search,
): boolean {
  const theirs = entriesOf(right, kind);
  for (const [key, value] of entriesOf(left, kind)) {
    const [otherKey, otherValue] = theirs.next().value!;
    if (!areSame(key, otherKey, depth, search) || !areSame(value, otherValue, depth, search)) return false;
  }
  return true;
}

/** All that a frozen copy keeps of an object, apart from entries. */
function contentOf(source: object, kind: Kind): unknown[] | Uint8Array {
  const fields = (keys: Key[]): unknown[] => keys.flatMap((key) => [key, (source as Dictionary)[key]]);
  if (kind === 'object') return fields(enumerableKeys(source));
  if (kind === 'instance') return fields(ownKeys(source));
  if (kind === 'binary') return bytesOf(source);
  if (Array.isArray(source)) {
    // A hole is not the same as `undefined`.
    if (source.includes(undefined) || namesIn(source).length > 0) {
      return [source.length, ...fields(Object.keys(source))];
    }
    return [undefined, ...source];
  }
  const state = builtinOf(kind).essence?.(source);
  const propertyOf = (key: Key): unknown[] => [key, storedValue(source, key), isEnumerable(source, key)];
  return [state, ...copiedKeysOf(source, kind).flatMap(propertyOf)];
}
