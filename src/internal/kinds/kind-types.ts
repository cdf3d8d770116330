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

/** Whether a class has private members, which no mapped type can spell. */
export type IsNominal<T> = { [K in keyof T]: T[K] } extends T ? false : true;

type IsFunction<T> = 0 extends 1 & T
  ? false
  : [T] extends [never]
    ? false
    : T extends Function
      ? true
      : false;

/** Whether an object's type has a method, which tells a class from plain data. */
export type HasMethods<T> = true extends { [K in keyof T]-?: IsFunction<T[K]> }[keyof T] ? true : false;

export type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;

/** The keys that can be assigned, among those whose values are functions or else among the rest. */
export type OpenKeys<T, OfFunctions = false> = {
  [K in keyof T]-?: Same<Pick<T, K>, Readonly<Pick<T, K>>> extends true
    ? never
    : (true extends IsFunction<T[K]> ? true : false) extends OfFunctions
      ? K
      : never;
}[keyof T];

/** The declared type of a class or an interface, and not that of an object literal. */
type IsDeclared<T> = T extends Record<string, unknown> | Atom ? false : true;

/** Whether it has fields that are no functions, and all of those are read-only. */
type HasOnlyReadonlyFields<T> = [OpenKeys<T>] extends [never]
  ? keyof T extends OpenKeys<T, true>
    ? false
    : true
  : false;

/** Whether a type seems to be that of a class instance. An interface of the same shape cannot be told from one. */
export type IsInstance<T> =
  IsDeclared<T> extends true
    ? true extends IsNominal<T> | HasMethods<T> | HasOnlyReadonlyFields<T>
      ? true
      : false
    : false;

/** The two questions come in turn, so that generic code gets an answer for an object literal. */
type IsReadonlyClass<T> = IsDeclared<T> extends true ? HasOnlyReadonlyFields<T> : false;

/** The compiler checks the parameters of a field's function strictly, and those of a method loosely. With none, both pass. */
type MayBeMethod<T, K> = K extends keyof T
  ? { [P in K]: (...args: never[]) => never } extends Pick<T, K>
    ? K
    : never
  : never;

/**
 * What is left of an instance when its own fields are copied into a plain object. No type says that a function is on the
 * prototype. So only a class with read-only fields loses any, and only those that are not read-only too.
 */
export type OwnFields<T> = T extends unknown
  ? IsReadonlyClass<T> extends true
    ? [OpenKeys<T, true>] extends [never]
      ? T
      : Omit<T, MayBeMethod<T, OpenKeys<T, true>>>
    : T
  : never;
