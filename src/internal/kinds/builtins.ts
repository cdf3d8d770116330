import { copyBytes } from '../bytes.js';
import { attempt } from '../calls.js';
import { classNameOf, classPrototypes, constructorOf, isPlatformClass, storedValue } from '../classes.js';
import { isObject, type Key } from '../objects.js';
import { entryKey } from '../path-node.js';
import { mayBeProxy } from '../proxies/handler.js';
import { factsAbout, type Kind } from './class-facts.js';
import { isPlainKind } from './kinds.js';

/** What the functions need to know of a built-in whose state is not in its properties. */
interface Builtin<Value = never> {
  /** A new one with the same state, but for entries and properties, which may hold objects. */
  copy(source: Value): object;
  /** Simpler data that is equal exactly when the state is. */
  essence?(source: Value): unknown;
  /** What `toArray` gives for one that `structuredClone` refuses. */
  exported?(source: Value): unknown;
}

const BUILTINS: { readonly [K in Kind]?: Builtin } = {
  array: { copy: () => [] },
  map: { copy: () => new Map() },
  set: { copy: () => new Set() },
  date: { copy: (date: Date) => new Date(timeOf(date)), essence: timeOf },
  regexp: {
    copy: copyRegExp,
    essence: (regexp: RegExp) => `${regexp.source}/${regexp.flags}`,
  },
  binary: { copy: copyBytes },
  url: { copy: (url: URL) => new URL(url.href), essence: (url: URL) => url.href, exported: String },
  params: { copy: (query: URLSearchParams) => new URLSearchParams(query), essence: String, exported: String },
  headers: {
    copy: (headers: Headers) => new Headers(headers),
    essence: (headers: Headers) => JSON.stringify([...headers]),
    exported: (headers: Headers) =>
      Object.fromEntries([...headers.keys()].map((name) => [name, headers.get(name)])),
  },
  boxed: { copy: (boxed: object) => Object(boxed.valueOf()), essence: (boxed: object) => boxed.valueOf() },
  error: { copy: copyError },
};

const FIELDS_ONLY: Builtin = { copy: () => ({}) };

export function builtinOf(kind: Kind): Builtin<object> {
  return BUILTINS[kind] ?? FIELDS_ONLY;
}

/** A platform or a polyfill may keep the internals of these under symbols. Those are no fields of the program's. */
export function hasOwnInternals(kind: Kind): boolean {
  return builtinOf(kind).exported !== undefined;
}

/** The own properties that a copy of a built-in or an instance keeps. */
export function copiedKeysOf(source: object, kind: Kind): (string | symbol)[] {
  if (hasOwnInternals(kind)) return Object.keys(source);
  const keys = Reflect.ownKeys(source);
  return keys.length === 0 || !isLockableKind(kind)
    ? keys
    : keys.filter((key) => !replacesMethod(source, key));
}

/** The built-ins that frozen data holds as real ones, with methods of their own that refuse to write. */
export const isLockableKind = (kind: Kind): kind is LockableKind =>
  kind === 'map' || kind === 'set' || kind === 'date' || kind === 'regexp';

export type LockableKind = 'map' | 'set' | 'date' | 'regexp';

/** nestbox and immer both lock a Map by putting such functions on it. A copy must be free of them. immer gives it `add` too. */
function replacesMethod(source: object, key: Key): boolean {
  const isMethodName = key in Object.getPrototypeOf(source) || key === 'add' || key === 'set';
  return isMethodName && !Object.isExtensible(source) && typeof storedValue(source, key) === 'function';
}

/** The entries of a Map or Set. It asks the built-in's own method, since a subclass may have overridden that. */
export function entriesOf(collection: object, kind: 'map' | 'set'): IterableIterator<[unknown, unknown]> {
  const { entries } = (kind === 'map' ? Map.prototype : Set.prototype) as Map<unknown, unknown>;
  // A Proxy has only its own method.
  return attempt(() => entries.call(collection)) ?? (collection as Map<unknown, unknown>).entries();
}

/** Stands for the key when a function is given a Map's key itself. */
export const MAP_KEY: unique symbol = /* @__PURE__ */ Symbol('the key of a Map');

/** Fills a Map or Set with what `formOf` gives for each part of another. `step` is for a path, and `key` is the entry's. */
export function copyEntries(
  source: object,
  copy: object,
  kind: 'map' | 'set',
  formOf: (part: unknown, step: Key, key: unknown) => unknown,
): void {
  let index = 0;
  for (const [key, value] of entriesOf(source, kind)) {
    if (kind === 'set') Set.prototype.add.call(copy, formOf(value, index++, key));
    else Map.prototype.set.call(copy, formOf(key, '<key>', MAP_KEY), formOf(value, entryKey(key), key));
  }
}

/**
 * Uses Date's own method, since a subclass may have overridden it. A Proxy has to be asked instead. So does a Date's view
 * from another installed copy, which catches up with its source only then.
 */
export function timeOf(date: Date): number {
  return (mayBeProxy(date) ? undefined : attempt(() => Date.prototype.getTime.call(date))) ?? date.getTime();
}

function copyRegExp(regexp: RegExp): RegExp {
  return Object.assign(new RegExp(regexp), { lastIndex: regexp.lastIndex });
}

export const isDomExceptionClass = (prototype: object): boolean =>
  classNameOf(prototype) === 'DOMException' && isPlatformClass(prototype);

/** A DOMException keeps its name and message where only its constructor can put them. */
function copyError(source: Error): Error {
  const base = classPrototypes(source).find(isDomExceptionClass);
  if (base === undefined) return blankError();
  const args = ['message', 'name'].map((key) => Reflect.get(base, key, source));
  return blankError(Reflect.construct(constructorOf(base)!, args) as Error);
}

/** A real Error, so that native checks know it, without the stack of this line. */
export function blankError(error = new Error()): Error {
  for (const key of Object.getOwnPropertyNames(error)) Reflect.deleteProperty(error, key);
  return error;
}

/** What a message calls a value, since it may not quote one. */
export function nounFor(source: unknown): string {
  if (source === null || source === undefined) return String(source);
  const kind = Array.isArray(source) ? 'array' : isObject(source) ? factsAbout(source).kind : typeof source;
  const isNamed = !isObject(source) || isPlainKind(kind as Kind) || kind === 'instance';
  const noun = isNamed ? kind : Object.prototype.toString.call(source).slice(8, -1);
  return `${/^[aeio]/i.test(noun) ? 'an' : 'a'} ${noun}`;
}
