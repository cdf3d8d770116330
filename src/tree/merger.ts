import type { Limits } from '../core/limits.js';
import { type Dictionary, enumerableSymbols, isReference, type Key, ownValue, put } from '../core/objects.js';
import type { Step } from '../core/walk.js';
import { unwrap } from '../proxy/unwrap.js';
import { isList, mergesInto } from '../values/records.js';
import { LayerCopier } from './layer-copier.js';

/** An object that one layer has under a key. It is read only if no later layer replaces it. */
class Offer {
  constructor(
    readonly value: object,
    /** What is behind `value`, if that is a view. */
    readonly source: unknown,
    readonly key: Key,
    /** Where the walk stands in that layer. Each has its own ancestors, since one layer may hold another. */
    readonly parent: Step | undefined,
    /** What the layers before have there, if this is merged into it or joined to it. */
    readonly earlier: Offer | undefined,
  ) {}

  /** The offers that make up the value, first layer first. */
  all(): Offer[] {
    const offers: Offer[] = [this];
    for (let offer = this.earlier; offer !== undefined; offer = offer.earlier) offers.push(offer);
    return offers.reverse();
  }
}

/** Merges all layers at once, level by level. */
export class Merger extends LayerCopier {
  constructor(
    limits: Limits,
    private readonly concatenates: boolean,
  ) {
    super('merge', limits);
  }

  mergeAll(layers: object[]): object {
    const last = layers.reduce<Offer | undefined>(
      (before, layer) => this.offer(layer, unwrap(layer), '', before),
      undefined,
    );
    return last === undefined ? {} : (this.resolve(last) as object);
  }

  private offer(value: object, source: unknown, key: Key, before: unknown): Offer {
    const isAdded =
      before instanceof Offer && (mergesInto(before.source, source) || this.isJoined(before.source, source));
    return new Offer(value, source, key, this.walk.current, isAdded ? before : undefined);
  }

  private isJoined(earlier: unknown, later: unknown): boolean {
    return this.concatenates && isList(earlier) && isList(later);
  }

  private resolve(offer: Offer): unknown {
    if (offer.earlier === undefined) return this.copyOf(offer);
    const offers = offer.all();
    if (!this.isJoined(offer.earlier.value, offer.value)) return this.mergeRecords(offers);
    return offers.flatMap((each) => Array.from(this.copyOf(each) as unknown[]));
  }

  private copyOf({ value, key, parent }: Offer): unknown {
    this.walk.current = parent;
    return this.copy(value, key);
  }

  private mergeRecords(records: Offer[]): object {
    const merged: Dictionary = {};
    const offered: Offer[] = [];
    for (const { value, source, key, parent } of records) {
      this.walk.current = parent;
      this.walk.enter(source as object, key);
      this.layFields(merged, value as Dictionary, Object.keys(value), offered);
      this.layFields(merged, value as Dictionary, enumerableSymbols(value), offered);
    }
    for (const offer of offered) if (merged[offer.key] === offer) merged[offer.key] = this.resolve(offer);
    return merged;
  }

  /** An object stands in `merged` as an offer, until all layers have had their say. */
  private layFields(merged: object, record: Dictionary, keys: Key[], offered: Offer[]): void {
    for (const key of keys) {
      const value = record[key];
      const source = unwrap(value);
      if (source === undefined) continue;
      if (isReference(value)) {
        const offer = this.offer(value, source, key, ownValue(merged, key));
        put(merged, key, offer);
        offered.push(offer);
      } else {
        put(merged, key, value);
      }
    }
  }
}
