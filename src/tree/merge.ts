import type { Limits } from '../core/limits.js';
import { choiceOption } from '../core/options.js';
import { extensionOf } from '../proxy/unwrap.js';
import { dataOfLayers } from '../values/root-data.js';
import type { Layer, Merged } from './merged-type.js';
import { Merger } from './merger.js';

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
  choiceOption('arrays', options.arrays, ['replace', 'concat']);
  const merger = new Merger(options);
  const mergeAll = (given: readonly unknown[]): object => merger.run(dataOfLayers(given));
  const extension = layers.map(extensionOf).find((found) => found !== undefined);
  return (extension?.merge(layers, mergeAll) ?? mergeAll(layers)) as Merged<Layers>;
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
