import { classPrototypes, constructorOf, isPlatformClass, labelOf } from '../internal/classes.js';
import { PathError, ReadOnlyError } from '../internal/errors.js';
import { classOf } from '../internal/kinds/from-fields.js';
import { holdsPlatformState, isHandleClass } from '../internal/kinds/handles.js';
import { extendsHandleClass, kindOf } from '../internal/kinds/kinds.js';
import { explainPrivateState, hasPrivateState } from '../internal/kinds/private-state/private-state.js';
import { isOfImmutableClass, isOpaqueValue } from '../internal/kinds/registry.js';
import { noteSafeFields, safeFieldsOf } from '../internal/kinds/value-objects.js';
import { enumerableKeys, isObject, isReference, type Key } from '../internal/objects.js';
import { appendKey } from '../internal/path-format.js';
import { type PathNode, pathNodeAt } from '../internal/path-node.js';
import { mayBeProxy } from '../internal/proxies/handler.js';
import { keepVueFromWrapping } from '../internal/proxies/reactive-libraries.js';
import type { WithFields } from './copy-with.js';
import { Freezing } from './frozen.js';

/** Where an EventEmitter keeps its listeners, which must go on changing. */
const EMITTER_FIELD = /^(_events(Count)?|_maxListeners|Symbol\((shapeMode|kCapture)\))$/;

type Field = { key: Key; descriptor: PropertyDescriptor; lock: PropertyDescriptor };

const LOCK = { writable: false, configurable: false };
const NO_FIELD = 'it is not a data field of the instance; correct the name, or set the field first';
const ACCESSOR =
  'it has a setter of its own, as after makeAutoObservable, and would stay writable; freeze first, or name the fields to freeze';
const LOCKED = 'the field is locked already; call freezeFields before Object.freeze';

/**
 * Freezes the fields that a constructor has set, or only those in `names`, and returns the instance. Each field gets a
 * `frozen` copy of its value, and can no longer be assigned or deleted. An instance with no other state is then a value
 * object.
 *
 * @throws PathError if a field holds an instance that can still change. The message lists the ways out.
 * @throws PathError if a name is not an own data field of the instance, or if a field has a setter of its own.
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
  let fields: Field[] = [];
  for (const key of names ?? enumerableKeys(instance)) {
    const descriptor = Object.getOwnPropertyDescriptor(instance, key);
    if (descriptor?.writable !== undefined) fields.push({ key, descriptor, lock: LOCK });
    else if (names !== undefined) throw new PathError('freeze', [key], NO_FIELD);
    else if (descriptor?.set !== undefined) throw new PathError('freeze', [key], ACCESSOR);
  }
  // Most classes have only numbers and strings, and no base class of the platform's.
  const isSimple = fields.every(
    ({ key, descriptor }) => typeof key === 'string' && !isReference(descriptor.value),
  );
  if (names === undefined && (!isSimple || extendsHandleClass(instance))) {
    fields = withoutBaseFields(instance, fields);
  }
  if (!isSimple) freezeValues(instance, fields);
  for (const { key, lock } of fields) Object.defineProperty(instance, key, lock);
  if (names === undefined) noteSafeFields(instance, fields.length);
  else if (kindOf(instance) !== 'handle') {
    noteSafeFields(instance, safeFieldsOf(instance) + countNewlyLocked(fields));
  }
  return instance;
}

/** A name may be given twice, or in a second call. */
function countNewlyLocked(fields: Field[]): number {
  const wereOpen = fields.filter(({ descriptor }) => descriptor.writable || descriptor.configurable);
  return new Set(wereOpen.map(({ key }) => (typeof key === 'number' ? String(key) : key))).size;
}

/** All values go into one copy, so that two fields that held one object still do. */
function freezeValues(instance: object, fields: Field[]): void {
  function onInstance(other: object, path: PathNode): object {
    if (other !== instance) throw canStillChange(other, path.path());
    return instance;
  }
  const freezing = new Freezing(undefined, onInstance);
  const root = pathNodeAt([]);
  for (const field of fields) {
    const { writable, configurable, value: old } = field.descriptor;
    if (!isReference(old)) continue;
    const value = freezing.graph.copyChild(old, root, field.key);
    if (!writable && !configurable && value !== old) throw new ReadOnlyError('freeze', [field.key], LOCKED);
    field.lock = { value, writable: false, configurable: false };
  }
  freezing.complete();
  for (const {
    lock: { value },
  } of fields) {
    if (isObject(value) && isOfImmutableClass(value) && !mayBeProxy(value)) keepVueFromWrapping(value);
  }
}

/** It may be a value, a service or a parent that is half built. Only the program knows. */
function canStillChange(other: object, path: Key[]): PathError {
  const Class = labelOf(classOf(other));
  const field = appendKey('this', path[0]!);
  const held = path.length === 1 ? field : 'item';
  const ways = [
    `If it is a value, end the constructor of ${Class} with \`freezeFields(this);\` or declare \`immutableClass(${Class});\``,
    `If it is a service, write \`opaque(${held});\``,
    `For a copy, write \`${field} = frozen(${field});\``,
    `For a live view, write \`${held} = readonly(${held});\``,
  ];
  const cause = hasPrivateState(other) ? `, since ${explainPrivateState(other)}` : '';
  return new PathError(
    'freeze',
    path,
    `this instance of ${Class} can still change${cause}.\n  ${ways.join('\n  ')}`,
  );
}

function withoutBaseFields(instance: object, fields: Field[]): Field[] {
  const isHandle = kindOf(instance) === 'handle' && !isOpaqueValue(instance);
  if (isHandle && (holdsPlatformState(instance) || classPrototypes(instance).some(isHandleClass))) {
    throw new TypeError('freezeFields needs the names of your fields: this base class has state of its own');
  }
  if (!('emit' in instance || 'dispatchEvent' in instance || 'stopPropagation' in instance)) return fields;
  // Node keeps the state of an Event or an EventTarget in fields, which a new one shows.
  const Base = classPrototypes(instance).filter(isPlatformClass).map(constructorOf)[0];
  const isEventClass = Base !== undefined && Base.name.includes('Event');
  const baseKeys: Key[] = isEventClass ? Reflect.ownKeys(Reflect.construct(Base, [''])) : [];
  const isListenerField = (key: Key): boolean => 'emit' in instance && EMITTER_FIELD.test(String(key));
  return fields.filter(({ key }) => !baseKeys.includes(key) && !isListenerField(key));
}
