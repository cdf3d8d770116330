import type { Atom } from '../../internal/kinds/kind-types.js';
import type { DataOf } from '../../internal/kinds/types.js';
import type { Element, Index, IsKeyOf, KeyLike, Path, Split } from './path.js';

/** The type under one key. The members of a union that lack the key drop out. */
type Child<T, K, EntersMaps = false> = unknown extends T
  ? T
  : T extends ReadonlyMap<infer MapKey, infer Value>
    ? [EntersMaps, IsKeyOf<K, MapKey>] extends [true, true]
      ? Value
      : never
    : T extends readonly unknown[]
      ? `${K & (string | number)}` extends Index | ''
        ? Element<T, K>
        : never
      : T extends object
        ? K extends keyof T
          ? T[K]
          : [KeyLike<T, K>] extends [never]
            ? T[K extends Index ? keyof T & number : never]
            : T[KeyLike<T, K>]
        : never;

/** The declared type at a path: `never` if there is no such path, and `unknown` if the compiler cannot tell. */
export type Below<T, Keys, EntersMaps = false> = Keys extends readonly [infer First, ...infer Rest]
  ? Below<Child<T, First, EntersMaps>, Rest, EntersMaps>
  : Keys extends readonly []
    ? T
    : unknown;

type Leads<T, Keys, EntersMaps = false> = [Below<T, Keys, EntersMaps>] extends [never] ? false : true;

/** An index signature would swallow the names beside it. */
type NamedKeys<T> = string extends keyof T
  ? keyof { [K in keyof T as string extends K ? never : number extends K ? never : K]: 0 }
  : keyof T;

type Names<T> = T extends Atom ? never : `${NamedKeys<DataOf<T>> & (string | number)}`;

/** The paths that go on from `Start` by one or two keys. A record has no names to offer. */
type PathsFrom<T, Start extends string, IsLast = false> = T extends readonly unknown[]
  ? Start extends `${infer List}.`
    ? PathsAt<T[number], `${List}[0]`, IsLast>
    : PathsAt<T[number], '[0]', IsLast>
  : Names<T> extends infer Name extends string
    ? Name extends unknown
      ? PathsAt<Child<T, Name>, `${Start}${Name}`, IsLast>
      : never
    : never;

type PathsAt<T, P extends string, IsLast> = P | (IsLast extends true ? never : PathsFrom<T, `${P}.`, true>);

/** Follows `Rest` as far as it is right, and offers the paths from there. */
type TextsNear<T, Rest, Start extends string = ''> = Rest extends `${infer Head}.${infer Tail}`
  ? true extends Leads<T, Split<Head>>
    ? [TextsNear<Below<T, Split<Head>>, Tail, `${Start}${Head}.`>] extends [never]
      ? PathsFrom<T, Start>
      : TextsNear<Below<T, Split<Head>>, Tail, `${Start}${Head}.`>
    : PathsFrom<T, Start>
  : PathsFrom<T, Start>;

type KeysNear<T, Keys, Start extends unknown[] = []> = Keys extends readonly [infer First, ...infer Rest]
  ? true extends Leads<T, [First]>
    ? KeysNear<Child<T, First>, Rest, [...Start, First]>
    : readonly [...Start, T extends readonly unknown[] ? number : Names<T>, ...Rest]
  : never;

/** `P`, if the type has such a path or the compiler cannot tell. Else the paths near it, for the editor and the error. */
export type KnownPath<T, P extends Path, EntersMaps = true> = string extends P
  ? P
  : P extends ''
    ? P | PathsFrom<DataOf<T>, ''>
    : P extends `${string}.`
      ? TextsNear<DataOf<T>, P>
      : true extends Leads<DataOf<T>, P extends string ? Split<P> : P, EntersMaps>
        ? P
        : P extends string
          ? TextsNear<DataOf<T>, P>
          : KeysNear<DataOf<T>, P>;
