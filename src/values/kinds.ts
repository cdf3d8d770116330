import { classNameOf, classPrototypes, constructorOf, storedValue } from '../core/classes.js';
import { type Dictionary, isObject, ownValue, remember } from '../core/objects.js';
import { isNative } from '../core/source-text.js';
import { mayBeProxy } from '../proxy/handler.js';
import { holdsPlatformState, isHandleClass, isPlainHandle } from './handles.js';
import { isOfImmutableClass, isOfOpaqueClass, registry } from './registry.js';

/**
 * What an unwrapped object is. `object` is plain data, and `instance` is of a program's own class.
 * The contents of a `weak` value cannot be listed. A `handle`, like a value marked `opaque`, is never wrapped or copied.
 */
export type Kind = 'object' | 'array' | 'instance' | KeptKind | BuiltinKind;

export type KeptKind = 'handle' | 'opaque';

type BuiltinKind = (typeof KIND_BY_CLASS)[keyof typeof KIND_BY_CLASS];

// By name, not by instanceof, so that another realm's values are known too.
const KIND_BY_CLASS = {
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
  Array: 'instance',
} as const;

/** Node and polyfills write these in JavaScript. They are known by their tag, together with this member. */
const MEMBER_BY_TAG: Record<string, string | undefined> = {
  URL: 'searchParams',
  URLSearchParams: 'getAll',
  Headers: 'append',
  Promise: 'then',
};

const SIMPLEST_READ: { readonly [K in Kind]?: string } = {
  map: 'has',
  set: 'has',
  date: 'getTime',
  regexp: 'source',
  binary: 'byteLength',
  url: 'href',
  params: 'has',
  headers: 'has',
  boxed: 'valueOf',
};

const kindByPrototype = new WeakMap<object, Kind>();

/** The one place that decides what a value is. */
export function kindOf(source: object): Kind {
  if (registry()?.values?.has(source)) return 'opaque';
  const prototype: object | null = Object.getPrototypeOf(source);
  const isUsual = prototype === Object.prototype || prototype === Array.prototype || prototype === null;
  const kind = isUsual ? 'object' : kindOfInstance(source);
  if (kind !== 'handle' && Array.isArray(source)) return 'array';
  return kind === 'object' && isPlainHandle(source, prototype) ? 'handle' : kind;
}

/**
 * A quick answer for what most data is made of: this realm's plain objects, arrays and dates, if they are neither
 * wrapped nor handles. For anything else, ask `handlerOf` and `kindOf`.
 */
export function commonKindOf(value: unknown): 'object' | 'array' | 'date' | undefined {
  if (!isObject(value) || mayBeProxy(value) || registry()?.values?.has(value)) return undefined;
  const prototype: object | null = Object.getPrototypeOf(value);
  if (Array.isArray(value)) return prototype === Array.prototype ? 'array' : undefined;
  if (prototype === Object.prototype) return isPlainHandle(value, prototype) ? undefined : 'object';
  if (prototype !== Date.prototype || isOfImmutableClass(value)) return undefined;
  return isOfOpaqueClass(value) || !works(value, 'date') ? undefined : 'date';
}

/** Whether values of this kind are passed on as they are. */
export function isKeptKind(kind: Kind): kind is KeptKind {
  return kind === 'handle' || kind === 'opaque';
}

export function isPlainKind(kind: Kind | undefined): kind is 'object' | 'array' {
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

/** Whether a user's class made this value, be it a subclass of a built-in. */
export function isClassInstance(source: object, kind: Kind): boolean {
  if (kind === 'instance') return true;
  if (kind === 'object' || kind === 'binary' || isKeptKind(kind)) return false;
  const prototype: object | null = Object.getPrototypeOf(source);
  if (prototype === null || prototype === Date.prototype) return false;
  if (kind === 'array') return !Array.isArray(prototype);
  if (kind !== 'error') return classPrototypes(source).length > 1;
  return !/^(Eval|Range|Reference|Syntax|Type|URI|Aggregate)?Error$/.test(classNameOf(prototype));
}

/** Whether a value has an identity that no copy can take over. */
export function isLive(source: object, kind: Kind): boolean {
  return kind === 'weak' || isClassInstance(source, kind) || isOfImmutableClass(source);
}

/** Whether a copy of the data around this value holds the value itself. */
export function isKept(source: object, kind: Kind): boolean {
  return isKeptKind(kind) || isLive(source, kind);
}

export function kindOfClass(source: object): Kind {
  if (isOfOpaqueClass(source)) return 'handle';
  const prototype: object = Object.getPrototypeOf(source) ?? Object.prototype;
  return remember(kindByPrototype, prototype, () => classify(classPrototypes(source)));
}

function kindOfInstance(source: object): Kind {
  const kind = kindOfClass(source);
  if (kind === 'instance') return holdsPlatformState(source) ? 'handle' : kind;
  return works(source, kind) ? kind : 'weak';
}

/** A Proxy that does not pass calls on has the prototype of a built-in, and no way to its contents. */
function works(source: object, kind: Kind): boolean {
  const member = SIMPLEST_READ[kind];
  if (member === undefined || ArrayBuffer.isView(source)) return true;
  if (kind === 'binary' && 'buffer' in source) return false;
  // A subclass may have code of its own there.
  if (isClassInstance(source, kind)) return true;
  try {
    const found = (source as Dictionary)[member];
    if (typeof found === 'function') found.call(source, 'a');
    return true;
  } catch {
    return false;
  }
}

/** Only what is true of every instance, since the answer is kept for the class. */
function classify(chain: object[]): Kind {
  // Some query-string parsers give their results an empty prototype.
  if (chain.every((prototype) => Reflect.ownKeys(prototype).length === 0)) return 'object';
  const builtin = ownValue(KIND_BY_CLASS, builtinNameOf(chain.at(-1)!)) as Kind | undefined;
  return builtin ?? (chain.some(isHandleClass) ? 'handle' : 'instance');
}

function builtinNameOf(prototype: object): string {
  const Class = constructorOf(prototype);
  if (isNative(Class)) return Class!.name;
  const tag = storedValue(prototype, Symbol.toStringTag) as string;
  return MEMBER_BY_TAG[tag]! in prototype ? tag : '';
}
