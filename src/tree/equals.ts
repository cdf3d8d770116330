import { bytesOf } from '../core/bytes.js';
import { isClassInstance, type Kind, kindOf } from '../values/kinds.js';
import { type Dictionary, enumerableKeys, isObject, methodOf } from '../core/objects.js';
import { hasPrivateState } from '../values/private-state.js';
import { unwrap } from '../core/wrapper.js';

/** A comparison yields each pair of children and is told whether they are equal. No recursion, so no depth limit. */
type Comparison = Generator<[unknown, unknown], boolean, boolean>;

/** Pairs that are equal, or taken to be while they are compared, which is what ends a cycle. */
class Assumptions {
  private readonly partners = new Map<object, Set<object>>();
  private readonly trail: [object, object][] = [];

  has(left: object, right: object): boolean {
    return this.partners.get(left)?.has(right) === true;
  }

  /** Returns the mark to go back to, should the pair differ. */
  add(left: object, right: object): number {
    this.partners.set(left, (this.partners.get(left) ?? new Set<object>()).add(right));
    return this.trail.push([left, right]) - 1;
  }

  retractTo(mark: number): void {
    for (const [left, right] of this.trail.splice(mark)) this.partners.get(left)!.delete(right);
  }
}

/**
 * Deep equality by value, across views, containers, collections and cycles. The order of keys and entries does
 * not matter, and `NaN` equals `NaN`.
 *
 * @example
 * equals(new ReadOnlyMap({ ids: new Set([1, 2]) }), { ids: new Set([2, 1]) }); // => true
 */
export function equals(first: unknown, second: unknown): boolean {
  const assumptions = new Assumptions();
  const open: { comparison: Comparison; mark: number }[] = [];

  // For a pair that needs a comparison the answer is provisional: a new generator ignores what it is sent.
  function start(left: unknown, right: unknown): boolean {
    if (left === right || Object.is(left, right)) return true;
    if (!isObject(left) || !isObject(right)) return false;
    if (!assumptions.has(left, right)) {
      open.push({ comparison: compare(left, right), mark: assumptions.add(left, right) });
    }
    return true;
  }

  let isEqual = start(unwrap(first), unwrap(second));
  for (let current = open.at(-1); current !== undefined; current = open.at(-1)) {
    const step = current.comparison.next(isEqual);
    if (step.done) {
      open.pop();
      isEqual = step.value;
      if (!isEqual) assumptions.retractTo(current.mark);
    } else {
      isEqual = start(unwrap(step.value[0]), unwrap(step.value[1]));
    }
  }
  return isEqual;
}

function* compare(left: object, right: object): Comparison {
  const kind = kindOf(left);
  if (kind !== kindOf(right) || kind === 'opaque' || kind === 'weak') return false;
  if (isClassInstance(left, kind) || isClassInstance(right, kind)) {
    if (Object.getPrototypeOf(left) !== Object.getPrototypeOf(right)) return false;
    if (hasPrivateState(left) && !(yield* comparePrivateState(left, right))) return false;
  }
  if (kind === 'array') return yield* compareItems(left as unknown[], right as unknown[]);
  if (kind === 'map' || kind === 'set') {
    return yield* compareEntries(entriesOf(left, kind), entriesOf(right, kind));
  }
  if (kind === 'binary') return haveSameBytes(left, right);
  if (kind === 'object' || kind === 'instance') {
    return yield* compareFields(left as Dictionary, right as Dictionary);
  }
  return yield [essenceOf(left, kind), essenceOf(right, kind)];
}

// What cannot be seen is not taken to be equal.
function* comparePrivateState(left: object, right: object): Comparison {
  const equalsItself = methodOf(left, 'equals');
  if (equalsItself !== undefined) return equalsItself.call(left, right) === true;
  const toJSON = methodOf(left, 'toJSON');
  return toJSON !== undefined && (yield [toJSON.call(left), toJSON.call(right)]);
}

function essenceOf(source: object, kind: Kind): unknown {
  if (kind === 'date' || kind === 'boxed') return source.valueOf();
  if (kind === 'headers') return [...(source as Headers)];
  if (kind !== 'error') return String(source);
  const { name, message, cause, errors } = source as AggregateError;
  return { ...source, name, message, cause, errors };
}

function* compareItems(left: unknown[], right: unknown[]): Comparison {
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) {
    if (left[index] !== right[index] && !(yield [left[index], right[index]])) return false;
  }
  return true;
}

function* compareFields(left: Dictionary, right: Dictionary): Comparison {
  const keys = enumerableKeys(left);
  if (keys.length !== enumerableKeys(right).length) return false;
  for (const key of keys) {
    if (!Object.prototype.propertyIsEnumerable.call(right, key) || !(yield [left[key], right[key]])) {
      return false;
    }
  }
  return true;
}

function entriesOf(collection: object, kind: Kind): [key: unknown, value: unknown][] {
  if (kind === 'set') return Array.from(collection as Set<unknown>, (item) => [unwrap(item), true]);
  return Array.from(collection as Map<unknown, unknown>, ([key, value]) => [unwrap(key), value]);
}

function* compareEntries(left: [unknown, unknown][], right: [unknown, unknown][]): Comparison {
  if (left.length !== right.length) return false;
  const byKey = new Map(right.map((entry) => [entry[0], entry]));
  const unmatched = new Set(right);
  for (const entry of left) {
    const sameKey = byKey.get(entry[0]);
    if (sameKey !== undefined && unmatched.has(sameKey) && (yield [entry[1], sameKey[1]])) {
      unmatched.delete(sameKey);
    } else if (!isObject(entry[0]) || !(yield* takeEqual(entry, unmatched))) return false;
  }
  return true;
}

function* takeEqual(entry: unknown, candidates: Set<unknown>): Comparison {
  for (const candidate of candidates) if (yield [entry, candidate]) return candidates.delete(candidate);
  return false;
}

function haveSameBytes(left: object, right: object): boolean {
  if (Reflect.get(left, Symbol.toStringTag) !== Reflect.get(right, Symbol.toStringTag)) return false;
  const [leftBytes, rightBytes] = [bytesOf(left), bytesOf(right)];
  return (
    leftBytes.length === rightBytes.length && leftBytes.every((byte, index) => byte === rightBytes[index])
  );
}
