import { checkHasFromFields, remade } from '../data/copies/remake.js';
import { labelOf } from '../internal/classes.js';
import { PathError } from '../internal/errors.js';
import { nounFor } from '../internal/kinds/builtins.js';
import { classOf, fieldsOf } from '../internal/kinds/from-fields.js';
import { kindOf } from '../internal/kinds/kinds.js';
import { explainPrivateState, hasPrivateState } from '../internal/kinds/private-state/private-state.js';
import { closeValueObject, isValueObject, noteSafeFields } from '../internal/kinds/value-objects.js';
import {
  type Dictionary,
  enumerableKeys,
  hasOwn,
  isLockedField,
  type Key,
  ownKeys,
  ownValue,
  put,
} from '../internal/objects.js';
import { pathNodeAt } from '../internal/path-node.js';
import { freezeAt, Freezing } from './frozen.js';
import { replacementFor } from './replaced-secrets.js';

// How `copyWith`, `update`, `without` and `hydrate` get from an instance to a changed one.

/** As the value of a change, this takes the key away. */
export const REMOVED: unique symbol = /* @__PURE__ */ Symbol('removed');

/** Is told of a key for which neither the instance nor its copy has a field. By default that is an error. */
type OnUnknownKey = (key: Key, path: readonly Key[]) => void;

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
  const keys = ownKeys(original);
  const isFixed = isValueObject(original, keys);
  if (!isFixed) checkCopyable(original);
  checkHasFromFields(original, 'copy', path);
  const before = (
    isFixed ? fieldsOf(original, keys) : freezeAt(path, fieldsOf(original, keys))
  ) as Dictionary;
  const fields = { ...before };
  const changedKeys: Key[] = [];
  for (const key of enumerableKeys(changes)) {
    const old = ownValue(before, key);
    const value = changes[key] === REMOVED ? REMOVED : replacementFor(old, changes[key], [...path, key]);
    if (Object.is(old, value)) continue;
    if (value === REMOVED) delete fields[key];
    else put(fields, key, value);
    changedKeys.push(key);
  }
  if (isFixed && changedKeys.length === 0) return original;

  const result = remade(original, fields, before, changedKeys, path, keys);
  for (const key of changedKeys) if (!hasOwn(result, key) && !hasOwn(before, key)) onUnknownKey(key, path);
  return isValueObject(result) ? closeValueObject(result) : frozenInPlace(result, path);
}

/** Its class has not frozen what `fromFields` made. */
function frozenInPlace(result: object, path: readonly Key[]): object {
  const keys = ownKeys(result).filter((key) => 'value' in Object.getOwnPropertyDescriptor(result, key)!);
  // A field that leads back to the instance gets a view of it, and not a copy.
  const fields = fieldsOf(result, keys);
  const freezing = new Freezing();
  freezing.graph.copies.set(result, result);
  const values = freezing.run(fields, pathNodeAt(path).parent, path.at(-1)) as Dictionary;
  const isLockedOpen = (key: Key): boolean => isLockedField(result, key) && values[key] !== fields[key];
  // `Object.freeze` has left something writable in a field. Only a view can guard that.
  if (keys.some(isLockedOpen)) return freezeAt(path, result) as object;
  for (const key of keys) Object.defineProperty(result, key, { value: values[key] });
  noteSafeFields(result, keys.length);
  return Object.freeze(result);
}

function refuseKey(key: Key, path: readonly Key[]): never {
  const reason = 'fromFields made no such field; correct the name, or let fromFields pass it on';
  throw new PathError('change', [...path, key], reason);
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
