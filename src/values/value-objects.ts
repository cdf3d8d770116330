import { classPrototypes } from '../core/classes.js';
import { SAFE_FIELDS } from '../core/frozen-mark.js';
import { isObject, type Key, ownKeys, remember } from '../core/objects.js';
import { mayBeProxy } from '../proxy/handler.js';
import { isProtected } from '../proxy/roles.js';
import { isKeptKind, kindOf } from './kinds.js';
import { hasPrivateState } from './private-state.js';
import { isOfImmutableClass } from './registry.js';

// A value object is a class instance that cannot change, and so needs no view.

/** `SAFE_FIELDS` for an instance that can take no mark. */
const safeFieldsOfSealed = new WeakMap<object, number>();

export function noteSafeFields(instance: object, count: number): void {
  if (Object.isExtensible(instance) || SAFE_FIELDS.isOn(instance)) SAFE_FIELDS.putOn(instance, count);
  else safeFieldsOfSealed.set(instance, count);
}

const safeFieldsOf = (instance: object): number | undefined =>
  SAFE_FIELDS.noteOn(instance) ?? safeFieldsOfSealed.get(instance);

/** A caller that has listed the own keys passes them. */
export function isValueObject(value: unknown, keys?: Key[]): boolean {
  if (!mayBeValueObject(value)) return false;
  if (safeFieldsOf(value) === (keys ?? ownKeys(value)).length) return true;
  // A list and no recursion, since instances may form a long chain or a cycle.
  const instances = new Set([value]);
  for (const instance of instances) {
    for (const key of ownKeys(instance)) {
      const { value: field, writable, configurable } = Object.getOwnPropertyDescriptor(instance, key)!;
      if (writable !== false || configurable) return false;
      if (isSafeAsItIs(field)) continue;
      if (!mayBeValueObject(field)) return false;
      if (safeFieldsOf(field) !== ownKeys(field).length) instances.add(field);
    }
  }
  for (const instance of instances) noteSafeFields(instance, ownKeys(instance).length);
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
