import { classPrototypes, constructorOf } from '../classes.js';
import { type Dictionary, isEnumerable, put } from '../objects.js';
import { factsAbout, type Kind } from './class-facts.js';
import { hasPrivateState } from './private-state/private-state.js';

// What an export or a container takes from an object that is no plain data.

/** The keys that an object gets from plain data above it, as after `Object.create(defaults)`. A class gives none. */
export function inheritedDataKeys(source: object): string[] {
  const prototype: object | null = Object.getPrototypeOf(source);
  if (prototype === null || constructorOf(prototype)?.prototype === prototype) return [];
  const dataPrototypes = classPrototypes(source).filter((link) => constructorOf(link)?.prototype !== link);
  const isInherited = (key: string): boolean =>
    !isEnumerable(source, key) && typeof (source as Dictionary)[key] !== 'function';
  return [...new Set(dataPrototypes.flatMap(Object.keys))].filter(isInherited);
}

/** The fields of an instance, or of its view, as a plain object. */
export function dataOfInstance(instance: object): Dictionary {
  const data: Dictionary = { ...instance };
  for (const key of inheritedDataKeys(instance)) put(data, key, (instance as Dictionary)[key]);
  return data;
}

export const HIDDEN_CONTENT =
  'no field shows its content, so it would come out as {}; convert it, give its class a toJSON, or leave it out with omit';

/** Whether a value has content, though it has no key that an export could write. */
export function hidesAllContent(source: object, kind: Kind): boolean {
  if (kind === 'binary') return !('length' in source);
  if (kind !== 'handle' && kind !== 'weak' && kind !== 'instance') return false;
  if (Object.keys(source).length > 0 || inheritedDataKeys(source).length > 0) return false;
  if (kind !== 'instance') return factsAbout(source).kind !== 'object' && !Array.isArray(source);
  return Reflect.ownKeys(source).length > 0 || hasPrivateState(source, kind);
}
