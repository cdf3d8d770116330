import { wrapperOf } from './wrapper.js';

/** Shared by the objects of one frozen copy. */
export interface Batch {
  /** Views know their path, so a copy that holds one cannot be shared with another root. */
  holdsViews: boolean;
}

// A base constructor that returns its argument lets a subclass put a private field on any object.
// That mark is invisible, cannot be forged, and is far cheaper than a WeakSet entry.
const Existing = function (target: object): object {
  return target;
} as unknown as new (target: object) => object;

class FrozenMark extends Existing {
  readonly #batch: Batch;

  constructor(target: object, batch: Batch) {
    super(target);
    this.#batch = batch;
  }

  static batchOf(value: object): Batch | undefined {
    return #batch in value ? value.#batch : undefined;
  }
}

export function freezeAndMark(copy: object, batch: Batch): void {
  Object.freeze(new FrozenMark(copy, batch));
}

export function batchOf(value: object): Batch | undefined {
  return FrozenMark.batchOf(value);
}

/** Whether nestbox froze this object, and so everything below it. */
export function isFrozenCopy(value: unknown): boolean {
  return typeof value === 'object' && value !== null && batchOf(value) !== undefined;
}

/**
 * Whether a value came from `readonly`, `frozen` or a `ReadOnlyMap`, at any depth.
 * False for primitives and for objects that were merely passed to `Object.freeze`.
 *
 * @example
 * isReadonly(frozen({ a: [] }).a); // => true
 * isReadonly(Object.freeze({})); // => false
 */
export function isReadonly(value: unknown): boolean {
  return isFrozenCopy(value) || wrapperOf(value)?.role === 'view';
}
