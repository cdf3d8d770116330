import type { Split } from '../paths/path.js';
import type { Secret } from '../values/secret.js';
import type { Leaf } from '../values/types.js';

/** The paths into `T`. Past eight levels any will do, so that recursive types come to an end. */
type PathInto<T, Levels extends unknown[] = []> = Levels['length'] extends 8
  ? string
  : unknown extends T
    ? string
    : T extends Leaf
      ? never
      : T extends readonly (infer Item)[]
        ? PathFrom<'[]' | `[${number}]` | `.${number}`, Item, Levels>
        : { [K in keyof T & string]-?: PathFrom<StepsTo<K, Levels>, T[K], Levels> }[keyof T & string];

type StepsTo<K extends string, Levels> = Levels extends [] ? K : `.${K}` | (string extends K ? '[]' : never);

type PathFrom<Step extends string, Child, Levels extends unknown[]> =
  Step | `${Step}${PathInto<Child, [...Levels, 0]>}`;

/** A path with `*` is left to be checked when it is loaded, since the list of all such is too long for the compiler. */
export type SecretPathOf<T> = PathInto<T> | `${string}*${string}`;

type Below<Paths, K> = Paths extends [infer First, ...infer Rest] ? (First extends K ? Rest : never) : never;

type Hidden<T> = [T] extends [Secret | undefined] ? T : Secret<Exclude<T, undefined>> | Extract<T, undefined>;

/** Where a path names one item or one key of a record, the others keep their type. */
type Masked<T, Paths> = [Paths] extends [never]
  ? T
  : [] extends Paths
    ? Hidden<T>
    : T extends Leaf
      ? T
      : T extends readonly (infer Item)[]
        ? (Masked<Item, Below<Paths, Every>> | Masked<Item, Below<Paths, string>>)[]
        : {
            [K in keyof T]:
              | Masked<T[K], Below<Paths, K | Every>>
              | (string extends K ? Masked<T[K], Below<Paths, Every>> : never);
          };

type Every = '' | '*';

/** `T` with a `Secret` at each of the paths. */
export type WithSecrets<T, Paths extends string> = Masked<T, Split<Paths>>;
