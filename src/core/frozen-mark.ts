import { Existing, isObject } from './objects.js';

class FrozenMark extends Existing {
  readonly #isFullArray: boolean;

  constructor(copy: object, isFull: boolean) {
    super(copy);
    this.#isFullArray = isFull;
  }

  static isOn(value: object): boolean {
    return #isFullArray in value;
  }

  static isOnFullArray(value: object): boolean {
    return #isFullArray in value && value.#isFullArray;
  }
}

/** `original` is a frozen copy with the same holes as `copy`, which saves looking for them. */
export function freezeAndMark(copy: object, original?: object): void {
  const isFull = Array.isArray(copy) && (original ? isFullFrozenArray(original) : !copy.includes(undefined));
  Object.freeze(new FrozenMark(copy, isFull));
}

/** Whether nestbox froze this object, and so everything below it. */
export function isFrozenCopy(value: unknown): boolean {
  return isObject(value) && FrozenMark.isOn(value);
}

/** Whether this is such a copy of an array, and is known to have no holes. */
export function isFullFrozenArray(value: object): boolean {
  return FrozenMark.isOnFullArray(value);
}
