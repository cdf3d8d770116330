import { classPrototypes, constructorOf, isPlatformClass } from '../core/classes.js';
import { PathError, ReadOnlyError } from '../core/errors.js';
import { type Dictionary, enumerableKeys, isObject, isReference, type Key, put } from '../core/objects.js';
import { mayBeProxy, VUE_SKIP } from '../proxy/handler.js';
import { isProtected } from '../proxy/roles.js';
import { holdsPlatformState, isHandleClass } from '../values/handles.js';
import { kindOf } from '../values/kinds.js';
import { isImmutable, noteSafeFields } from '../values/value-objects.js';
import type { WithFields } from './copy-with.js';
import { freeze } from './frozen.js';

/** Where an EventEmitter keeps its listeners, which must go on changing. */
const EMITTER_FIELD = /^(_events(Count)?|_maxListeners|Symbol\((shapeMode|kCapture)\))$/;

const NO_FIELD = 'it is not a data field of the instance; correct the name, or set the field first';
const LOCKED = 'the field is locked already; call freezeFields before Object.freeze';

/**
 * Freezes the fields that a constructor has set, or only those in `names`, and returns the instance. Each field gets a
 * `frozen` copy of its value, and can no longer be assigned or deleted. An instance with no other state is then a value
 * object.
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
  instance: T | WithFields<Fields>,
  names?: readonly (keyof Fields | (string & {}))[],
): T;
export function freezeFields(instance: object, names?: readonly Key[]): object {
  if (!isObject(instance) || mayBeProxy(instance)) {
    throw new TypeError('freezeFields takes an ordinary object, such as `this` in a constructor');
  }
  if (names !== undefined && !Array.isArray(names)) {
    throw new TypeError('freezeFields takes the names as an array');
  }
  const keys = names ?? keysToFreeze(instance);
  const fields: [Key, PropertyDescriptor][] = [];
  for (const key of keys) {
    const descriptor = Object.getOwnPropertyDescriptor(instance, key);
    if (descriptor?.writable !== undefined) fields.push([key, descriptor]);
    else if (names !== undefined) throw new PathError('freeze', [key], NO_FIELD);
  }
  if (fields.some(([, { value }]) => isReference(value))) freezeValues(fields);

  for (const [key, { value }] of fields) {
    Object.defineProperty(instance, key, { value, writable: false, configurable: false });
  }
  // A name may have been given twice, so those are counted when it matters.
  noteSafeFields(instance, names === undefined ? fields.length : 0);
  return instance;
}

/** Puts the frozen value into each descriptor. All go into one copy, so that two fields that held one object still do. */
function freezeValues(fields: [Key, PropertyDescriptor][]): void {
  const values = {};
  for (const [key, { value }] of fields) put(values, key, value);
  const copies = freeze(values) as Dictionary;
  for (const [key, descriptor] of fields) {
    const isLocked = !descriptor.writable && !descriptor.configurable;
    if (isLocked && !Object.is(copies[key], descriptor.value)) {
      throw new ReadOnlyError('freeze', [key], LOCKED);
    }
    descriptor.value = copies[key];
    keepVueFromWrapping(descriptor.value);
  }
}

function keysToFreeze(instance: object): readonly Key[] {
  if (
    kindOf(instance) === 'handle' &&
    (holdsPlatformState(instance) || classPrototypes(instance).some(isHandleClass))
  ) {
    throw new TypeError('freezeFields needs the names of your fields: this base class has state of its own');
  }
  const keys = enumerableKeys(instance);
  if (!('emit' in instance || 'dispatchEvent' in instance || 'stopPropagation' in instance)) return keys;
  // Node keeps the state of an Event or an EventTarget in fields, which a new one shows.
  const Base = classPrototypes(instance).filter(isPlatformClass).map(constructorOf)[0];
  const baseKeys = /Event/.test(Base?.name ?? '') ? Reflect.ownKeys(Reflect.construct(Base!, [''])) : [];
  return keys.filter(
    (key) => !baseKeys.includes(key) && !('emit' in instance && EMITTER_FIELD.test(String(key))),
  );
}

/** The answer comes from the class, so that no instance gets another key. Each instance still answers for itself. */
function keepVueFromWrapping(value: unknown): void {
  if (
    !isObject(value) ||
    isProtected(value) ||
    VUE_SKIP in value ||
    !Object.isExtensible(value) ||
    !isImmutable(value)
  ) {
    return;
  }
  const descriptor: PropertyDescriptor = {
    configurable: true,
    get() {
      return isImmutable(this);
    },
  };
  Reflect.defineProperty(Object.getPrototypeOf(value), VUE_SKIP, descriptor);
}
