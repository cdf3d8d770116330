import type { Limits } from '../core/limits.js';
import {
  type Dictionary,
  enumerableSymbols,
  isObject,
  isReference,
  type Key,
  ownValue,
  put,
} from '../core/objects.js';
import { choiceOption } from '../core/options.js';
import { unwrap } from '../core/wrapper.js';
import { isOrdinary } from '../values/kinds.js';
import { isList, isRecord } from '../values/records.js';
import { dataOfLayers } from '../values/root-data.js';
import { LayerCopier } from './layer-copier.js';
import type { Layer, Merged } from './merged-type.js';

/**
 * Options of `mergeWith`.
 *
 * @example
 * const options: MergeOptions = { arrays: 'concat' };
 * mergeWith(options, [1], [2]); // => [1, 2]
 */
export interface MergeOptions extends Limits {
  /** What a later array does to an earlier one. Default `'replace'`. */
  arrays?: 'replace' | 'concat';
}

/** Lays each layer over a copy of those before it, in one pass. */
class Merger extends LayerCopier {
  private readonly concatenates: boolean;

  constructor(options: MergeOptions) {
    super('merge', options);
    this.concatenates = choiceOption('arrays', options.arrays, ['replace', 'concat']) === 'concat';
  }

  /** What is to stand in place of `current`, which is a copy of ours. `undefined` leaves it as it is. */
  overlay(current: unknown, value: unknown, key: Key): unknown {
    if (!isObject(current) || !isReference(value)) return this.copy(value, key);
    if (Array.isArray(current)) {
      const copy = this.copy(value, key);
      return this.concatenates && isList(current) && isList(copy) ? [...current, ...copy] : copy;
    }
    if (!isOrdinary(current)) return this.copy(value, key);
    const source =
      isOrdinary(value) && !Array.isArray(value) ? value : isRecord(value) && (unwrap(value) as object);
    if (source === false) return this.copy(value, key);

    this.walk.enter(source, key);
    for (const name of Object.keys(value)) this.overlayField(current, name, (value as Dictionary)[name]);
    for (const name of enumerableSymbols(value)) {
      this.overlayField(current, name, (value as Dictionary)[name]);
    }
    this.walk.leave();
    return current;
  }

  private overlayField(target: object, key: Key, value: unknown): void {
    const before = isReference(value) ? ownValue(target, key) : undefined;
    const after = this.overlay(before, value, key);
    if (after !== undefined && after !== before) put(target, key, after);
  }
}

/**
 * `merge` with options.
 *
 * @example
 * mergeWith({ arrays: 'concat' }, { tags: ['a'] }, { tags: ['b'] }); // => { tags: ['a', 'b'] }
 */
export function mergeWith<Layers extends readonly Layer[]>(
  options: MergeOptions,
  ...layers: Layers
): Merged<Layers> {
  const merger = new Merger(options);
  return merger.walk.run(
    () =>
      dataOfLayers(layers).reduce<unknown>((base, layer) => merger.overlay(base, layer, ''), undefined) ?? {},
  ) as Merged<Layers>;
}

/**
 * New plain data from layers; the last one wins. Only plain objects are merged into, and arrays are replaced.
 * `null` overrides, and `undefined` does not.
 *
 * @example
 * merge({ db: { host: 'a', port: 1 } }, { db: { port: 2 } }); // => { db: { host: 'a', port: 2 } }
 */
export function merge<Layers extends readonly Layer[]>(...layers: Layers): Merged<Layers> {
  return mergeWith({}, ...layers);
}
