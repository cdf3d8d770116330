import type { Key } from '../objects.js';

/** Gives changed frozen data. `oldValue` is given where the value at the path cannot be read in the usual way. */
export type Edit = (data: object, oldValue?: unknown) => object;

/** Lets whoever makes a `ReadOnlyMap` take part in every change that is derived from it. */
export interface Extension {
  /** The extension of one object in this map, or in a map that is derived from it. */
  of(source: object): Extension | undefined;
  /** Frozen data like `data`, which `of` then knows. An object that has another place already is copied. */
  claim(data: object): object;
  /** Whether this object may have the key. That hides a method of the same name, even while the key has no value. */
  declares(key: string): boolean;
  /** Whether a path that `data` lacks could never have a value, so that to ask for it is a mistake. */
  isUndeclared(data: object, keys: readonly Key[]): boolean;
  /** Runs an edit of the value at `keys`, and claims the result. */
  edit(data: object, keys: readonly Key[], edit: Edit): object;
  /** Runs a merge. `base` is the map's own data, if the result is to be a new version of it. */
  merge(layers: readonly unknown[], merge: (layers: unknown[]) => object, base?: object): object;
}

/** What the free functions need to know of a container, whose classes they cannot import. */
export interface Container<Handler> {
  /** The class's prototype, for a root. */
  readonly prototype?: object | undefined;
  /** A container of the same kind over `data`: a writable copy of what `handler` holds, or frozen data to share. */
  rebuild(data: object, handler: Handler): object;
  /** Called when `get` has no fallback and finds nothing at `keys`. */
  onMissing?(handler: Handler, keys: readonly Key[]): void;
}

/** The same for a `ReadOnlyMap`. */
export interface MapContainer<Handler> extends Container<Handler> {
  /** What an edit at `keys` makes of the map, or of a part of it. */
  derive(handler: Handler, keys: readonly Key[], edit: Edit): object;
}
