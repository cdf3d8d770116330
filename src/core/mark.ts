/**
 * A base constructor that returns its argument lets a subclass put a private field on any object.
 * Such a mark is invisible, cannot be forged, and is far cheaper than an entry in a WeakSet.
 */
export const Existing = function (target: object): object {
  return target;
} as unknown as new (target: object) => object;

export interface Mark {
  putOn(value: object): object;
  isOn(value: object): boolean;
}

export function createMark(): Mark {
  return class Marked extends Existing {
    // oxlint-disable-next-line no-unused-private-class-members
    readonly #isMarked = true;

    static putOn(value: object): object {
      return new Marked(value);
    }

    static isOn(value: object): boolean {
      return #isMarked in value;
    }
  };
}
