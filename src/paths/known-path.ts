import type { DataOf, Leaf } from '../values/types.js';
import type { Element, Index, Path, Split } from './path.js';

type Leads<T, Keys> = unknown extends T
  ? true
  : Keys extends readonly [infer First, ...infer Rest]
    ? T extends readonly unknown[]
      ? `${First & (string | number)}` extends Index | ''
        ? Leads<Element<T, First>, Rest>
        : false
      : T extends object
        ? First extends keyof T
          ? Leads<T[First], Rest>
          : First extends Index
            ? [keyof T & number] extends [never]
              ? false
              : true
            : false
        : false
    : true;

/** An index signature would swallow the names beside it. */
type NamedKeys<T> = string extends keyof T
  ? keyof { [K in keyof T as string extends K ? never : number extends K ? never : K]: 0 }
  : keyof T;

type Names<T> = T extends Leaf | readonly unknown[] ? never : `${NamedKeys<DataOf<T>> & (string | number)}`;

type Child<T, K> = T extends readonly unknown[] ? T[number] : K extends keyof T ? T[K] : never;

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

type Below<T, Keys> = Keys extends [infer First, ...infer Rest] ? Below<Child<T, First>, Rest> : T;

type KeysNear<T, Keys, Start extends unknown[] = []> = Keys extends readonly [infer First, ...infer Rest]
  ? true extends Leads<T, [First]>
    ? KeysNear<Child<T, First>, Rest, [...Start, First]>
    : readonly [...Start, T extends readonly unknown[] ? number : Names<T>, ...Rest]
  : never;

/** `P`, if the type has such a path or the compiler cannot tell. Else the paths near it, for the editor and the error. */
export type KnownPath<T, P extends Path> = string extends P
  ? P
  : P extends ''
    ? P | PathsFrom<DataOf<T>, ''>
    : P extends `${string}.`
      ? TextsNear<DataOf<T>, P>
      : true extends Leads<DataOf<T>, P extends string ? Split<P> : P>
        ? P
        : P extends string
          ? TextsNear<DataOf<T>, P>
          : KeysNear<DataOf<T>, P>;
