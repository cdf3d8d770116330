import { classPrototypes } from '../core/classes.js';
import { createMark, type Mark } from '../core/mark.js';
import { isObject, remember } from '../core/objects.js';
import { mayBeProxy } from '../proxy/handler.js';
import { isProtected } from '../proxy/roles.js';
import { isKeptKind, kindOf } from './kinds.js';
import { hasPrivateState } from './private-state.js';
import { isOfImmutableClass } from './registry.js';

// A value object is a class instance that cannot change, and so needs no view.

/**
 * On an instance that `freezeFields` was called on: how many of its fields are known to be locked and safe. A locked
 * field cannot be deleted. So as long as it has no more keys than that, nothing below it is looked at again.
 */
const SAFE_FIELDS: Mark<number> = /* @__PURE__ */ createMark();

/** The same for an instance that can take no mark. */
const safeFieldsOfSealed = new WeakMap<object, number>();

export function noteSafeFields(instance: object, count: number): void {
  if (Object.isExtensible(instance) || SAFE_FIELDS.isOn(instance)) SAFE_FIELDS.putOn(instance, count);
  else safeFieldsOfSealed.set(instance, count);
}

function isKnownSafe(instance: object): boolean {
  const count = SAFE_FIELDS.noteOn(instance) ?? safeFieldsOfSealed.get(instance);
  return count === Reflect.ownKeys(instance).length;
}

export function isValueObject(value: unknown): boolean {
  if (!mayBeValueObject(value)) return false;
  if (isKnownSafe(value)) return true;
  // A list and no recursion, since instances may form a long chain or a cycle.
  const instances = new Set([value]);
  for (const instance of instances) {
    for (const key of Reflect.ownKeys(instance)) {
      const { value: field, writable, configurable } = Object.getOwnPropertyDescriptor(instance, key)!;
      if (writable !== false || configurable) return false;
      if (isSafeAsItIs(field)) continue;
      if (!mayBeValueObject(field)) return false;
      if (!isKnownSafe(field)) instances.add(field);
    }
  }
  for (const instance of instances) noteSafeFields(instance, Reflect.ownKeys(instance).length);
  return true;
}

function isSafeAsItIs(field: unknown): boolean {
  return !isObject(field) || isProtected(field) || isKeptKind(kindOf(field)) || isOfImmutableClass(field);
}

/** All the conditions but those on its fields. */
function mayBeValueObject(value: unknown): value is object {
  if (!isObject(value) || mayBeProxy(value) || kindOf(value) !== 'instance') return false;
  if (!SAFE_FIELDS.isOn(value) && !Object.isFrozen(value)) return false;
  const isOpen = remember(isOpenByClass, Object.getPrototypeOf(value), () => inheritsWayToWrite(value));
  return !isOpen && !hasPrivateState(value, 'instance');
}

const isOpenByClass = new WeakMap<object, boolean>();

/** A setter, or writable data as `Object.create(defaults)` has it. */
function inheritsWayToWrite(instance: object): boolean {
  return classPrototypes(instance).some((prototype) =>
    Reflect.ownKeys(prototype).some((key) => {
      const { set, value, enumerable } = Object.getOwnPropertyDescriptor(prototype, key)!;
      return set !== undefined || (enumerable && typeof key === 'string' && !isSafeAsItIs(value));
    }),
  );
}

/** Whether frozen data holds this instance as itself. */
export const isImmutable = (source: object): boolean => isOfImmutableClass(source) || isValueObject(source);

/**
 * Tells whether an object came from `readonly`, `frozen` or a `ReadOnlyMap`, at any depth, or is a value object. It is
 * false for a primitive, and for a plain object that was only passed to `Object.freeze`.
 *
 * @example
 * isReadonly(frozen({ a: [] }).a); // => true
 * isReadonly(Object.freeze({})); // => false
 */
export function isReadonly(value: unknown): boolean {
  return isProtected(value) || (isObject(value) && isImmutable(value));
}
