import type { Atom, DataOf, HasMethods, Primitive } from '../values/types.js';
import type { Below } from './known-path.js';
import type { Path, Split } from './path.js';

type Present<T> = unknown extends T ? T : NonNullable<T>;

/** The declared type at a path, without `undefined` and `null`. It is `unknown` where the compiler cannot tell. */
export type Declared<Data, P extends Path> = string extends P
  ? unknown
  : Present<Below<DataOf<Data>, P extends string ? Split<P> : P>>;

type Objects<T> = T extends Atom ? never : T;

type WithoutMethods<T> = T extends unknown ? (HasMethods<T> extends true ? never : T) : never;

/** What `{}` stands for. A class counts only if the union has no plain object. */
type DefaultObjects<T> = [WithoutMethods<Objects<T>>] extends [never]
  ? Objects<T>
  : WithoutMethods<Objects<T>>;

export type InitialArgument<T, Initial> = unknown extends T
  ? [initial?: Initial]
  : [Objects<T>] extends [never]
    ? [initial: Initial]
    : [initial?: Initial];

type Widened<T> = T extends string ? string : T extends number ? number : T extends boolean ? boolean : T;

/** The members that `Initial` fits. A literal stands for its whole type, since another may be there already. */
type Fitting<T, Initial> = Initial extends Primitive
  ? Extract<T, Widened<Initial>>
  : Initial extends readonly unknown[]
    ? Extract<T, readonly unknown[]>
    : T extends Primitive | readonly unknown[]
      ? never
      : Initial extends T
        ? T
        : never;

type OfInitial<Initial> = [Initial] extends [never]
  ? Record<string, unknown>
  : Initial extends never[]
    ? unknown[]
    : [keyof Initial] extends [never]
      ? Record<string, unknown>
      : Widened<Initial>;

export type Ensured<T, Initial> = 0 extends 1 & T
  ? T
  : unknown extends T
    ? OfInitial<Initial>
    : [Initial] extends [never]
      ? DefaultObjects<T>
      : [Fitting<T, Initial>] extends [never]
        ? T
        : Fitting<T, Initial>;
