import type { Opaque } from '../values/opaque.js';
import type { Binary, DataOf, Handle, Untouched, Writable } from '../values/types.js';

/** The type that `toArray` gives for `T`. */
export type Exported<T> = unknown extends T
  ? T
  : T extends Opaque<unknown>
    ? T
    : T extends Handle & { toJSON(): infer Result }
      ? Result
      : T extends Untouched
        ? T
        : ExportedObject<DataOf<T>>;

type ExportedObject<T> = T extends
  { getTime(): number } | RegExp | Binary | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
  ? Writable<T>
  : T extends readonly (infer Item)[]
    ? Item[] extends T
      ? Exported<Item>[]
      : { -readonly [K in keyof T]: Exported<T[K]> }
    : T extends { toArray(): infer Result }
      ? Exported<Result>
      : T extends { toJSON(): infer Result }
        ? Exported<Result>
        : { -readonly [K in keyof T]: Exported<T[K]> };
