import type { Limits } from '../core/limits.js';
import type { Key } from '../core/objects.js';
import type { Omission } from '../tree/omit.js';

/**
 * Options of `stringify`.
 *
 * @example
 * const options: StringifyOptions = { sortKeys: true, omit: ['secret'] };
 * stringify({ b: 1, secret: 2, a: 3 }, options); // => '{"a":3,"b":1}'
 */
export interface StringifyOptions extends Limits {
  /** The indentation, as for `JSON.stringify`. */
  space?: number | string;
  /** `true` sorts the names by code unit. You can also pass a function that compares two names. */
  sortKeys?: boolean | ((first: string, second: string) => number);
  /** As for `JSON.stringify`: a function of each name and value, or the names to write. */
  replacer?: ((this: unknown, key: string, value: unknown) => unknown) | readonly (string | number)[] | null;
  /** What to leave out, as for `toArray`. */
  omit?: Omission;
  /** Also writes a class's accessors, and its `getX()` methods that take no argument. */
  getters?: boolean;
  /**
   * What to do with a reference to an ancestor. `'omit'` leaves it out. A function `(value, path, ancestorPath)`
   * returns what to write for it.
   */
  circular?: 'omit' | ((value: object, path: Key[], ancestorPath: Key[]) => unknown);
  /** Escapes `<`, `>`, `&`, U+2028 and U+2029, so that the text is safe inside a script element. */
  html?: boolean;
}

export function checkStringifyOptions(options: StringifyOptions): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new TypeError('stringify takes options, as in stringify(value, { space: 2, replacer })');
  }
  const { circular, replacer } = options;
  if (circular !== undefined && circular !== 'omit' && typeof circular !== 'function') {
    throw new TypeError("The option circular must be 'omit' or a function");
  }
  if (
    replacer !== undefined &&
    replacer !== null &&
    typeof replacer !== 'function' &&
    !Array.isArray(replacer)
  ) {
    throw new TypeError('The option replacer must be a function or an array of names');
  }
}
