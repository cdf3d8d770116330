import { hasOwn, isEnumerable, type Key, type Method, ownValue } from './objects.js';
import { isNative } from './source-text.js';

/** The prototypes of `value`, nearest first, without the `Object.prototype` that ends the chain. */
export function classPrototypes(value: object): object[] {
  const chain: object[] = [];
  for (let link = Object.getPrototypeOf(value); link !== null; link = Object.getPrototypeOf(link)) {
    if (!isObjectPrototype(link)) chain.push(link);
  }
  return chain;
}

/** That of any realm. */
const isObjectPrototype = (link: object): boolean =>
  Object.getPrototypeOf(link) === null && classNameOf(link) === 'Object';

export function constructorOf(prototype: object): Method | undefined {
  // Read, since frozen intrinsics make it an accessor.
  const candidate = ownValue(prototype, 'constructor');
  return typeof candidate === 'function' ? (candidate as Method) : undefined;
}

export function classNameOf(prototype: object): string {
  return constructorOf(prototype)?.name ?? '';
}

/** What a message calls a class. A mixin often makes one with no name. */
export const labelOf = (Class: Function | undefined): string => Class?.name || '(anonymous)';

/** What the classes of `value` declare under `key`, without running a getter. */
export function classDescriptor(value: object, key: Key): PropertyDescriptor | undefined {
  let owner: object | null = Object.getPrototypeOf(value);
  if (owner === null || !(key in owner)) return undefined;
  while (owner !== null && !hasOwn(owner, key)) owner = Object.getPrototypeOf(owner);
  return owner === null || isObjectPrototype(owner) ? undefined : Object.getOwnPropertyDescriptor(owner, key);
}

/** The getter and setter that a class declares for a key. With frozen intrinsics, the members of an array look like some. */
export function classAccessor(value: object, key: Key): PropertyDescriptor | undefined {
  if (Object.getPrototypeOf(value) === Object.prototype || key === 'constructor') return undefined;
  const descriptor = Array.isArray(value) && key in Array.prototype ? undefined : classDescriptor(value, key);
  return descriptor !== undefined && !('value' in descriptor) ? descriptor : undefined;
}

export function membersOf(prototypes: object[]): [name: string, descriptor: PropertyDescriptor][] {
  return prototypes.flatMap((prototype) => Object.entries(Object.getOwnPropertyDescriptors(prototype)));
}

/** The value of an own property, without running a getter. */
export function storedValue(holder: object, key: Key): unknown {
  return Object.getOwnPropertyDescriptor(holder, key)?.value;
}

/** Whether this is the prototype of one of the platform's global classes, and not of one that only has its name. */
export function isPlatformClass(prototype: object): boolean {
  const Class = constructorOf(prototype);
  if (Class === undefined || Reflect.get(globalThis, Class.name) !== Class) return isNative(Class);
  // A script's own functions are global too, but they are enumerable and have no tag.
  return hasOwn(prototype, Symbol.toStringTag) || !isEnumerable(globalThis, Class.name);
}
