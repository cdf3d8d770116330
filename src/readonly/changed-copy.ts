import { classDescriptor, classPrototypes, constructorOf, labelOf } from '../core/classes.js';
import { PathError } from '../core/errors.js';
import { SAFE_FIELDS } from '../core/frozen-mark.js';
import {
  type Dictionary,
  hasOwn,
  isEnumerable,
  isObject,
  type Key,
  type Method,
  methodOf,
  ownKeys,
  ownValue,
  put,
} from '../core/objects.js';
import { codeOf } from '../core/source-text.js';
import { nounFor } from '../values/builtins.js';
import { isValueObject } from '../values/value-objects.js';
import { freezeAt } from './frozen.js';

// How `copyWith`, `update`, `without` and `hydrate` get from the fields of an instance to a new one.

/** All the own properties of an instance, hidden ones too. */
export function fieldsOf(instance: object, keys = ownKeys(instance)): Dictionary {
  const fields: Dictionary = { ...instance };
  if (Object.keys(fields).length === keys.length) return fields;
  for (const key of keys) put(fields, key, (instance as Dictionary)[key]);
  return fields;
}

const NO_FIELD = 'the instance has no such field; correct the name, or set it in the constructor';
export const noSuchField = (path: Key[]): PathError => new PathError('change', path, NO_FIELD);

export const hasFromFields = (Class: unknown): boolean => methodOf(Object(Class), 'fromFields') !== undefined;

/** Refuses what `fromFields` returned unless it is of exactly the class that was asked. */
export function checkMadeBy(Class: Function, result: unknown, path: Key[]): object {
  const prototype: object | null = isObject(result) ? Object.getPrototypeOf(result) : null;
  if (prototype === Class.prototype) return result as object;
  const found = prototype === null ? nounFor(result) : `an instance of ${labelOf(constructorOf(prototype))}`;
  const advice = `write new this(…) in it, or give ${labelOf(Class)} its own fromFields`;
  throw new PathError('build', path, `${labelOf(Class)}.fromFields returned ${found}; ${advice}`);
}

const STALE =
  'this function would go on reading the old instance; make it a method, or add static fromFields';

/** A frozen instance of the class of `original`, which is at `path`. The values of `fields` are frozen already. */
export function withFields(
  original: object,
  fields: Dictionary,
  path: Key[],
  keys = ownKeys(original),
): object {
  const Class = Object.getPrototypeOf(original).constructor;
  if (!hasFromFields(Class)) {
    for (const key of keys) {
      if (isBoundToOwner(original, key, fields[key])) throw new PathError('copy', [...path, key], STALE);
    }
    return assembled(original, fields, keys);
  }
  const result = checkMadeBy(Class, Class.fromFields(fields), path);
  if (isValueObject(result)) return Object.freeze(result);
  const resultKeys = ownKeys(result);
  return assembled(result, freezeAt(path, fieldsOf(result, resultKeys)) as Dictionary, resultKeys);
}

/** No constructor and no setter runs. A field that is hidden in `model` stays hidden. */
function assembled(model: object, fields: Dictionary, keys: Key[]): object {
  const copy = { __proto__: Object.getPrototypeOf(model), ...fields };
  const hidden =
    Object.keys(model).length === keys.length ? [] : keys.filter((key) => !isEnumerable(model, key));
  for (const key of hidden) if (hasOwn(copy, key)) Object.defineProperty(copy, key, { enumerable: false });
  // If `without` has taken a field, the count is off, and the copy is looked at again.
  return Object.freeze(SAFE_FIELDS.putOn(copy, keys.length));
}

/** Whether a field still holds a bound method, or an arrow function of the class's own that uses `this`. */
function isBoundToOwner(owner: object, key: Key, value: unknown): boolean {
  if (typeof value !== 'function' || value !== ownValue(owner, key)) return false;
  if (value.name === `bound ${String(key)}`) return classDescriptor(owner, key) !== undefined;
  const code = codeOf(value as Method);
  const Classes = /^[^{]*=>[^]*\bthis\b/.test(code) ? classPrototypes(owner).map(constructorOf) : [];
  return Classes.some((Class) => Class !== undefined && codeOf(Class).includes(code));
}
