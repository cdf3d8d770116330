import { classPrototypes } from '../core/classes.js';
import { PathError, ReadOnlyError } from '../core/errors.js';
import { type Dictionary, enumerableKeys, isObject, type Key, ownValue, put } from '../core/objects.js';
import { mayBeProxy } from '../proxy/handler.js';
import { holdsPlatformState, isHandleClass } from '../values/handles.js';
import { kindOf } from '../values/kinds.js';
import { freeze } from './frozen.js';

/** Where an EventEmitter and Node's EventTarget keep their listeners, which must go on changing. */
const LISTENER_FIELD =
  /^(_events(Count)?|_maxListeners|Symbol\((shapeMode|kCapture|kEvents|kHandlers|events\..+)\))$/;

/**
 * Freezes the fields that a constructor has set, or only those in `names`, and returns the instance. Each field gets a
 * `frozen` copy of its value, and can no longer be assigned or deleted.
 *
 * @throws PathError if a name is not an own data field of the instance. Nothing is frozen then.
 * @throws ReadOnlyError if a field is locked already, for example by `Object.freeze`.
 * @throws TypeError if the instance is a view or a container, or if it extends a stream and you pass no names.
 * @example
 * class Order {
 *   constructor(readonly lines: readonly string[]) {
 *     freezeFields(this);
 *   }
 * }
 * Object.isFrozen(new Order(['tea']).lines); // => true
 */
export function freezeFields<T extends object, Fields = T>(
  // The second half lets an editor list the names of `this`, whose own type is left open in a class.
  instance: T | (object & { [K in keyof Fields]: Fields[K] }),
  names?: readonly (keyof Fields | (string & {}))[],
): T;
export function freezeFields(instance: object, names?: readonly Key[]): object {
  if (!isObject(instance) || mayBeProxy(instance)) {
    throw new TypeError('freezeFields takes an ordinary object, such as `this` in a constructor');
  }
  if (names !== undefined && !Array.isArray(names)) {
    throw new TypeError('freezeFields takes the names as an array');
  }
  const keys: readonly Key[] = names ?? dataFieldsOf(instance);

  // All values go into one copy, so that two fields that held one object still do.
  const values = {};
  for (const key of keys) {
    if (!isDataField(instance, key)) {
      const reason = 'it is not a data field of the instance; correct the name, or set the field first';
      throw new PathError('freeze', [key], reason);
    }
    put(values, key, ownValue(instance, key));
  }
  const copies = freeze(values) as Dictionary;

  for (const key of keys) {
    if (!isLocked(instance, key) || Object.is(copies[key], ownValue(instance, key))) continue;
    const reason = 'the field is locked already; call freezeFields before Object.freeze';
    throw new ReadOnlyError('freeze', [key], reason);
  }
  for (const key of keys) {
    Object.defineProperty(instance, key, { value: copies[key], writable: false, configurable: false });
  }
  return instance;
}

function dataFieldsOf(instance: object): Key[] {
  if (
    kindOf(instance) === 'handle' &&
    (holdsPlatformState(instance) || classPrototypes(instance).some(isHandleClass))
  ) {
    throw new TypeError('freezeFields needs the names of your fields: this base class has state of its own');
  }
  const hasListeners = 'emit' in instance || 'dispatchEvent' in instance;
  return enumerableKeys(instance).filter(
    (key) => isDataField(instance, key) && !(hasListeners && LISTENER_FIELD.test(String(key))),
  );
}

function isDataField(instance: object, key: Key): boolean {
  return 'value' in (Object.getOwnPropertyDescriptor(instance, key) ?? {});
}

function isLocked(instance: object, key: Key): boolean {
  const { writable, configurable } = Object.getOwnPropertyDescriptor(instance, key)!;
  return !writable && !configurable;
}
