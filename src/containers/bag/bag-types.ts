import type { Layer } from '../../data/merge/merge.js';
import type { At, Path } from '../../data/paths/path.js';
import type { Atom, HasMethods, Leaf, PairList, Primitive } from '../../internal/kinds/kind-types.js';
import type { DeepReadonly } from '../../internal/kinds/types.js';
import type { Missing } from '../../internal/proxies/roles.js';
import type { JsonInput } from '../../json/decode.js';
import type { ParseOptions } from '../../json/parse.js';
import type { Entries, RootMethods, WithMembers } from '../members.js';

/**
 * Options of `RecursiveArrayAccess`.
 *
 * @example
 * const options: BagOptions = { default: 0 };
 * const counts = new RecursiveArrayAccess({}, options);
 * counts.the.cat += 1; // => 1
 */
export interface BagOptions {
  /** What a missing key counts as when you use it as a value, as in `bag.count += 1`. It must be a primitive. */
  default?: Primitive;
  /**
   * By default, index 0 below a missing key begins an array, which a gap or a name turns into an object. `true` makes such a
   * gap or name an error. `false` makes every number a key, and so does the option `default`.
   */
  autoArrays?: boolean;
}

/** An untyped bag takes any chain: here `any` is the point. */
// oxlint-disable-next-line no-explicit-any
export type Untyped = Record<string, any>;

type BranchKeys<T> = {
  [K in keyof T]-?: NonNullable<T[K]> extends Primitive | Function ? never : K;
}[keyof T];

/** An optional single value reads as a placeholder while it is missing. */
type OrMissing<T, K extends keyof T> =
  K extends BranchKeys<T> ? never : {} extends Pick<T, K> ? Missing : never;

/** An item keeps its optional objects optional, so that it can be pushed without them. */
export type BagItem<T> = unknown extends T
  ? T
  : T extends readonly unknown[]
    ? BagItems<T>
    : true extends HasMethods<T> | (T extends Leaf ? true : never)
      ? T
      : { [K in keyof T]: BagItem<T[K]> | (string extends keyof T ? never : OrMissing<T, K>) };

type BagItems<T extends readonly unknown[]> = T[number][] extends T
  ? T extends unknown[]
    ? BagItem<T[number]>[]
    : readonly BagItem<T[number]>[]
  : T;

// Branches appear on assignment, so an optional one can be written through without a check.
export type WithBranches<T> = unknown extends T
  ? T
  : T extends Atom
    ? BagItem<T>
    : string extends keyof T
      ? { [K in keyof T]: WithBranches<T[K]> }
      : { [K in keyof T]: WithBranches<T[K]> | OrMissing<T, K> } & {
          [K in BranchKeys<T> & keyof T]-?: WithBranches<NonNullable<T[K]>>;
        };

export type DeepPartial<T> = unknown extends T
  ? T
  : T extends Atom
    ? DeepReadonly<T>
    : { readonly [K in keyof T]?: DeepPartial<T[K]> };

export declare class BagMethods<T> extends RootMethods<T> {
  /** Returns the value at a path, or `fallback` if there is none. It never returns a placeholder. */
  get<const P extends Path>(path: P): At<T, P> | undefined;
  /** The value at a path, or `fallback` where there is none. */
  get<const P extends Path, Fallback>(path: P, fallback: Fallback): Exclude<At<T, P>, undefined> | Fallback;
  /** Writes a value at a path, and returns the bag. */
  set<Self, const P extends Path>(this: Self, path: P, value: At<T, P, 'write'>): Self;
  /** Deletes the value at a path, and tells whether it was there. In an array, the later items move up. */
  delete(path: Path): boolean;
  /** Merges layers into the bag, and returns it. */
  merge<Self>(this: Self, ...layers: Layer[]): Self;
}

export type BagRoot<T> = WithMembers<T, WithBranches<T>, BagMethods<T>> & Entries<T, T[keyof T]>;

// Keeps the data from deciding `T`: a bag is typed only when it is given a type argument.
type Initial<T> = T extends infer DataShape
  ? 0 extends 1 & DataShape[keyof DataShape]
    ? object
    : DeepPartial<DataShape>
  : never;

export interface BagClass {
  new <T extends object = Untyped>(data?: Initial<T> | PairList, options?: BagOptions): BagRoot<T>;
  /** Makes a bag from JSON text or bytes. It takes the options of `parse` and of the constructor in one object. */
  fromJSON<T extends object = Untyped>(
    this: BagClass,
    json: JsonInput,
    options?: ParseOptions & BagOptions,
  ): BagRoot<T>;
  fromJSON<Self>(this: new (data: never) => Self, json: JsonInput, options?: ParseOptions & BagOptions): Self;
}
