import { Existing, isObject } from './objects.js';
import { wrapperOf } from './wrapper.js';

class FrozenMark extends Existing {
  readonly #isFrozenCopy = true;

  static isOn(value: object): boolean {
    return #isFrozenCopy in value;
  }
}

export function freezeAndMark(copy: object): void {
  Object.freeze(new FrozenMark(copy));
}

/** Whether nestbox froze this object, and so everything below it. */
export function isFrozenCopy(value: unknown): boolean {
  return isObject(value) && FrozenMark.isOn(value);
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
