import type { Atom, DataOf, Writable } from '../values/types.js';

/** One layer of a merge. `null` and `undefined` are skipped. */
export type Layer = object | null | undefined;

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
