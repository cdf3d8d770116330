import { labelOf } from '../core/classes.js';
import { PathError } from '../core/errors.js';
import {
  define,
  type Dictionary,
  enumerableKeys,
  hasOwn,
  isEnumerable,
  isReference,
  type Key,
  ownKeys,
  ownValue,
  put,
} from '../core/objects.js';
import { remadeByClass } from '../tree/lost-fields.js';
import { isSameData } from '../tree/same-data.js';
import { nounFor } from '../values/builtins.js';
import { type ClassFacts, factsAbout } from '../values/class-facts.js';
import { classOf, fieldsOf, hasFromFields, needsFromFields } from '../values/from-fields.js';
import { kindOf } from '../values/kinds.js';
import {
  explainPrivateState,
  hasPrivateState,
  needsItsConstructor,
} from '../values/private-state/private-state.js';
import { isValueObject, noteSafeFields } from '../values/value-objects.js';
import { freezeAt } from './frozen.js';
import { checkNoTiedFunction, tiedFunctionIn } from './tied-functions.js';

// How `copyWith`, `update`, `without` and `hydrate` get from an instance to a changed one.

/** As the value of a change, this takes the field away. */
export const REMOVED: unique symbol = /* @__PURE__ */ Symbol('removed');

/** Is told of a key for which neither the instance nor its copy has a field. By default that is an error. */
type OnUnknownKey = (key: Key, path: readonly Key[], instance: object) => void;

/**
 * A frozen instance of the class of `original`, which is at `path`, with `changes` in its fields. It is `original` itself
 * if that is a value object and nothing changes.
 */
export function changedCopy(
  original: object,
  changes: Dictionary,
  path: readonly Key[] = [],
  onUnknownKey: OnUnknownKey = refuseKey,
): object {
  const facts = factsAbout(original);
  const Class = facts.prototype.constructor;
  const keys: Key[] = Reflect.ownKeys(original);
  const isFixed = isValueObject(original, keys);
  if (!isFixed) checkCopyable(original);
  const isMadeByClass = hasFromFields(Class);
  const old = (isFixed ? original : freezeAt(path, fieldsOf(original, keys))) as Dictionary;
  const copy = instanceOf(facts, old, keys);
  const newKeys: Key[] = [];
  let hasChanged = !isFixed;
  for (const key of enumerableKeys(changes)) {
    const given = changes[key];
    const value = isReference(given) ? freezeAt([...path, key], given, ownValue(old, key)) : given;
    if (value === REMOVED) {
      Reflect.deleteProperty(copy, key);
      keys.splice(keys.indexOf(key), 1);
    } else if (hasOwn(old, key)) {
      if (isSameData(old[key], value)) continue;
      copy[key] = value;
    } else {
      if (!isMadeByClass) onUnknownKey(key, path, original);
      if (!isMadeByClass || value === undefined) continue;
      define(copy, key, value);
      newKeys.push(key);
    }
    hasChanged = true;
  }
  if (!hasChanged) return original;

  if (isMadeByClass) {
    const result = remadeByClass(original, copy, path, fieldsOf(old), newKeys);
    for (const key of newKeys) if (!hasOwn(result, key)) onUnknownKey(key, path, original);
    return frozenResult(original, result, path);
  }
  if (needsItsConstructor(original, 'instance', facts)) {
    throw new PathError('copy', path, needsFromFields(Class));
  }
  checkNoTiedFunction(original, copy, keys, path);
  return sealedLike(original, copy, keys);
}

/** What `fromFields` made of `original`, frozen. Its class need not have done that. */
function frozenResult(original: object, result: object, path: readonly Key[]): object {
  const keys = ownKeys(result);
  checkNoTiedFunction(original, result, keys, path);
  if (isValueObject(result, keys)) return Object.freeze(result);

  const values = freezeAt(path, fieldsOf(result, keys)) as Dictionary;
  // A second object takes its place, since the class may hold on to the first or have locked its fields.
  const isReplaceable =
    !needsItsConstructor(result, 'instance') && tiedFunctionIn(result, values, keys) === undefined;
  if (isReplaceable) return sealedLike(result, instanceOf(factsAbout(result), values, keys), keys);
  for (const key of keys) {
    if (Reflect.defineProperty(result, key, { value: values[key] })) continue;
    throw new PathError(
      'copy',
      [...path, key],
      'it is locked, but not frozen; call freezeFields in the constructor',
    );
  }
  return sealedLike(result, result, keys);
}

function refuseKey(key: Key, path: readonly Key[], instance: object): never {
  const reason = hasFromFields(classOf(instance))
    ? 'fromFields made no such field; correct the name, or let fromFields pass it on'
    : 'the instance has no such field. Correct the name. If the field is declared but was never assigned, assign it in the constructor, or add static fromFields';
  throw new PathError('change', [...path, key], reason);
}

/** An object of this class with these values. No constructor and no setter runs. */
function instanceOf(facts: ClassFacts, values: object, keys: Key[]): Dictionary {
  const copy: Dictionary = Object.create(facts.prototype);
  // Assigning is several times faster than defining, and does the same in a class that has no setter.
  const store = facts.allowsValueObjects ? put : define;
  for (const key of keys) store(copy, key, (values as Dictionary)[key]);
  return copy;
}

/** Freezes `copy`, which has these keys. A field that is hidden in `model` stays hidden. */
function sealedLike(model: object, copy: object, keys: Key[]): object {
  const visible: Key[] = Object.keys(model);
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index]!;
    // The two lists mostly agree, which saves the question.
    if (key !== visible[index] && !isEnumerable(model, key)) {
      Object.defineProperty(copy, key, { enumerable: false });
    }
  }
  noteSafeFields(copy, keys.length);
  return Object.freeze(copy);
}

export function checkCopyable(source: object): void {
  const kind = kindOf(source);
  if (kind !== 'instance') {
    const reason = kind === 'handle' ? 'it is a handle' : 'it is a built-in, or has a built-in base class';
    throw new TypeError(
      `Cannot make a changed copy of ${nounFor(source)}: ${reason}; put it under a key, and replace it whole`,
    );
  }
  if (!hasPrivateState(source, kind)) return;
  const advice = `write a method that calls new ${labelOf(classOf(source))}(…) instead`;
  throw new TypeError(
    `Cannot make a changed copy of the instance, since ${explainPrivateState(source)}; ${advice}`,
  );
}
