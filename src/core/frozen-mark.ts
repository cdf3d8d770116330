import { isObject } from './objects.js';

/**
 * A base constructor that returns its argument lets a subclass put a private field on any object.
 * Such a mark is invisible, cannot be forged, and is far cheaper than an entry in a WeakSet.
 */
const Existing = function (target: object): object {
  return target;
} as unknown as new (target: object) => object;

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
  // A private field can be written on a frozen object. A second one would turn many objects into hash tables in V8.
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

export function freezeAndMark(copy: object): void {
  Object.freeze(new FrozenMark(copy));
}

export function isFrozenCopy(value: unknown): boolean {
  return isObject(value) && FrozenMark.isOn(value);
}
