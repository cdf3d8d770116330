import type { Leaf } from '../internal/kinds/kind-types.js';
import type { Writable } from '../internal/kinds/types.js';
import type { NullOr, Widened } from '../schema/standard-schema.js';

/** A file from a form. It is the platform's `File`, if the program has that type. */
export type Upload = typeof globalThis extends { File: { prototype: infer Instance } }
  ? Instance
  : { readonly name: string; readonly size: number; arrayBuffer(): Promise<ArrayBuffer> };

/** What a query gives for default values, where `null` stands for a string or a file. */
export type QueryData<Defaults> = NullOr<Widened<Writable<Defaults>>, string | Upload>;

/** With `keepEmpty`, a visitor can send `null` for any key. */
export type WithNulls<T> = unknown extends T
  ? T
  : T extends Leaf
    ? T
    : { [K in keyof T]: WithNulls<T[K]> | null };
