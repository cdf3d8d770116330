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
  /** Indentation, as for `JSON.stringify`. */
  space?: number | string;
  /** Writes names in order: by code unit, or by this comparison. */
  sortKeys?: boolean | ((first: string, second: string) => number);
  /** As for `JSON.stringify`: a function of each name and value, or the names to write. */
  replacer?: ((this: unknown, key: string, value: unknown) => unknown) | readonly (string | number)[] | null;
  /** What to leave out: names at any depth and paths from the root, or a test on each path. */
  omit?: Omission;
  /** Includes a class's accessors and `getX()` methods. */
  getters?: boolean;
  /** For a link back to an ancestor: leave it out, or write what this function returns. Default: `CycleError`. */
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
