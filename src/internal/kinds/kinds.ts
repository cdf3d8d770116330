import { classNameOf, classPrototypes } from '../classes.js';
import { type Dictionary, isObject, isPlainPrototype } from '../objects.js';
import { mayBeProxy } from '../proxies/handler.js';
import { unwrap } from '../proxies/unwrap.js';
import { factsAbout, type Kind } from './class-facts.js';
import { holdsPlatformState, isHandleClass } from './handles.js';
import { isPlainHandle } from './plain-handles.js';
import { isOfImmutableClass, isOfOpaqueClass, isOpaqueValue } from './registry.js';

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

/** What an object is, or the one behind a proxy of ours. Nothing for any other value. */
export function kindOf(value: object): Kind;
export function kindOf(value: unknown): Kind | undefined;
export function kindOf(value: unknown): Kind | undefined {
  const source = unwrap(value);
  if (!isObject(source)) return undefined;
  if (isOpaqueValue(source)) return 'handle';
  const prototype: object | null = Object.getPrototypeOf(source);
  const isUsual = isPlainPrototype(prototype) || prototype === null;
  if (!isUsual && isOfOpaqueClass(source)) return 'handle';
  if (Array.isArray(source)) return 'array';
  const kind = isUsual ? 'object' : factsAbout(source).kind;
  if (kind === 'object') return isPlainHandle(source, prototype) ? 'handle' : kind;
  if (kind === 'instance') return extendsHandleClass(source) || holdsPlatformState(source) ? 'handle' : kind;
  return works(source, kind) ? kind : 'weak';
}

export function extendsHandleClass(instance: object): boolean {
  const facts = factsAbout(instance);
  facts.isHandle ??= facts.kind === 'instance' && classPrototypes(instance).some(isHandleClass);
  return facts.isHandle;
}

/**
 * The quick form of `kindOf`, for what most data is made of: this realm's plain objects, arrays and dates, with no proxy
 * round them. It gives nothing for the rest.
 */
export function commonKindOf(value: unknown): 'object' | 'array' | 'date' | undefined {
  if (!isObject(value) || mayBeProxy(value) || isOpaqueValue(value)) return undefined;
  const prototype: object | null = Object.getPrototypeOf(value);
  if (Array.isArray(value)) return prototype === Array.prototype ? 'array' : undefined;
  if (prototype === Object.prototype) return isPlainHandle(value, prototype) ? undefined : 'object';
  if (prototype !== Date.prototype || isOfImmutableClass(value)) return undefined;
  return isOfOpaqueClass(value) || !works(value, 'date') ? undefined : 'date';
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
  if (kind === 'object' || kind === 'binary' || kind === 'handle') return false;
  const prototype: object | null = Object.getPrototypeOf(source);
  const isCommon = prototype === Date.prototype || prototype === Map.prototype || prototype === Set.prototype;
  if (prototype === null || isCommon) return false;
  if (kind === 'array') return !Array.isArray(prototype);
  if (kind !== 'error') return classPrototypes(source).length > 1;
  return !/^(Eval|Range|Reference|Syntax|Type|URI|Aggregate)?Error$/.test(classNameOf(prototype));
}

/** Whether a copy of the data around this value holds the value itself, because no copy could stand in for it. */
export function isHeldByReference(source: object, kind: Kind): boolean {
  return kind === 'handle' || kind === 'weak' || isClassInstance(source, kind) || isOfImmutableClass(source);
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
