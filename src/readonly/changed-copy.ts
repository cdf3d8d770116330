import { classDescriptor, classNameOf, classPrototypes, constructorOf } from '../core/classes.js';
import { PathError } from '../core/errors.js';
import {
  type Dictionary,
  isEnumerable,
  isObject,
  type Key,
  type Method,
  methodOf,
  ownValue,
  put,
} from '../core/objects.js';
import { codeOf } from '../core/source-text.js';
import { nounFor } from '../values/builtins.js';
import { isValueObject, noteSafeFields } from '../values/value-objects.js';
import { freezeAt } from './frozen.js';

// How `copyWith`, `update`, `without` and `hydrate` get from the fields of an instance to a new one.

export function fieldsOf(instance: object): Dictionary {
  const fields = {};
  for (const key of Reflect.ownKeys(instance)) put(fields, key, (instance as Dictionary)[key]);
  return fields;
}

export function noSuchField(path: readonly Key[]): PathError {
  return new PathError(
    'change',
    path,
    'the instance has no such field; correct the name, or set it in the constructor',
  );
}

export const hasFromFields = (Class: unknown): boolean => methodOf(Object(Class), 'fromFields') !== undefined;

/** Refuses what `fromFields` returned unless it is of exactly the class that was asked. */
export function checkMadeBy(
  Class: Function,
  result: unknown,
  path: readonly Key[],
): asserts result is object {
  const prototype: object | null = isObject(result) ? Object.getPrototypeOf(result) : null;
  if (prototype === Class.prototype) return;
  const found = prototype === null ? nounFor(result) : `an instance of ${classNameOf(prototype)}`;
  const advice = `write new this(…) in it, or give ${Class.name} its own fromFields`;
  throw new PathError('build', path, `${Class.name}.fromFields returned ${found}; ${advice}`);
}

/** A frozen instance of the class of `original`, which is at `path`. The values of `fields` are frozen already. */
export function withFields(original: object, fields: Dictionary, path: readonly Key[]): object {
  const Class = Object.getPrototypeOf(original).constructor;
  if (!hasFromFields(Class)) {
    const stale = Reflect.ownKeys(fields).find((key) => isBoundToOwner(original, key, fields[key]));
    if (stale === undefined) return assembled(original, fields);
    const reason =
      'this function would go on reading the old instance; make it a method, or add static fromFields';
    throw new PathError('copy', [...path, stale], reason);
  }
  const result: unknown = Class.fromFields(fields);
  checkMadeBy(Class, result, path);
  return isValueObject(result)
    ? Object.freeze(result)
    : assembled(result, freezeAt(path, fieldsOf(result)) as Dictionary);
}

/** No constructor and no setter runs. A field that is hidden in `model` stays hidden. */
function assembled(model: object, fields: Dictionary): object {
  const copy = Object.create(Object.getPrototypeOf(model));
  const keys = Reflect.ownKeys(fields);
  for (const key of keys) {
    const enumerable = isEnumerable(model, key);
    if (enumerable && !(key in copy)) copy[key] = fields[key];
    else Object.defineProperty(copy, key, { value: fields[key], enumerable });
  }
  noteSafeFields(copy, keys.length);
  return Object.freeze(copy);
}

/** Whether a field still holds a bound method, or an arrow function of the class's own that uses `this`. */
function isBoundToOwner(owner: object, key: Key, value: unknown): boolean {
  if (typeof value !== 'function' || value !== ownValue(owner, key)) return false;
  if (value.name === `bound ${String(key)}`) return classDescriptor(owner, key) !== undefined;
  const code = codeOf(value as Method);
  const Classes = /^[^{]*=>[^]*\bthis\b/.test(code) ? classPrototypes(owner).map(constructorOf) : [];
  return Classes.some((Class) => Class !== undefined && codeOf(Class).includes(code));
}
