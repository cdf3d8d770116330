import type { Limits } from '../core/limits.js';
import {
  type Dictionary,
  enumerableSymbols,
  hasOwn,
  isEnumerable,
  isReference,
  type Key,
  ownValue,
  put,
} from '../core/objects.js';
import type { Step } from '../core/walk.js';
import { isMissing, unwrap } from '../core/wrapper.js';
import { commonKindOf } from '../values/kinds.js';
import { isList, isRecord } from '../values/records.js';
import { LayerCopier } from './layer-copier.js';

/** The plain object that `value` is, or is a view of. */
function recordBehind(value: unknown): object | undefined {
  if (!isReference(value) || Array.isArray(value)) return undefined;
  const kind = commonKindOf(value);
  if (kind !== undefined) return kind === 'object' ? value : undefined;
  return isRecord(value) ? (unwrap(value) as object) : undefined;
}

/** Plain data is ruled out first, since the question for a placeholder is slow. */
function isAbsent(value: unknown): boolean {
  if (!isReference(value)) return value === undefined;
  return !Array.isArray(value) && commonKindOf(value) === undefined && isMissing(value);
}

/**
 * Reads the first two layers side by side, so that nothing is copied only to be replaced. Each further layer is
 * written into that result, which keeps many layers linear.
 */
export class Merger extends LayerCopier {
  private ownsEarlier = false;
  /** Where the walk stands in the other layer. Each has its own ancestors, since one may hold the other. */
  private parked: Step | undefined = undefined;

  constructor(
    limits: Limits,
    private readonly concatenates: boolean,
  ) {
    super('merge', limits);
  }

  mergeAll(layers: object[]): object {
    let merged = this.combine(layers[0] ?? {}, layers[1], '');
    this.ownsEarlier = true;
    for (let index = 2; index < layers.length; index++) merged = this.combine(merged, layers[index], '');
    return merged as object;
  }

  private combine(earlier: unknown, later: unknown, key: Key): unknown {
    if (!isReference(later)) return later === undefined ? this.keep(earlier, key) : later;
    const laterRecord = recordBehind(later);
    const earlierRecord = laterRecord && recordBehind(earlier);
    if (earlierRecord === undefined) return this.replace(earlier, later, key);
    if (!this.ownsEarlier) {
      this.switchLayer();
      this.walk.enter(earlierRecord, key);
      this.switchLayer();
    }
    this.walk.enter(laterRecord!, key);
    const merged = this.combineRecords(earlier as Dictionary, later as Dictionary);
    this.walk.leave();
    this.parked = this.parked?.parent;
    return merged;
  }

  private replace(earlier: unknown, later: object, key: Key): unknown {
    const copy = this.copy(later, key);
    if (copy === undefined) return this.keep(earlier, key);
    const joins = this.concatenates && isList(earlier) && isList(copy);
    return joins ? [...(this.keep(earlier, key) as unknown[]), ...copy] : copy;
  }

  private keep(earlier: unknown, key: Key): unknown {
    if (this.ownsEarlier || !isReference(earlier)) return earlier;
    this.switchLayer();
    const copy = this.copy(earlier, key);
    this.switchLayer();
    return copy;
  }

  private combineRecords(earlier: Dictionary, later: Dictionary): object {
    if (this.ownsEarlier) {
      this.overlayFields(earlier, later, Object.keys(later));
      this.overlayFields(earlier, later, enumerableSymbols(later));
      return earlier;
    }
    const merged = {};
    this.pairFields(merged, earlier, Object.keys(earlier), later, Object.keys(later));
    this.pairFields(merged, earlier, enumerableSymbols(earlier), later, enumerableSymbols(later));
    return merged;
  }

  private overlayFields(merged: object, later: Dictionary, keys: Key[]): void {
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index]!;
      const value = later[key];
      const before = isReference(value) ? ownValue(merged, key) : undefined;
      const after = this.combine(before, value, key);
      if (after !== before) put(merged, key, after);
    }
  }

  private pairFields(
    merged: object,
    earlier: Dictionary,
    keys: Key[],
    later: Dictionary,
    laterKeys: Key[],
  ): void {
    let paired = 0;
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index]!;
      const value = earlier[key];
      if (isAbsent(value)) continue;
      // The slow question is asked last.
      const isPaired = key === laterKeys[index] || (hasOwn(later, key) && isEnumerable(later, key));
      if (isPaired) paired++;
      put(merged, key, this.combine(value, isPaired ? later[key] : undefined, key));
    }
    if (paired === laterKeys.length) return;
    for (const key of laterKeys) if (!hasOwn(merged, key)) this.copyField(merged, key, later[key]);
  }

  private switchLayer(): void {
    const { current } = this.walk;
    this.walk.current = this.parked;
    this.parked = current;
  }
}
