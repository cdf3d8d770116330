import { constructorOf, labelOf } from '../classes.js';
import { PathError } from '../errors.js';
import { type Dictionary, isObject, type Key, methodOf, ownKeys, put } from '../objects.js';
import { nounFor } from './builtins.js';

// What a class's `static fromFields` must keep to. `copyWith`, `update`, `without`, `clone` and `hydrate` all call it.

export const hasFromFields = (Class: unknown): boolean => methodOf(Object(Class), 'fromFields') !== undefined;

export const classOf = (instance: object): Function => Object.getPrototypeOf(instance).constructor;

/** The own properties of an instance, hidden ones too. */
export function fieldsOf(instance: object, keys = ownKeys(instance)): Dictionary {
  const fields: Dictionary = {};
  for (const key of keys) put(fields, key, (instance as Dictionary)[key]);
  return fields;
}

/** One call of `fromFields`, which notes the fields that it reads. */
export class FromFieldsCall implements ProxyHandler<Dictionary> {
  readonly readKeys: Key[] = [];
  readonly result: unknown;

  /** It gets its own object, since it may keep or change it. */
  constructor(Class: Function, fields: Dictionary) {
    this.result = methodOf(Class, 'fromFields')!.call(Class, new Proxy({ ...fields }, this));
  }

  get(fields: Dictionary, key: string | symbol): unknown {
    this.readKeys.push(key);
    return fields[key];
  }
}

/** Refuses what `fromFields` returned unless it is of exactly the class that was asked. */
export function checkMadeBy(Class: Function, result: unknown, path: readonly Key[]): object {
  const prototype: object | null = isObject(result) ? Object.getPrototypeOf(result) : null;
  if (prototype === Class.prototype) return result as object;
  const found = prototype === null ? nounFor(result) : `an instance of ${labelOf(constructorOf(prototype))}`;
  const advice = `write new this(…) in it, or give ${labelOf(Class)} its own fromFields`;
  throw new PathError('build', path, `${labelOf(Class)}.fromFields returned ${found}; ${advice}`);
}
