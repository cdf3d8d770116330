import { remove, set } from '../../data/paths/edit.js';
import type { Path } from '../../data/paths/path.js';
import { hasOwn, isReference } from '../../internal/objects.js';
import { checkedOptions, FLAG, type OptionRules, rule } from '../../internal/options.js';
import { handlerOf, unwrap } from '../../internal/proxies/unwrap.js';
import { containerData, layersFor } from '../arguments.js';
import { named, RootMembers } from '../members.js';
import { BagMembrane } from './bag-membrane.js';
import type { BagClass, BagOptions, BagRoot, Untyped } from './bag-types.js';
import { AUTO_ARRAYS, type Layout, LIKE_PHP, OBJECTS } from './layout.js';
import { mergeInPlace } from './merge-in-place.js';
import { copyForBag } from './own-copy.js';

const BAG_OPTIONS: OptionRules<BagOptions> = {
  default: /* @__PURE__ */ rule(
    'be a primitive, or all missing keys would share it',
    (value) => !isReference(value),
  ),
  autoArrays: FLAG,
};

function layoutOf(options: BagOptions): Layout {
  if (options.autoArrays === true) return AUTO_ARRAYS;
  // The numbers in a tally are keys.
  return options.autoArrays === false || hasOwn(options, 'default') ? OBJECTS : LIKE_PHP;
}

class RecursiveArrayAccessRoot extends RootMembers {
  constructor(data?: object, options?: BagOptions) {
    super();
    const settings = { ...checkedOptions('RecursiveArrayAccess', options, BAG_OPTIONS) };
    const copy = data === undefined ? {} : copyForBag(containerData(data, 'RecursiveArrayAccess'));
    return new BagMembrane(settings).openRoot(copy, layoutOf(settings), new.target.prototype) as this;
  }

  set(path: Path, value: unknown): this {
    return set(this, path, value);
  }

  delete(path: Path): boolean {
    return remove(this, path);
  }

  merge(...layers: unknown[]): this {
    const data = handlerOf(this)?.role === 'bag' ? (unwrap(this) as object) : this;
    mergeInPlace(data, layersFor(data, layers));
    return this;
  }
}

/**
 * A bag: an object whose nested keys appear when you assign to them. A missing key reads as a placeholder, which is
 * truthy, and reading it creates nothing.
 *
 * @throws MissingKeyError if you use a placeholder as a value.
 * @throws PathError from a write that would leave a gap in an array, or give it a named key.
 * @throws TypeError if `data` is not an object, an array or a form.
 * @example
 * const params = new RecursiveArrayAccess();
 * params.filter.price.min = 10;
 * params.filter.tags[0] = 'new';
 * params.toArray(); // => { filter: { price: { min: 10 }, tags: ['new'] } }
 */
export const RecursiveArrayAccess = /* @__PURE__ */ named(
  RecursiveArrayAccessRoot,
  'RecursiveArrayAccess',
) as BagClass;

/** The type of a bag with data of type `T`. */
export type RecursiveArrayAccess<T extends object = Untyped> = BagRoot<T>;
