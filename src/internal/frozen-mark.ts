import { createMark, type Mark, ReturnsArgument } from './mark.js';
import { isObject } from './objects.js';
import type { PathNode } from './path-node.js';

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

/** The mark of a frozen array that may have holes or named properties. */
const IRREGULAR: Mark = /* @__PURE__ */ createMark();

/** Whether an array is known to have no holes and no named properties. */
export const hasOnlyItems = (array: unknown[]): boolean => FrozenMark.isOn(array) && !IRREGULAR.isOn(array);

/** `hasNames` says that an array has named properties. */
export function freezeAndMark(copy: object, hasNames = false): object {
  if (Array.isArray(copy) && (hasNames || copy.includes(undefined))) IRREGULAR.putOn(copy);
  return Object.freeze(new FrozenMark(copy));
}

/** The mark of a real Map, Set, Date or RegExp in frozen data. It has the path for an error. */
export const FROZEN_BUILTIN: Mark<PathNode> = /* @__PURE__ */ createMark();

export function isFrozenData(value: unknown): boolean {
  return isObject(value) && FrozenMark.isOn(value);
}

/**
 * On an instance that `freezeFields` was called on: how many of its fields are known to be locked and safe. A locked
 * field cannot be deleted. So as long as it has no more keys than that, nothing below it is looked at again. A value
 * object that has been closed has `Infinity`.
 */
export const SAFE_FIELDS: Mark<number> = /* @__PURE__ */ createMark();
