import type { Opaque } from './registry.js';
import type { Secret } from './secret.js';

export type Primitive = string | number | bigint | boolean | symbol | null | undefined;

/** Handles, by members that are peculiar to them, so that these types need neither the DOM's nor Node's. */
export type Handle =
  | { throwIfAborted(): void }
  | { arrayBuffer(): Promise<unknown> }
  | { unpipe: Function }
  | { uncork(): void }
  | { getReader: Function }
  | { getWriter: Function }
  | { maxSockets: number; destroy(): void }
  | { listen: Function; getConnections: Function }
  | { export: Function; equals: Function; type: string }
  | { extractable: boolean; usages: unknown; algorithm: unknown }
  | { hasRef(): boolean }
  | { deref(): unknown; [Symbol.toStringTag]: 'WeakRef' }
  | { resolvedOptions(): unknown }
  | { [Symbol.toStringTag]: `Temporal.${string}` }
  | Secret;

/** What is handed out as it is. */
export type Untouched = Primitive | Function | Promise<unknown> | Opaque<unknown> | Handle;

export type Binary = ArrayBufferView | ArrayBuffer | SharedArrayBuffer;

type Mutator =
  | `set${string}`
  | `write${string}`
  | `swap${string}`
  | `transfer${string}`
  | ('append' | 'delete' | 'sort' | 'fill' | 'reverse' | 'copyWithin' | 'resize' | 'grow' | 'compile');

type WithoutMutators<T> = { readonly [K in keyof T as K extends Mutator ? never : K]: T[K] };

// URLSearchParams and Headers, by shape, so that these types need neither the DOM's nor Node's.
export interface PairList {
  append(name: string, value: string): void;
  has(name: string): boolean;
}

/** The values that hold no keys of the program's: what is not merged into, and where a path ends. */
export type Leaf =
  | Untouched
  | Binary
  | PairList
  | RegExp
  | { getTime(): number }
  | { href: string; searchParams: unknown; toJSON(): string }
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  | WeakMap<object, unknown>
  | WeakSet<object>;

/** What is taken as a whole, and not key by key. */
export type Atom = Leaf | readonly unknown[];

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

/** Whether a class has private members, which no mapped type can spell. */
export type IsNominal<T> = { [K in keyof T]: T[K] } extends T ? false : true;

/** Whether an object's type has a method, which tells a class from plain data. */
export type HasMethods<T> = true extends {
  [K in keyof T]-?: 0 extends 1 & T[K]
    ? false
    : [T[K]] extends [never]
      ? false
      : T[K] extends Function
        ? true
        : false;
}[keyof T]
  ? true
  : false;

type ReadonlyFields<T> = { readonly [K in keyof T]: DeepReadonly<T[K]> };

type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;

/** The keys that can be assigned. A method does not count, since TypeScript has no read-only methods. */
type OpenKeys<T> = {
  [K in keyof T]-?: T[K] extends Function
    ? never
    : Same<Pick<T, K>, Readonly<Pick<T, K>>> extends true
      ? never
      : K;
}[keyof T];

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

/** Asking `T` whether it is a container would leave the answer open in generic code, and so `Data` is asked. */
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
