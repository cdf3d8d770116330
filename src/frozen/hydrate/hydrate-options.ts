import type { Limits } from '../../internal/limits.js';
import { isObject } from '../../internal/objects.js';
import { FLAG, LIMIT, oneOf, type OptionRules, rule } from '../../internal/options.js';
import type { FieldTypes } from './expected.js';

/**
 * Options of `hydrate`.
 *
 * @example
 * class Post { at = new Date(); }
 * const options: HydrateOptions = { types: { at: Date }, unknown: 'ignore' };
 * hydrate(Post, { at: '2020-01-01' }, options).at.getUTCFullYear(); // => 2020
 */
export interface HydrateOptions extends Limits {
  /**
   * The types of nested values: a class, an arrow function that converts the value, `[Class]` for an array, or an object
   * of those for plain data. A key is a field name in any class, or a dotted name such as `owner.address`. In a dotted
   * name, `*` means every value of a record or a Map, and every item of an array or a Set.
   */
  types?: FieldTypes;
  /**
   * What to do with a key that has no setter, field or entry in `types`: `'error'` or `'ignore'`. Default `'error'`.
   */
  unknown?: 'ignore' | 'error';
  /** Merges into the object or instance that a field already holds. By default that is replaced. */
  merge?: boolean;
}

export const HYDRATE_OPTIONS: OptionRules<HydrateOptions> = {
  types: /* @__PURE__ */ rule('be an object', isObject),
  unknown: /* @__PURE__ */ oneOf('ignore', 'error'),
  merge: FLAG,
  maxDepth: LIMIT,
  maxNodes: LIMIT,
};
