import type { Key } from './objects.js';

/** How a loaded configuration keeps its secret paths masked in what is derived from it. `nestbox/config` makes them. */
export interface Masks {
  /** Those of a section, if it has any. */
  at(path: readonly Key[]): Masks | undefined;
  /** The value at a path inside a secret branch, as a secret. */
  hiddenAt(data: object, keys: readonly Key[]): unknown;
  /** Runs an edit of frozen data at `keys`. */
  edit(data: object, keys: readonly Key[], edit: (opened: object) => object): object;
  /** Runs a merge. Secrets that are as in `base` are shared with it. */
  merge(layers: readonly unknown[], merge: (opened: unknown[]) => object, base?: object): object;
}
