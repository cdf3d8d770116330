import { freezeAndMark, hasOnlyItems } from '../frozen-mark.js';
import { type Dictionary, enumerableKeys, hasOwn, ownValue, put, toIndex } from '../objects.js';
import { isSparse, sparseIndexes } from '../sparse.js';

/** V8 keeps an object with more keys as a hash table. */
const MAX_SHAPED_KEYS = 127;

export function withPrototypeOf<Copy extends object>(source: object, copy: Copy): Copy {
  const prototype: object | null = Object.getPrototypeOf(source);
  return prototype === Object.getPrototypeOf(copy) ? copy : Object.setPrototypeOf(copy, prototype);
}

/** A plain array with the same items and holes. Only an ordinary array's `slice` calls no constructor of the user's. */
export function copyItems(source: unknown[]): unknown[] {
  const indexes = sparseIndexes(source);
  if (indexes !== undefined) {
    const copy: unknown[] = [];
    copy.length = source.length;
    for (const index of indexes) copy[index] = source[index];
    return copy;
  }
  if (source.constructor !== Array) return ([] as unknown[]).concat(source);
  // In Node 20, V8 slices a frozen array seventy times more slowly than it spreads one. A spread fills holes, though.
  return hasOnlyItems(source) ? [...source] : source.slice();
}

const NO_NAMES: string[] = [];

/** The named properties of an array. The result of a match has `index` and `groups`, for example. */
export function namesIn(array: unknown[]): string[] {
  if (hasOnlyItems(array)) return NO_NAMES;
  // Listing the values is several times faster than listing the keys, which makes a string of each index.
  if (!isSparse(array) && Object.values(array).length === array.length && !array.includes(undefined)) {
    return NO_NAMES;
  }
  return Object.keys(array).filter((key) => toIndex(key) === undefined);
}

/**
 * Assigning key by key is the faster, but past 16 keys V8 makes the copy a hash table, which is slow to read.
 * Spread avoids that, up to the size at which any object is one.
 */
export const isBestSpread = (keyCount: number): boolean => keyCount > 16 && keyCount <= MAX_SHAPED_KEYS;

/**
 * In V8, each frozen result of a bare spread gets a hidden class of its own, which makes reads slow. With the prototype
 * named, copies that have the same keys share one.
 */
export const spread = (source: object): object => ({ __proto__: Object.prototype, ...source });

/** One level of frozen data, which has no getters. */
export function copyLevel(source: object): object {
  if (Array.isArray(source)) {
    const items = copyItems(source);
    for (const name of namesIn(source)) put(items, name, ownValue(source, name));
    return items;
  }
  const keys = Object.keys(source);
  // `Object.assign` is faster than our loop, except on a hash table. It also cannot copy a key named `__proto__`.
  const isOrdinary = Object.getPrototypeOf(source) === Object.prototype && !hasOwn(source, '__proto__');
  if (isOrdinary && keys.length <= MAX_SHAPED_KEYS) {
    try {
      return Object.assign({}, source);
    } catch {
      // A key is named like a member of a frozen `Object.prototype`.
    }
  }
  const copy = {};
  for (const key of enumerableKeys(source, keys)) put(copy, key, (source as Dictionary)[key]);
  return withPrototypeOf(source, copy);
}

/** Freezes a changed copy of one level of `original`. */
export const freezeLevel = (copy: object, original: object): object =>
  freezeAndMark(copy, Array.isArray(original) && namesIn(original).length > 0);

/** Copies properties of an instance or error as writable ones. A hidden one stays hidden. */
export function copyProperties(
  source: object,
  keys: readonly (string | symbol)[],
  copy: object,
  copyValue: (value: unknown, key: string | symbol) => unknown,
): void {
  for (const key of keys) {
    const descriptor = Reflect.getOwnPropertyDescriptor(source, key)!;
    const { enumerable } = descriptor;
    // In Node 26, `stack` is an accessor that answers only for the original error. In Node 20 it is data.
    if ('value' in descriptor || key === 'stack') {
      const value = copyValue((source as Dictionary)[key], key);
      const configurable = Reflect.getOwnPropertyDescriptor(copy, key)?.configurable ?? true;
      Reflect.defineProperty(copy, key, { value, writable: true, enumerable, configurable });
    } else {
      Reflect.defineProperty(copy, key, { ...descriptor, configurable: true });
    }
  }
}
