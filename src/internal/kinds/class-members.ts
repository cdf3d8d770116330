import { classDescriptor, classPrototypes, constructorOf, membersOf } from '../classes.js';
import { type Dictionary, hasOwn, type Method, methodOf, put, remember } from '../objects.js';
import { isNative } from '../source-text.js';

/** The readings of an instance that `getters: true` exports: accessors, and `getX()` under the name `x`. */
export function gettersOf(instance: object): Map<string, () => unknown> {
  const getters = new Map<string, () => unknown>();
  const classes = classPrototypes(instance).filter((prototype) => !isOfNativeError(prototype));
  for (const [key, { get, value }] of membersOf(classes)) {
    const isGetMethod = typeof value === 'function' && value.length === 0 && /^get[A-Z]/.test(key);
    const name = isGetMethod ? uncapitalised(key.slice(3)) : key;
    if (getters.has(name)) continue;
    if (isGetMethod) getters.set(name, () => (instance as Record<string, Method>)[key]!());
    else if (get !== undefined) getters.set(name, () => (instance as Dictionary)[key]);
  }
  return getters;
}

/** Frozen intrinsics make accessors of an error's name and message. */
function isOfNativeError(prototype: object): boolean {
  const Class = constructorOf(prototype);
  return isNative(Class) && Class!.name.endsWith('Error');
}

/** `Name` gives `name`, and `URL` stays. */
const uncapitalised = (name: string): string =>
  name.replace(/^[A-Z](?![A-Z])/, (letter) => letter.toLowerCase());

export type Writer = (value: unknown) => void;

/** How an instance takes `key`: by its setter, its `setX()` method or its field, in that order. */
export function writerOf(
  instance: object,
  key: string,
  own = Object.getOwnPropertyDescriptor(instance, key),
): Writer | undefined {
  const assign: Writer = (value) => ((instance as Dictionary)[key] = value);
  if ((own ?? classDescriptor(instance, key))?.set !== undefined) return assign;
  const setMethod = setMethodOf(instance, key);
  if (setMethod !== undefined) return (value) => setMethod.call(instance, value);
  return own !== undefined && 'value' in own && typeof own.value !== 'function' ? assign : undefined;
}

/** To spell a name anew takes longer than all the rest of filling a field. The keys come from input, so few are kept. */
const setMethodNames = new Map<string, string>();

export function setMethodOf(instance: object, key: string): Method | undefined {
  if (setMethodNames.size > 1000 || key.length > 100) setMethodNames.clear();
  const name = remember(setMethodNames, key, () => `set${capitalised(camelCased(key))}`);
  return name !== 'set' && classDescriptor(instance, name) !== undefined
    ? methodOf(instance, name)
    : undefined;
}

/** `first_name` gives `firstName`. */
const camelCased = (key: string): string =>
  key.replace(/[_-]([^_-])/g, (_, letter: string) => letter.toUpperCase());

const capitalised = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

/** A writer for a field that the instance does not have yet, unless the name is taken by a method or accessor. */
export function newFieldWriter(instance: object, key: string): Writer | undefined {
  return key in instance || key === '__proto__' ? undefined : (value) => put(instance, key, value);
}

/** Whether the class says anything about which keys it takes. */
export function declaresFields(instance: object): boolean {
  const takesValues = ([key, { set }]: [string, PropertyDescriptor]): boolean =>
    set !== undefined || /^set[A-Z]/.test(key);
  return Object.keys(instance).length > 0 || membersOf(classPrototypes(instance)).some(takesValues);
}

/** The field that a key of the data stands for. */
export const fieldNameOf = (instance: object, key: string): string =>
  key in instance ? key : camelCased(key);

/** What an instance holds under `key`, which `writerOf` may take by a `setX()` method. */
export function readField(instance: object, key: string): unknown {
  const name = fieldNameOf(instance, key);
  return hasOwn(instance, name) ? (instance as Dictionary)[name] : gettersOf(instance).get(name)?.();
}
