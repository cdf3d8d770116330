import type { Limits } from '../core/limits.js';
import { enumerableKeys, type Key, ownValue, put } from '../core/objects.js';
import { choiceOption } from '../core/options.js';
import type { Binary, DataOf, Untouched, Writable } from '../values/types.js';
import { Walk } from '../core/walk.js';
import { unwrap } from '../core/wrapper.js';
import { asRootData, copyPlainData, isCopiedByLevel, isList, isRecord } from './plain-data.js';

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

/** One layer of a merge. `null` and `undefined` are skipped. */
export type Layer = object | null | undefined;

type Atom =
  | Untouched
  | Binary
  | readonly unknown[]
  | { getTime(): number }
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>;

type Overlay<Base, Top> = Top extends undefined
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
  ? Fold<Rest, Overlay<Result, First extends null | undefined ? undefined : Writable<DataOf<First>>>>
  : Layers extends readonly []
    ? Result
    : Layers extends readonly (infer Each)[]
      ? Overlay<Result, Writable<DataOf<NonNullable<Each>>>>
      : never;

/** The type that merging `Layers` gives. */
export type Merged<Layers extends readonly Layer[]> = Fold<Layers, {}>;

/** How a merge changes its target: directly, by copying on write, or with a way back. */
export interface Editor {
  /** The object to merge into in place of `current`. */
  open(current: object): object;
  write(holder: object, key: Key, value: unknown, path: () => Key[]): void;
  /** What a value that is not merged into becomes. */
  replace?(current: unknown, value: unknown): unknown;
}

/** Private copies of the layers. Whatever is wrong with them shows here, before anything is changed. */
export function copyLayers(layers: readonly unknown[], limits: Limits = {}): object[] {
  const walk = new Walk('merge', limits, isCopiedByLevel);
  return layers.flatMap((layer, index) => {
    const source = unwrap(layer);
    if (source === undefined || source === null) return [];
    const data = asRootData(layer, `Layer ${index + 1} of a merge`);
    return [walk.run(() => copyPlainData(data, '', walk) as object)];
  });
}

/** Merges a layer from `copyLayers` over `current`, and gives what is to stand in its place. */
export function overlay(
  current: unknown,
  layer: unknown,
  editor: Editor,
  path: () => Key[] = () => [],
): unknown {
  if (!isRecord(current) || !isRecord(layer)) return editor.replace ? editor.replace(current, layer) : layer;
  const target = editor.open(current);
  for (const key of enumerableKeys(layer)) {
    const childPath = (): Key[] => [...path(), key];
    const before = ownValue(target, key);
    const after = overlay(before, layer[key], editor, childPath);
    if (!Object.is(after, before)) editor.write(target, key, after, childPath);
  }
  return target;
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
  const concatenates = choiceOption('arrays', options.arrays, ['replace', 'concat']) === 'concat';
  const editor: Editor = {
    open: (current) => current,
    write: put,
    replace: (current, value) =>
      concatenates && isList(current) && isList(value) ? [...current, ...value] : value,
  };
  const copies = copyLayers(layers, options);
  return new Walk('merge', options).run(() =>
    copies.reduce((base, layer) => overlay(base, layer, editor) as object, {}),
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
