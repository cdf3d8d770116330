import { Existing, isObject } from './objects.js';

class FrozenMark extends Existing {
  // oxlint-disable-next-line no-unused-private-class-members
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
