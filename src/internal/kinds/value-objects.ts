import { classPrototypes, storedValue } from '../classes.js';
import { SAFE_FIELDS } from '../frozen-mark.js';
import { isObject, type Key, ownKeys } from '../objects.js';
import { mayBeProxy } from '../proxies/handler.js';
import { instanceBehindVue } from '../proxies/reactive-libraries.js';
import { isViewOrFrozen } from '../proxies/roles.js';
import { factsAbout } from './class-facts.js';
import { holdsPlatformState } from './handles.js';
import { extendsHandleClass, kindOf } from './kinds.js';
import { hasPrivateState } from './private-state/private-state.js';
import { declarationCount, isDeclaredOpaque, isOfImmutableClass } from './registry.js';

// A value object is a class instance that cannot change, and so needs no view.

/** `SAFE_FIELDS` for an instance that can take no mark. */
const safeFieldsOfSealed = new WeakMap<object, number>();

const CLOSED = Infinity;

export function noteSafeFields(instance: object, count: number): void {
  if (Object.isExtensible(instance) || SAFE_FIELDS.isOn(instance)) SAFE_FIELDS.putOn(instance, count);
  else safeFieldsOfSealed.set(instance, count);
}

export const safeFieldsOf = (instance: object): number =>
  SAFE_FIELDS.noteOn(instance) ?? safeFieldsOfSealed.get(instance) ?? 0;

/** An instance with a field that can change, and how many declarations there were when that was seen. */
type Flaw = { readonly instance: object; readonly declarations: number };

/** For an instance that is no value object: the flaw below it. Locked fields lead there, so it stays below it. */
const flaws = new WeakMap<object, Flaw>();

/** A caller that has listed the own keys passes them. */
export function isValueObject(value: unknown, keys?: Key[]): boolean {
  if (isObject(value) && SAFE_FIELDS.noteOn(value) === CLOSED) return !isDeclaredOpaque(value);
  if (!mayBeValueObject(value)) return false;
  if (isKnownSafe(value, keys)) return true;
  // A list and no recursion, since instances may form a long chain or a cycle.
  const holders = new Map<object, object | undefined>([[value, undefined]]);
  for (const instance of holders.keys()) {
    const below = instancesIn(instance);
    const flaw =
      below === undefined ? { instance, declarations: declarationCount() } : lastingFlawOf(instance);
    if (flaw !== undefined) {
      for (let above = holders.get(instance); above; above = holders.get(above)) flaws.set(above, flaw);
      return false;
    }
    for (const field of below!) if (!holders.has(field)) holders.set(field, instance);
  }
  for (const instance of holders.keys()) noteSafeFields(instance, ownKeys(instance).length);
  return true;
}

function isKnownSafe(instance: object, keys?: Key[]): boolean {
  const count = safeFieldsOf(instance);
  return count === CLOSED || count === (keys ?? ownKeys(instance)).length;
}

/** Closes a value object to new fields, and so each one that it holds. Vue then leaves them alone too. */
export function closeValueObject(valueObject: object): object {
  if (safeFieldsOf(valueObject) === CLOSED) return valueObject;
  const open = [valueObject];
  for (let instance = open.pop(); instance !== undefined; instance = open.pop()) {
    if (safeFieldsOf(instance) === CLOSED) continue;
    // `freezeFields` has closed those in its fields. `Object.freeze` has not.
    const mayHoldOpenOnes = !Object.isExtensible(instance);
    noteSafeFields(instance, CLOSED);
    Object.freeze(instance);
    for (const key of mayHoldOpenOnes ? ownKeys(instance) : []) {
      const field = storedValue(instance, key);
      if (isValueObject(field)) open.push(field as object);
    }
  }
  return valueObject;
}

/** The instances in its fields that are still to be examined. Nothing if one of its fields can change. */
function instancesIn(instance: object): object[] | undefined {
  if (holdsPlatformState(instance)) return undefined;
  const found: object[] = [];
  for (const key of ownKeys(instance)) {
    const { value: field, writable, configurable } = Object.getOwnPropertyDescriptor(instance, key)!;
    if (writable !== false || configurable) return undefined;
    if (isSafeAsItIs(field)) continue;
    if (!mayBeValueObject(field)) return undefined;
    if (!isKnownSafe(field)) found.push(field);
  }
  return found;
}

/** A later `freezeFields` or declaration may have mended a flaw, so it is looked at again. */
function lastingFlawOf(instance: object): Flaw | undefined {
  const flaw = flaws.get(instance);
  return flaw?.declarations === declarationCount() && !instancesIn(flaw.instance) ? flaw : undefined;
}

function isSafeAsItIs(field: unknown): boolean {
  return !isObject(field) || isViewOrFrozen(field) || kindOf(field) === 'handle' || isOfImmutableClass(field);
}

/** All the conditions but those on its fields. */
function mayBeValueObject(value: unknown): value is object {
  if (!isObject(value) || mayBeProxy(value)) return false;
  if (!SAFE_FIELDS.isOn(value) && !Object.isFrozen(value)) return false;
  const facts = factsAbout(value);
  facts.allowsValueObjects ??=
    facts.kind === 'instance' && !extendsHandleClass(value) && !inheritsWayToWrite(value);
  if (!facts.allowsValueObjects || Array.isArray(value) || isDeclaredOpaque(value)) return false;
  return !hasPrivateState(value, 'instance', facts);
}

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
export const isImmutableInstance = (source: object): boolean =>
  isOfImmutableClass(source) || isValueObject(source);

/**
 * Vue hands out an immutable instance either as itself or behind its Proxy, and that must make no difference. Any other
 * instance stays behind that Proxy, so that Vue goes on tracking the reads.
 */
export function withoutNeedlessProxy(value: object): object {
  const raw = instanceBehindVue(value);
  return raw !== value && isImmutableInstance(raw) ? raw : value;
}

/**
 * Tells whether an object came from `readonly`, `frozen` or a `ReadOnlyMap`, at any depth, or is a value object. It is
 * false for a primitive, and for a plain object that was only passed to `Object.freeze`.
 *
 * @example
 * isReadonly(frozen({ a: [] }).a); // => true
 * isReadonly(Object.freeze({})); // => false
 */
export function isReadonly(value: unknown): boolean {
  return isViewOrFrozen(value) || (isObject(value) && isImmutableInstance(instanceBehindVue(value)));
}
