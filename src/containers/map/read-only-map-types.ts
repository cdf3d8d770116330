import type { Layer } from '../../data/merge/merge.js';
import type { At, Path } from '../../data/paths/path.js';
import type { Leaf, OwnFields, PairList } from '../../internal/kinds/kind-types.js';
import type { DataOf, DeepReadonly } from '../../internal/kinds/types.js';
import type { JsonInput } from '../../json/decode.js';
import type { ParseOptions } from '../../json/parse.js';
import type { Entries, NodeMethods, RootMethods, WithMembers } from '../members.js';

/**
 * Options of `ReadOnlyMap`.
 *
 * @example
 * const options: ReadOnlyMapOptions = { strict: 'get' };
 * new ReadOnlyMap({}, options).get('port'); // throws MissingKeyError
 */
export interface ReadOnlyMapOptions {
  /**
   * `'get'` makes `get` throw for a missing key when it has no fallback. `true` makes every read of a missing key
   * throw.
   */
  strict?: boolean | 'get';
}

type SealedFields<T> = { readonly [K in keyof T]: Sealed<T[K]> };

// An interface, which TypeScript expands lazily, so that recursive JSON types work.
export interface SealedList<Item> extends ReadonlyArray<Sealed<Item>>, NodeMethods<Item[]> {}

export type Sealed<T> = unknown extends T
  ? T
  : T extends Leaf | Error
    ? DeepReadonly<T>
    : T extends readonly (infer Item)[]
      ? Item[] extends T
        ? SealedList<Item>
        : SealedFields<T> & NodeMethods<T>
      : WithMembers<T, SealedFields<T>, NodeMethods<T>>;

export declare class SealedMethods<T> extends RootMethods<T> {
  /** Returns the value at a path, or `fallback` if there is none. */
  get<const P extends Path>(path: P): Sealed<At<T, P>>;
  /** The value at a path, or `fallback` where there is none. */
  get<const P extends Path, Fallback>(
    path: P,
    fallback: Fallback,
  ): Sealed<Exclude<At<T, P>, undefined>> | Fallback;
  /** Returns a new map with a value at a path. It shares what did not change. */
  with<Self, const P extends Path>(this: Self, path: P, value: DeepReadonly<At<T, P, 'write'>>): Self;
  /** Returns a new map without the value at a path. */
  without<Self>(this: Self, path: Path): Self;
  /** Returns a new map with the layers merged over this one. */
  merge<Self>(this: Self, ...layers: Layer[]): Self;
}

export type SealedRoot<T, Methods = SealedMethods<T>> = WithMembers<T, SealedFields<T>, Methods> &
  Entries<T, Sealed<T[keyof T]>>;

// Data typed `any`, as from JSON.parse, stays free to read.
// oxlint-disable-next-line no-explicit-any
type DataShape<T> = 0 extends 1 & T ? Record<string, any> : MapData<T>;

export type MapData<T> = T extends PairList ? Record<string, unknown> : OwnFields<DataOf<T>>;

export interface ReadOnlyMapClass {
  new <T extends object = Record<string, unknown>>(
    data?: T,
    options?: ReadOnlyMapOptions,
  ): SealedRoot<DataShape<T>>;
  /** Makes a map from JSON text or bytes. It takes the options of `parse` and of the constructor in one object. */
  fromJSON<T extends object = Record<string, unknown>>(
    this: ReadOnlyMapClass,
    json: JsonInput,
    options?: ParseOptions & ReadOnlyMapOptions,
  ): SealedRoot<T>;
  fromJSON<Self>(
    this: new (data: never) => Self,
    json: JsonInput,
    options?: ParseOptions & ReadOnlyMapOptions,
  ): Self;
}
