import {
  type Dictionary,
  enumerableKeys,
  hasOwn,
  isReference,
  type Key,
  ownValue,
} from '../../core/objects.js';
import { remove, set, writeOwn } from '../../paths/edit.js';
import type { Path } from '../../paths/path.js';
import { handlerOf, unwrap } from '../../proxy/unwrap.js';
import { mergesInto } from '../../values/records.js';
import { containerData, layersFor } from '../arguments.js';
import { named, RootMembers } from '../members.js';
import { copyForBag } from './bag-copy.js';
import { BagMembrane } from './bag-membrane.js';
import type { BagClass, BagOptions, BagRoot, Untyped } from './bag-types.js';
import { AUTO_ARRAYS, OBJECTS } from './layout.js';

class RecursiveArrayAccessRoot extends RootMembers {
  constructor(data?: object, options: BagOptions = {}) {
    super();
    if (isReference(options.default)) {
      throw new TypeError(
        'The option default must be a primitive, since every missing key would share an object',
      );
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
    const copies = layersFor(data, layers);
    if (!Array.isArray(data)) {
      mergeOrUndo(data, copies);
    } else if (copies.length > 0) {
      data.length = 0;
      Object.assign(data, copies.at(-1));
    }
    return this;
  }
}

/** A read-only branch refuses a write only once it is reached, so the writes before it are taken back. */
function mergeOrUndo(data: object, layers: object[]): void {
  const changes: { holder: object; key: Key; before: PropertyDescriptor | undefined }[] = [];
  function overlay(holder: object, layer: object, path: Key[]): void {
    for (const key of enumerableKeys(layer)) {
      const [current, value] = [ownValue(holder, key), (layer as Dictionary)[key]];
      if (mergesInto(current, value)) overlay(current as object, value as object, [...path, key]);
      else if (!Object.is(current, value)) {
        const before = Reflect.getOwnPropertyDescriptor(holder, key);
        writeOwn(holder, key, value, () => [...path, key]);
        changes.push({ holder, key, before });
      }
    }
  }
  try {
    for (const layer of layers) overlay(data, layer, []);
  } catch (error) {
    for (const { holder, key, before } of changes.toReversed()) {
      if (before === undefined) Reflect.deleteProperty(holder, key);
      else Reflect.defineProperty(holder, key, before);
    }
    throw error;
  }
}

/**
 * A parameter bag, whose nested keys appear on assignment. Reading a missing key gives a placeholder and creates
 * nothing. A placeholder is truthy: test with `in`, `get` or `isMissing`.
 *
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
