import { Existing, isObject } from './objects.js';

/** How large frozen data is once it is unfolded into a tree. */
export interface Extent {
  readonly height: number;
  /** Objects and arrays. */
  readonly nodes: number;
  /** Properties and items. */
  readonly values: number;
}

/** The mark of an object that nestbox froze, and so everything below it. */
export class FrozenMark extends Existing {
  // A private field can be written on a frozen object.
  #extent: Extent | undefined;

  static isOn(value: object): boolean {
    return #extent in value;
  }

  static extentOf(copy: object): Extent | undefined {
    return (copy as FrozenMark).#extent;
  }

  static record(copy: object, extent: Extent): void {
    (copy as FrozenMark).#extent = extent;
  }
}

/** The mark of a frozen array that has no holes. */
class FullMark extends Existing {
  // oxlint-disable-next-line no-unused-private-class-members
  readonly #isFull = true;

  static isOn(value: object): boolean {
    return #isFull in value;
  }
}

/** `original` is a frozen copy with the same holes as `copy`, which saves looking for them. */
export function freezeAndMark(copy: object, original?: object): void {
  const isFull = Array.isArray(copy) && (original ? FullMark.isOn(original) : !copy.includes(undefined));
  Object.freeze(new FrozenMark(isFull ? new FullMark(copy) : copy));
}

export function isFrozenCopy(value: unknown): boolean {
  return isObject(value) && FrozenMark.isOn(value);
}

export function isFullFrozenArray(value: object): boolean {
  return FullMark.isOn(value);
}
