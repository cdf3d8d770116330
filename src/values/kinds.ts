import { classPrototypes, constructorOf, isObject, type Method } from '../core/objects.js';
import { wrapperOf } from '../core/wrapper.js';

/** What an unwrapped object is. `object` is plain data; `opaque` is never wrapped or copied. */
export type Kind =
  | 'object'
  | 'array'
  | 'map'
  | 'set'
  | 'weak'
  | 'date'
  | 'regexp'
  | 'binary'
  | 'url'
  | 'params'
  | 'headers'
  | 'error'
  | 'boxed'
  | 'instance'
  | 'opaque';

// By name, not by instanceof, so that another realm's values are known too.
const KIND_BY_CLASS: Record<string, Kind | undefined> = {
  Map: 'map',
  Set: 'set',
  WeakMap: 'weak',
  WeakSet: 'weak',
  Date: 'date',
  RegExp: 'regexp',
  TypedArray: 'binary',
  DataView: 'binary',
  ArrayBuffer: 'binary',
  SharedArrayBuffer: 'binary',
  URL: 'url',
  URLSearchParams: 'params',
  Headers: 'headers',
  Error: 'error',
  Number: 'boxed',
  String: 'boxed',
  Boolean: 'boxed',
  BigInt: 'boxed',
  Promise: 'opaque',
};

const opaqueValues = new WeakSet<object>();
const kindByPrototype = new WeakMap<object, Kind>();

declare const opaqueBrand: unique symbol;

/**
 * The type that `opaque` gives, which `DeepReadonly` leaves alone.
 *
 * @example
 * const lines: Opaque<string[]> = opaque(['started']);
 * frozen({ lines }).lines.push('stopped'); // => 2
 */
export type Opaque<T> = T & { readonly [opaqueBrand]: true };

/**
 * Marks a live handle, such as a logger or a pool, to be handed out as it is: never wrapped, copied or frozen.
 * The mark is for good, and the value itself is not changed.
 *
 * @example
 * const pool = opaque({ busy: 0 });
 * readonly({ pool }).pool === pool; // => true
 */
export function opaque<T extends object>(value: T): Opaque<T> {
  if (isObject(value)) opaqueValues.add(value);
  return value as Opaque<T>;
}

export function kindOf(source: object): Kind {
  if (opaqueValues.has(source)) return 'opaque';
  if (Array.isArray(source)) return 'array';
  const prototype: object | null = Object.getPrototypeOf(source);
  if (prototype === Object.prototype || prototype === null) return 'object';
  let kind = kindByPrototype.get(prototype);
  if (kind === undefined) kindByPrototype.set(prototype, (kind = classify(source)));
  return kind;
}

/** A quick yes for most data: this realm's plain object or array, neither wrapped nor opaque. */
export function isOrdinary(value: object): boolean {
  if (wrapperOf(value) !== undefined || opaqueValues.has(value)) return false;
  return Array.isArray(value)
    ? value.constructor === Array
    : Object.getPrototypeOf(value) === Object.prototype;
}

export function isPlainKind(kind: Kind): kind is 'object' | 'array' {
  return kind === 'object' || kind === 'array';
}

/** A plain object or array, and no instance of a subclass of Array. */
export function isPlainData(source: object, kind: Kind): boolean {
  return isPlainKind(kind) && !isClassInstance(source, kind);
}

/** The kinds that are nothing but their children. */
export function isCollectionKind(kind: Kind): boolean {
  return isPlainKind(kind) || kind === 'map' || kind === 'set';
}

export function isNative(method: Method): boolean {
  return /\{\s*\[native code\]\s*\}\s*$/.test(Function.prototype.toString.call(method));
}

function classify(source: object): Kind {
  const chain = classPrototypes(source);
  // Some query-string parsers give their results an empty prototype.
  if (chain.every((prototype) => Reflect.ownKeys(prototype).length === 0)) return 'object';
  const base = chain.at(-1)!;
  const baseClass = constructorOf(base);
  // Node writes URL and its kin in JavaScript, so they are known by their tag.
  const tag = Object.getOwnPropertyDescriptor(base, Symbol.toStringTag)?.value;
  return KIND_BY_CLASS[baseClass && isNative(baseClass) ? baseClass.name : tag] ?? 'instance';
}

/** Whether a user's class made this value, be it a subclass of a built-in. */
export function isClassInstance(source: object, kind: Kind): boolean {
  if (kind === 'instance') return true;
  if (kind === 'object' || kind === 'binary') return false;
  const prototype: object | null = Object.getPrototypeOf(source);
  if (prototype === null) return false;
  if (kind === 'array') return !Array.isArray(prototype);
  if (kind !== 'error') return classPrototypes(source).length > 1;
  return !/^(Eval|Range|Reference|Syntax|Type|URI|Aggregate)?Error$/.test(
    constructorOf(prototype)?.name ?? '',
  );
}
