import { createMark, ReturnsArgument, type Mark } from './mark.js';
import { isObject } from './objects.js';

/** How large frozen data is once it is unfolded into a tree. */
export interface Extent {
  readonly height: number;
  /** Objects and arrays. */
  readonly nodes: number;
  /** Properties and items. */
  readonly values: number;
  /** The `opaqueFrozenCount` at which it was measured. */
  readonly era?: number;
}

/** The mark of an object that nestbox froze, and so everything below it. */
export class FrozenMark extends ReturnsArgument {
  // A private field can still be written after `Object.freeze`, so the extent can be noted later. There is only this one
  // field, because with a second V8 would turn many of the objects into hash tables.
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
export const NO_HOLES: Mark = /* @__PURE__ */ createMark();

/** `original` is a frozen copy with the same holes as `copy`, which saves looking for them. */
export function freezeAndMark(copy: object, original?: object): object {
  const hasNoHoles = Array.isArray(copy) && (original ? NO_HOLES.isOn(original) : !copy.includes(undefined));
  if (hasNoHoles) NO_HOLES.putOn(copy);
  return Object.freeze(new FrozenMark(copy));
}

export function isFrozenData(value: unknown): boolean {
  return isObject(value) && FrozenMark.isOn(value);
}

/**
 * On an instance that `freezeFields` was called on: how many of its fields are known to be locked and safe. A locked
 * field cannot be deleted. So as long as it has no more keys than that, nothing below it is looked at again.
 */
export const SAFE_FIELDS: Mark<number> = /* @__PURE__ */ createMark();
