import type { Secret } from '../values/secret.js';
import type { Binary, DataOf, IsNominal, Original, PairList, Untouched } from '../values/types.js';

/** The plain, writable type that `toOptions` gives for `T`. */
export type Options<T> = unknown extends T
  ? T
  : T extends Secret<infer Value>
    ? Options<Value>
    : T extends Untouched
      ? T
      : OptionsObject<Original<DataOf<T>>>;

type OptionsObject<T> = T extends Date | RegExp | Binary | PairList
  ? T
  : IsNominal<T> extends true
    ? T
    : T extends ReadonlyMap<infer K, infer V>
      ? Map<Options<K>, Options<V>>
      : T extends ReadonlySet<infer V>
        ? Set<Options<V>>
        : T extends readonly (infer Item)[]
          ? Item[] extends T
            ? Options<Item>[]
            : { -readonly [K in keyof T]: Options<T[K]> }
          : { -readonly [K in keyof T]: Options<T[K]> };
