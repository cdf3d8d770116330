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
  #flags: number;

  constructor(copy: object, flags: number) {
    super(copy);
    this.#flags = flags;
  }

  static isOn(value: object): boolean {
    return #extent in value;
  }

  static hasFlag(value: object, flag: number): boolean {
    return #flags in value && (value.#flags & flag) !== 0;
  }

  static addFlag(value: object, flag: number): void {
    if (#flags in value) value.#flags |= flag;
  }

  static extentOf(copy: object): Extent | undefined {
    return (copy as FrozenMark).#extent;
  }

  static record(copy: object, extent: Extent): void {
    (copy as FrozenMark).#extent = extent;
  }
}

/** The flag of an array without holes. */
export const NO_HOLES = 1;
/** The flag of an object or array that may be reached by more than one path. */
export const SHARED = 2;

/** `original` is a frozen copy with the same holes as `copy`, which saves looking for them. */
export function freezeAndMark(copy: object, original?: object): void {
  const hasNoHoles =
    Array.isArray(copy) && (original ? FrozenMark.hasFlag(original, NO_HOLES) : !copy.includes(undefined));
  Object.freeze(new FrozenMark(copy, hasNoHoles ? NO_HOLES : 0));
}

export function isFrozenCopy(value: unknown): boolean {
  return isObject(value) && FrozenMark.isOn(value);
}
