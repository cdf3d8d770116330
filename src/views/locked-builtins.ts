import { ReadOnlyError } from '../internal/errors.js';
import { FROZEN_BUILTIN } from '../internal/frozen-mark.js';
import { copiedKeysOf, type LockableKind } from '../internal/kinds/builtins.js';
import type { Kind } from '../internal/kinds/class-facts.js';
import {
  type Dictionary,
  isEnumerable,
  isObject,
  type Key,
  type Method,
  methodOf,
  remember,
} from '../internal/objects.js';
import { INSPECT } from '../internal/proxies/handler.js';
import { isViewOrFrozen, originalOf } from '../internal/proxies/roles.js';
import { refused } from './adapters.js';
import { MAP_METHODS, SET_METHODS } from './collection-methods.js';

// A Map, Set, Date or RegExp in read-only data is a real one, so that `structuredClone`, test runners and other libraries
// know it. `Object.freeze` does not protect the contents of these. So each one gets hidden methods of its own, in front of
// those that write. A borrowed method, as in `Map.prototype.clear.call(map)`, goes round them. That is a limit of JavaScript.

export type Members = [key: string | symbol, descriptor: PropertyDescriptor][];

/** Only what is known to read is allowed, so a method from a future engine cannot write either. */
const READS: Record<LockableKind, (key: string | symbol) => boolean> = {
  map: (key) => MAP_METHODS.has(key) || key === INSPECT,
  set: (key) => SET_METHODS.has(key) || key === INSPECT,
  date: (key) => typeof key === 'symbol' || /^(get|to|valueOf$)/.test(key),
  regexp: (key) => key !== 'compile',
};

export const isDateReader = READS.date;

function refusing(method: Method, name: string | symbol): Method {
  const forViews = refused(method, name);
  function refuse(this: object, ...args: unknown[]): unknown {
    const path = FROZEN_BUILTIN.noteOn(Object(this))?.path();
    if (path !== undefined) throw new ReadOnlyError(`call ${String(name)} on`, path);
    // Another library's copy may have taken this function along. There it writes as usual.
    return forViews.apply(this, args);
  }
  return refuse as Method;
}

const refusalsByPrototype = new WeakMap<object, { keyCount: number; members: Members }>();

/** One member for each method that writes. A polyfill may add one at any time, so the keys are counted again. */
export function refusalsFor(prototype: object, kind: LockableKind): Members {
  const known = refusalsByPrototype.get(prototype);
  const keys = known !== undefined && kind === 'date' ? undefined : Reflect.ownKeys(prototype);
  if (keys === undefined || known?.keyCount === keys.length) return known!.members;
  const members: Members = [];
  for (const key of keys) {
    const mayWrite = key !== 'constructor' && key !== 'size' && !READS[kind](key);
    const method = mayWrite ? methodOf(prototype, key) : undefined;
    if (method !== undefined) members.push([key, { value: refusing(method, key) }]);
  }
  refusalsByPrototype.set(prototype, { keyCount: keys.length, members });
  return members;
}

/** For a collection with object keys: each key by its original, once a lookup has needed that. */
const keysByOriginal = new WeakMap<object, Map<unknown, unknown>>();

/** A collection may hold the view or the copy of a key. The original finds it, and so does any other view of it. */
function findingOriginals(name: 'get' | 'has'): Members[number] {
  function find(this: Map<unknown, unknown>, key: unknown): unknown {
    const native: Map<unknown, unknown> = Object.getPrototypeOf(this);
    if (!isObject(key) || native.has.call(this, key) || !isViewOrFrozen(this)) {
      return native[name].call(this, key);
    }
    const index = (): Map<unknown, unknown> =>
      new Map(Array.from(this.keys(), (each) => [originalOf(each), each]));
    return native[name].call(this, remember(keysByOriginal, this, index).get(originalOf(key)) ?? key);
  }
  return [name, { value: find }];
}

const HAS = /* @__PURE__ */ findingOriginals('has');
const GET = /* @__PURE__ */ findingOriginals('get');

function hasObjectKey(collection: Set<unknown>): boolean {
  for (const key of collection.keys()) if (isObject(key)) return true;
  return false;
}

/** Makes a built-in that has its contents refuse every write. */
export function lock(builtin: object, kind: LockableKind): object {
  const prototype = kind === 'regexp' ? RegExp.prototype : Object.getPrototypeOf(builtin);
  for (const [key, descriptor] of refusalsFor(prototype, kind)) {
    Object.defineProperty(builtin, key, descriptor);
  }
  if ((kind === 'map' || kind === 'set') && hasObjectKey(builtin as Set<unknown>)) {
    Object.defineProperty(builtin, ...HAS);
    if (kind === 'map') Object.defineProperty(builtin, ...GET);
  }
  if (kind !== 'regexp' || !/[gy]/.test((builtin as RegExp).flags)) return Object.freeze(builtin);
  // Matching with `g` or `y` moves `lastIndex`, so that one property must stay writable.
  for (const key of Reflect.ownKeys(builtin)) {
    if (key !== 'lastIndex') Object.defineProperty(builtin, key, { writable: false });
  }
  return Object.seal(builtin);
}

/** Gives a built-in's copy the properties of its source, each with the read-only form of its value. */
export function copyFieldsOfBuiltin(
  source: object,
  copy: object,
  kind: Kind,
  readOnlyOf: (value: unknown, key: Key) => unknown,
): void {
  for (const key of copiedKeysOf(source, kind)) {
    const value = readOnlyOf((source as Dictionary)[key], key);
    Object.defineProperty(copy, key, { value, enumerable: isEnumerable(source, key) });
  }
}
