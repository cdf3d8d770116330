import type { Binary, IsNominal, Leaf, OpenKeys, PairList, Same, Untouched } from './kind-types.js';

type Mutator =
  | `set${string}`
  | `write${string}`
  | `swap${string}`
  | `transfer${string}`
  | ('append' | 'delete' | 'sort' | 'fill' | 'reverse' | 'copyWithin' | 'resize' | 'grow' | 'compile');

type WithoutMutators<T> = { readonly [K in keyof T as K extends Mutator ? never : K]: T[K] };

declare const copiedAs: unique symbol;

/** Remembers the type that a copy has, where the read-only type has lost members. */
export interface CopiedAs<T> {
  readonly [copiedAs]?: T;
}

export type ReadonlyBuiltin<T> = WithoutMutators<T> & CopiedAs<T>;

// A Date's view is a real Date, so its type keeps the setters, in a form that no call fits.
export type ReadonlyDate<T> = {
  readonly [K in keyof T]: K extends `set${string}` ? (this: never, ...args: number[]) => number : T[K];
} & CopiedAs<T>;

type ReadonlyFields<T> = { readonly [K in keyof T]: DeepReadonly<T[K]> };

type PartsOf<T> =
  T extends ReadonlyMap<infer K, infer V>
    ? K | V
    : T extends readonly (infer Item)[] | ReadonlySet<infer Item>
      ? Item
      : T[keyof T];

type IsOpen<T> = T extends readonly unknown[] | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
  ? T extends { push: Function } | { clear: Function }
    ? true
    : false
  : T extends Leaf
    ? true
    : [OpenKeys<T>] extends [never]
      ? false
      : true;

/** `true` is among the answers if `T` allows a write anywhere. A type that is met again adds nothing. */
type AllowsWrite<T, Above extends unknown[] = []> = T extends Untouched | RegExp
  ? false
  : true extends (unknown extends T ? true : typeof copiedAs extends keyof T ? true : Includes<Above, T>)
    ? false
    : true extends IsOpen<T> | Same<Above['length'], 12>
      ? true
      : AllowsWrite<PartsOf<T>, [...Above, T]>;

type Includes<List extends unknown[], T> = { [At in keyof List]: Same<List[At], T> }[number];

/** No mapped type can spell private members. So a class that is read-only already keeps its own type. */
type ReadonlyInstance<T> = true extends AllowsWrite<T> ? ReadonlyFields<T> & CopiedAs<T> : T;

/**
 * `T`, with every write at every depth a compile error.
 *
 * @example
 * const state: DeepReadonly<{ tags: string[] }> = readonly({ tags: ['a'] });
 * // @ts-expect-error
 * state.tags.push('b'); // throws ReadOnlyError
 */
export type DeepReadonly<T> = unknown extends T
  ? T
  : T extends Untouched | RegExp
    ? T
    : typeof copiedAs extends keyof T
      ? T
      : T extends Date
        ? ReadonlyDate<T>
        : T extends Binary | PairList
          ? ReadonlyBuiltin<T>
          : T extends ReadonlyMap<infer K, infer V>
            ? ReadonlyMap<DeepReadonly<K>, DeepReadonly<V>>
            : T extends ReadonlySet<infer V>
              ? ReadonlySet<DeepReadonly<V>>
              : T extends WeakMap<infer K, infer V>
                ? Pick<WeakMap<K, DeepReadonly<V>>, 'get' | 'has'>
                : T extends WeakSet<infer V>
                  ? Pick<WeakSet<V>, 'has'>
                  : T extends readonly (infer Item)[]
                    ? Item[] extends T
                      ? ReadonlyList<Item>
                      : { readonly [K in keyof T]: DeepReadonly<T[K]> }
                    : IsNominal<T> extends true
                      ? ReadonlyInstance<T>
                      : { readonly [K in keyof T]: DeepReadonly<T[K]> };

// Written as an array type, which TypeScript expands lazily, so that recursive JSON types work.
type ReadonlyList<Item> = readonly DeepReadonly<Item>[];

declare const dataOf: unique symbol;

/**
 * Marks the type of a container, or of an object or array inside one, with the type of its data.
 * It is a class's method, because TypeScript leaves only those out of a spread.
 */
export declare class Holds<T> {
  [dataOf]?(): T;
}

/** The data type behind a container's type; any other type as it is. */
export type DataOf<T> = typeof dataOf extends keyof T ? (T extends Holds<infer Data> ? Data : T) : T;

/** No value has this type. In a parameter it lets the compiler infer `Data` from a container, and from nothing else. */
export interface HolderOf<Data> {
  [dataOf](): Data;
}

/** In generic code the compiler cannot tell whether `T` is a container. It can tell whether `Data` was inferred. */
export type ReadonlyData<T, Data> = [Data] extends [never] ? DeepReadonly<T> : DeepReadonly<DataOf<T>>;

export type Original<T> = typeof copiedAs extends keyof T
  ? T extends CopiedAs<infer Builtin>
    ? Builtin
    : T
  : T;

/**
 * The type of a writable copy of `T`.
 *
 * @example
 * const copy: Writable<readonly number[]> = clone(frozen([1]));
 * copy.push(2); // => 2
 */
export type Writable<T> = unknown extends T
  ? T
  : T extends Untouched
    ? T
    : WritableObject<Original<DataOf<T>>>;

type WritableObject<T> = T extends Date | RegExp | Binary | PairList
  ? T
  : T extends ReadonlyMap<infer K, infer V>
    ? Map<Writable<K>, Writable<V>>
    : T extends ReadonlySet<infer V>
      ? Set<Writable<V>>
      : T extends readonly (infer Item)[]
        ? Item[] extends T
          ? Writable<Item>[]
          : { -readonly [K in keyof T]: Writable<T[K]> }
        : { -readonly [K in keyof T]: Writable<T[K]> };

/** No value has this type. In a parameter it only lets the compiler infer `Given`. */
export type Infers<Given> = [Given] extends [never] ? Given : never;
