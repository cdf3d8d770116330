import type { Key } from '../core/objects.js';

/** Gives changed frozen data. `oldValue` is given where the value at the path cannot be read in the usual way. */
export type Edit = (data: object, oldValue?: unknown) => object;

/** Lets whoever makes a `ReadOnlyMap` take part in every change that is derived from it. */
export interface Extension {
  /** Notes the extension of each object in `data` that needs one. An object that has one already gets both in one. */
  attachTo(data: object, extensions: WeakMap<object, Extension>): void;
  /** Runs an edit of the value at `keys`. */
  edit(data: object, keys: readonly Key[], edit: Edit): object;
  /** Runs a merge. `base` is the map's own data, if the result is to share with it. */
  merge(layers: readonly unknown[], merge: (layers: unknown[]) => object, base?: object): object;
}

/** What the free functions need to know of a container, whose classes they cannot import. */
export interface Container<Handler> {
  /** The class's prototype, for a root. */
  readonly prototype?: object | undefined;
  /** A container of the same kind over `data`: a writable copy of what `handler` holds, or frozen data to share. */
  rebuild(data: object, handler: Handler): object;
  /** What an edit at `keys` makes of a `ReadOnlyMap`, or of a part of one. */
  derive?(handler: Handler, keys: readonly Key[], edit: Edit): object;
  extensionOf?(handler: Handler): Extension | undefined;
  /** Called when `get` has no fallback and finds nothing at `keys`. */
  onMissing?(handler: Handler, keys: readonly Key[]): void;
}
