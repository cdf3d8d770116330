import type { Limits } from '../../internal/limits.js';
import { LIMIT, type OptionRules, rule } from '../../internal/options.js';

/**
 * Options of `flatten`, `unflatten` and `toRows`.
 *
 * @example
 * const options: FlatOptions = { separator: '__' };
 * flatten({ DB: { HOST: 'a' } }, options); // => { DB__HOST: 'a' }
 */
export interface FlatOptions extends Limits {
  /** The text between two names. Default `.`, and `_` for `toRows`. */
  separator?: string;
  /** For `flatten` and `toRows`: how many characters the keys or column names may have in all. Default 100,000,000. */
  maxKeyChars?: number;
  /** For `toRows`: how many cells the result may have. Default 20,000,000. */
  maxCells?: number;
}

export const FLAT_OPTIONS: OptionRules<FlatOptions> = {
  separator: /* @__PURE__ */ rule(
    'be a non-empty string without brackets or backslashes',
    (separator) => typeof separator === 'string' && /^[^[\]\\]+$/.test(separator),
  ),
  maxDepth: LIMIT,
  maxNodes: LIMIT,
  maxKeyChars: LIMIT,
  maxCells: LIMIT,
};
