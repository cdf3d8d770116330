/** One step of a path. Array indices are numbers. */
export type Key = string | number | symbol;

export type Dictionary = Record<Key, unknown>;

export type Method = (this: unknown, ...args: unknown[]) => unknown;

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** An object or a function. A bag's placeholder may be either. */
export function isReference(value: unknown): value is object {
  return isObject(value) || typeof value === 'function';
}

/** Whether this is the prototype of this realm's plain objects or arrays. */
export const isPlainPrototype = (prototype: unknown): boolean =>
  prototype === Object.prototype || prototype === Array.prototype;

export function isKey(value: unknown): value is Key {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'symbol';
}

export function hasOwn(holder: object, key: Key): boolean {
  return Object.prototype.hasOwnProperty.call(holder, key);
}

export function ownValue(holder: object, key: Key): unknown {
  return hasOwn(holder, key) ? (holder as Dictionary)[key] : undefined;
}

function dataDescriptor(value: unknown): PropertyDescriptor {
  return { value, writable: true, enumerable: true, configurable: true };
}

/** Makes an ordinary own property without running a setter, and tells whether that was allowed. */
export function define(holder: object, key: Key, value: unknown): boolean {
  return Reflect.defineProperty(holder, key, dataDescriptor(value));
}

/** Assigns to plain data under any name, even one that a frozen prototype has, or `__proto__`, which is a setter. */
export function put(holder: object, key: Key, value: unknown): void {
  try {
    if (key !== '__proto__') {
      (holder as Dictionary)[key] = value;
      return;
    }
  } catch (error) {
    if (hasOwn(holder, key)) throw error;
  }
  Object.defineProperty(holder, key, dataDescriptor(value));
}

/** Whether an own field can neither be assigned nor deleted. */
export function isLockedField(holder: object, key: Key): boolean {
  const descriptor = Object.getOwnPropertyDescriptor(holder, key);
  return descriptor?.writable === false && !descriptor.configurable;
}

export function isEnumerable(holder: object, key: Key): boolean {
  return Object.prototype.propertyIsEnumerable.call(holder, key);
}

export function enumerableKeys(holder: object, names = Object.keys(holder)): (string | symbol)[] {
  const symbols = Object.getOwnPropertySymbols(holder);
  return symbols.length === 0
    ? names
    : [...names, ...symbols.filter((symbol) => isEnumerable(holder, symbol))];
}

/** What `Reflect.ownKeys` gives, in a third of its time. */
export function ownKeys(holder: object): Key[] {
  const names = Object.getOwnPropertyNames(holder);
  const symbols = Object.getOwnPropertySymbols(holder);
  return symbols.length === 0 ? names : [...names, ...symbols];
}

export function methodOf(holder: object, name: Key): Method | undefined {
  const candidate = (holder as Dictionary)[name];
  return typeof candidate === 'function' ? (candidate as Method) : undefined;
}

/** The array index that `key` spells, if any. */
export function toIndex(key: Key): number | undefined {
  if (typeof key === 'symbol') return undefined;
  // Most names are told from an index by their first character.
  if (typeof key === 'string' && key.charCodeAt(0) > 0x39) return undefined;
  const index = Number(key);
  return Number.isInteger(index) && index >= 0 && String(index) === String(key) ? index : undefined;
}

export function tagOf(value: unknown): string {
  return isReference(value) ? String((value as Dictionary)[Symbol.toStringTag]) : '';
}

/** By name, since under Jest and in a frame the engine's errors may be another realm's. */
export function isErrorNamed(error: unknown, name: string): error is Error {
  return isObject(error) && (error as Error).name === name;
}

type Store<K, V> = { get(key: K): V | undefined; set(key: K, value: V): unknown };

/** What a Map or WeakMap has under `key`. If it has nothing, it gets what `make` gives. */
export function remember<K, V>(store: Store<K, V>, key: K, make: () => NoInfer<V>): V {
  let value = store.get(key);
  if (value === undefined) {
    value = make();
    store.set(key, value);
  }
  return value;
}
