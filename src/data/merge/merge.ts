import type { Atom, OwnFields } from '../../internal/kinds/kind-types.js';
import { dataOfLayers } from '../../internal/kinds/root-data.js';
import type { DataOf, Writable } from '../../internal/kinds/types.js';
import type { Limits } from '../../internal/limits.js';
import { checkedOptions, LIMIT, oneOf, type OptionRules } from '../../internal/options.js';
import { extensionOf } from '../../internal/proxies/unwrap.js';
import { Merger } from './merger.js';

/**
 * Options of `mergeWith`.
 *
 * @example
 * const options: MergeOptions = { arrays: 'concat' };
 * mergeWith(options, [1], [2]); // => [1, 2]
 */
export interface MergeOptions extends Limits {
  /** `'concat'` appends a later array to an earlier one. Default `'replace'`. */
  arrays?: 'replace' | 'concat';
}

const MERGE_OPTIONS: OptionRules<MergeOptions> = {
  maxDepth: LIMIT,
  maxNodes: LIMIT,
  arrays: /* @__PURE__ */ oneOf('replace', 'concat'),
};

/**
 * Does what `merge` does, with options.
 *
 * @throws TypeError, CycleError and LimitError, as `merge` does.
 * @example
 * mergeWith({ arrays: 'concat' }, { tags: ['a'] }, { tags: ['b'] }); // => { tags: ['a', 'b'] }
 */
export function mergeWith<Layers extends readonly Layer[]>(
  options: MergeOptions,
  ...layers: Layers
): Merged<Layers> {
  return merged(layers, checkedOptions('mergeWith', options, MERGE_OPTIONS)) as Merged<Layers>;
}

function merged(layers: readonly Layer[], options: MergeOptions): object {
  const mergeAll = (given: readonly unknown[]): object => new Merger(options).run(dataOfLayers(given));
  const extension = extensionOf(layers.find(extensionOf));
  return extension === undefined ? mergeAll(layers) : extension.merge(layers, mergeAll);
}

/**
 * Merges layers deeply into new plain data, and changes none of them. The last layer wins.
 *
 * @throws TypeError if a layer is not an object, an array, `null` or `undefined`.
 * @throws CycleError if a layer contains itself.
 * @throws LimitError if the result is too deep or too large.
 * @example
 * merge({ db: { host: 'a', port: 1 } }, { db: { port: 2 } }); // => { db: { host: 'a', port: 2 } }
 */
export function merge<Layers extends readonly Layer[]>(...layers: Layers): Merged<Layers> {
  return merged(layers, {}) as Merged<Layers>;
}

/** One layer of a merge. `null` and `undefined` are skipped. */
export type Layer = object | null | undefined;

export type Overlay<Base, Top> = Top extends undefined
  ? Base
  : Top extends Atom
    ? Top
    : Base extends Atom
      ? Top
      : {
          [K in keyof (Base & Top)]: K extends keyof Top
            ? K extends keyof Base
              ? Overlay<Base[K], Top[K]>
              : Top[K]
            : Base[K & keyof Base];
        };

type Fold<Layers, Result> = Layers extends readonly [infer First, ...infer Rest]
  ? Fold<
      Rest,
      Overlay<Result, First extends null | undefined ? undefined : Writable<OwnFields<DataOf<First>>>>
    >
  : Layers extends readonly []
    ? Result
    : Layers extends readonly (infer Each)[]
      ? Overlay<Result, Writable<OwnFields<DataOf<NonNullable<Each>>>>>
      : never;

/** The type that merging `Layers` gives. */
export type Merged<Layers extends readonly Layer[]> = Fold<Layers, {}>;
