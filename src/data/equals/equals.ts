import { commonKindOf } from '../../internal/kinds/kinds.js';
import { SHALLOW } from '../../internal/limits.js';
import { type Dictionary, enumerableKeys, isEnumerable, isObject, remember } from '../../internal/objects.js';
import { unwrap } from '../../internal/proxies/unwrap.js';
import { isSparse, sparseIndexes } from '../../internal/sparse.js';
import { compareOthers, isSameScalar, type Trial } from './comparisons.js';
import { Fingerprints } from './fingerprint.js';

/** One object in so many is remembered, to notice data that is shared or cyclic. */
const SAMPLE_INTERVAL = 4096;

/** A trial that waits for the answer about a pair, with the state to go back to should the pair differ. */
interface Attempt {
  readonly trial: Trial;
  readonly pending: number;
  assumed: number;
}

/** Recurses through plain data. What is deep or of another kind waits on a list, so that depth is no limit. */
class Comparison {
  private nodes = 0;
  private samples: Set<object> | undefined;
  private readonly pending: Trial[] = [];
  /** Pairs that are equal, or taken to be while they are compared, which is what ends a cycle. */
  private partners: Map<object, Set<object>> | undefined;
  /** The same pairs in order, so that a trial that fails can take its own back. */
  private readonly assumed: [partners: Set<object>, partner: object][] = [];
  private fingerprints: Fingerprints | undefined;
  /** Whether plain data is remembered too, as it must be once it may be cyclic or shared. */
  private isCareful = false;

  run(left: unknown, right: unknown): boolean {
    const { pending } = this;
    const attempts: Attempt[] = [];
    let isEqual = this.compare(left, right, 0);
    for (;;) {
      let attempt = attempts.at(-1);
      if (isEqual && pending.length > (attempt?.pending ?? 0)) {
        const trial = pending.pop()!;
        attempt = { trial, pending: pending.length, assumed: 0 };
        attempts.push(attempt);
      } else if (attempt === undefined) {
        return isEqual;
      } else if (!isEqual) {
        pending.length = attempt.pending;
        for (const [partners, partner] of this.assumed.splice(attempt.assumed)) partners.delete(partner);
      }
      const step = attempt.trial.next(isEqual);
      attempt.assumed = this.assumed.length;
      if (step.done) attempts.pop();
      isEqual = step.done ? step.value : this.compare(step.value[0], step.value[1], 0);
    }
  }

  /** False if the two differ. True if they are equal, provided that all that is pending turns out so. */
  private compare(left: unknown, right: unknown, depth: number): boolean {
    if (!isObject(left) || !isObject(right)) return this.compareAny(left, right, depth);
    const kind = commonKindOf(left);
    if (kind === undefined || kind !== commonKindOf(right)) return this.compareAny(left, right, depth);
    if (kind === 'date') return isSameScalar((left as Date).getTime(), (right as Date).getTime());
    this.nodes++;
    if ((this.nodes % SAMPLE_INTERVAL === 0 && this.isRepeat(left)) || depth >= SHALLOW) {
      this.isCareful = true;
    }
    if (this.isCareful) {
      if (depth >= SHALLOW) return this.postpone(later(left, right));
      if (!this.assume(left, right)) return true;
    }
    return kind === 'array'
      ? this.compareItems(left as unknown[], right as unknown[], depth + 1)
      : this.compareFields(left as Dictionary, right as Dictionary, depth + 1);
  }

  private compareAny(first: unknown, second: unknown, depth: number): boolean {
    const left = unwrap(first);
    const right = unwrap(second);
    if (isSameScalar(left, right)) return true;
    if (!isObject(left) || !isObject(right)) return false;
    if (left !== first || right !== second) return this.compare(left, right, depth);
    if (!this.assume(left, right)) return true;
    this.fingerprints ??= new Fingerprints('sharp');
    return this.postpone(compareOthers(left, right, this.fingerprints));
  }

  private compareItems(left: unknown[], right: unknown[], depth: number): boolean {
    if (left.length !== right.length) return false;
    if (isSparse(left) && isSparse(right)) {
      const indexes = new Set([...sparseIndexes(left)!, ...sparseIndexes(right)!]);
      return [...indexes].every((index) => this.compare(left[index], right[index], depth));
    }
    for (let index = 0; index < left.length; index++) {
      const ours = left[index];
      const theirs = right[index];
      if (ours !== theirs && !this.compare(ours, theirs, depth)) return false;
    }
    return true;
  }

  private compareFields(left: Dictionary, right: Dictionary, depth: number): boolean {
    const keys = enumerableKeys(left);
    const rightKeys = enumerableKeys(right);
    if (keys.length !== rightKeys.length) return false;
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index]!;
      // Equal data mostly has its keys in one order, which saves the lookup.
      if (key !== rightKeys[index] && !isEnumerable(right, key)) return false;
      const ours = left[key];
      const theirs = right[key];
      if (ours !== theirs && !this.compare(ours, theirs, depth)) return false;
    }
    return true;
  }

  private isRepeat(sample: object): boolean {
    this.samples ??= new Set();
    if (this.samples.has(sample)) return true;
    this.samples.add(sample);
    return false;
  }

  /** Tells whether the pair is new. */
  private assume(left: object, right: object): boolean {
    this.partners ??= new Map();
    const partners = remember(this.partners, left, () => new Set());
    if (partners.has(right)) return false;
    partners.add(right);
    this.assumed.push([partners, right]);
    return true;
  }

  private postpone(trial: Trial): true {
    this.pending.push(trial);
    return true;
  }
}

function* later(left: object, right: object): Trial {
  return yield [left, right];
}

/**
 * Compares two values deeply, including views, containers, Maps, Sets and cycles. The order of keys and entries does
 * not matter.
 *
 * @example
 * equals(new ReadOnlyMap({ ids: new Set([1, 2]) }), { ids: new Set([2, 1]) }); // => true
 */
export function equals(first: unknown, second: unknown): boolean {
  return first === second || new Comparison().run(first, second);
}
