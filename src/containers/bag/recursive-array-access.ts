import { enumerableKeys, hasOwn, isReference, type Key, ownValue } from '../../core/objects.js';
import { remove, set, writeOwn } from '../../paths/edit.js';
import type { Path } from '../../paths/path.js';
import { handlerOf, unwrap } from '../../proxy/unwrap.js';
import { containerData, mergeInto } from '../arguments.js';
import { named, RootMembers } from '../members.js';
import { BagMembrane, copyForBag } from './bag-membrane.js';
import type { BagClass, BagOptions, BagRoot, Untyped } from './bag-types.js';
import { AUTO_ARRAYS, OBJECTS } from './layout.js';

class RecursiveArrayAccessRoot extends RootMembers {
  constructor(data?: object, options: BagOptions = {}) {
    super();
    if (isReference(options.default)) {
      throw new TypeError('The option default must be a primitive, or all missing keys would share it');
    }
    const kept: BagOptions = hasOwn(options, 'default') ? { default: options.default } : {};
    if (options.autoArrays === true) kept.autoArrays = true;
    const copy = data === undefined ? {} : copyForBag(containerData(data, 'RecursiveArrayAccess'));
    const layout = kept.autoArrays ? AUTO_ARRAYS : OBJECTS;
    return new BagMembrane(kept).openRoot(copy, layout, new.target.prototype) as this;
  }

  set(path: Path, value: unknown): this {
    return set(this, path, value);
  }

  delete(path: Path): boolean {
    return remove(this, path);
  }

  merge(...layers: unknown[]): this {
    const data = handlerOf(this)?.role === 'bag' ? (unwrap(this) as object) : this;
    const writes: Write[] = [];
    const merged = mergeInto(data, layers, (holder, changes, path) => {
      for (const key of enumerableKeys(changes)) writes.push({ holder, key, value: changes[key], path });
      return holder;
    });
    if (merged === data) writeAllOrNone(writes);
    else Object.assign(data, { length: 0 }, merged);
    return this;
  }
}

type Write = { holder: object; key: Key; value: unknown; path: Key[] };

/** A read-only object refuses a write only once it is reached, so the writes before it are taken back. */
function writeAllOrNone(writes: Write[]): void {
  const undos: (() => void)[] = [];
  try {
    for (const { holder, key, value, path } of writes) {
      if (Object.is(ownValue(holder, key), value)) continue;
      const before = Reflect.getOwnPropertyDescriptor(holder, key);
      writeOwn(holder, key, value, () => [...path, key]);
      undos.push(() =>
        before ? Reflect.defineProperty(holder, key, before) : Reflect.deleteProperty(holder, key),
      );
    }
  } catch (error) {
    for (const undo of undos.reverse()) undo();
    throw error;
  }
}

/**
 * A bag: an object whose nested keys appear when you assign to them. A missing key reads as a placeholder, which is
 * truthy, and reading it creates nothing.
 *
 * @throws MissingKeyError if you use a placeholder as a value.
 * @throws PathError from a write that would leave a gap in an array, with `autoArrays`.
 * @throws TypeError if `data` is not an object, an array or a form.
 * @example
 * const params = new RecursiveArrayAccess();
 * params.filter.price.min = 10;
 * params.filter.tags.push('new');
 * params.toArray(); // => { filter: { price: { min: 10 }, tags: ['new'] } }
 */
export const RecursiveArrayAccess = /* @__PURE__ */ named(
  RecursiveArrayAccessRoot,
  'RecursiveArrayAccess',
) as BagClass;

/** The type of a bag with data of type `T`. */
export type RecursiveArrayAccess<T extends object = Untyped> = BagRoot<T>;
