import type { Masks } from '../core/masks.js';
import type { Key } from '../core/objects.js';

/** What the free functions need to know of a container, whose classes they cannot import. */
export interface Container<Handler> {
  /** The class's prototype, for a root. */
  readonly prototype?: object | undefined;
  /** A container of the same kind over `data`: a writable copy of what `handler` holds, or frozen data to share. */
  rebuild(data: object, handler: Handler): object;
  /** What `edit`, which changes frozen data at `keys`, makes of a `ReadOnlyMap` or of a part of one. */
  derive?(handler: Handler, keys: readonly Key[], edit: (data: object) => object): object;
  masksAt?(handler: Handler): Masks | undefined;
  /** Called when `get` has no fallback and finds nothing at `keys`. */
  onMissing?(handler: Handler, keys: readonly Key[]): void;
}
