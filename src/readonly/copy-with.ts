import { labelOf } from '../core/classes.js';
import { isFrozenData } from '../core/frozen-mark.js';
import { enumerableKeys, hasOwn, ownKeys, put } from '../core/objects.js';
import { unwrap } from '../proxy/unwrap.js';
import { kindOf } from '../values/kinds.js';
import { hasPrivateState } from '../values/private-state.js';
import { isRecord } from '../values/records.js';
import type { DeepReadonly } from '../values/types.js';
import { isValueObject } from '../values/value-objects.js';
import { fieldsOf, noSuchField, withFields } from './changed-copy.js';
import { freeze, freezeAt } from './frozen.js';
import { isSameData } from './same-data.js';

/**
 * Returns a frozen instance of the same class, with some fields changed and the rest shared. No constructor runs,
 * unless the class has `static fromFields(fields)`. Then that makes the result, so your checks run again.
 *
 * @throws PathError if a key is not a field, or if `fromFields` returns another class.
 * @throws TypeError if the instance has private state or a built-in base class.
 * @example
 * class Point {
 *   constructor(readonly x: number, readonly y: number) { freezeFields(this); }
 * }
 * copyWith(new Point(1, 2), { y: 3 }); // => new Point(1, 3)
 */
export function copyWith<T extends object, Fields = T>(
  value: T | WithFields<Fields>,
  changes: NoInfer<Changes<Fields>>,
): T;
export function copyWith(value: object, changes: unknown): object {
  const instance = Object(unwrap(value) ?? 0);
  const keys = ownKeys(instance);
  const isSafe = isValueObject(instance, keys);
  if (!isSafe) checkCopyable(instance);
  if (!isRecord(changes)) throw new TypeError('copyWith takes the changes as a plain object');
  const fields = fieldsOf(isSafe ? instance : freeze(fieldsOf(instance, keys)), keys);
  let hasChanged = false;
  for (const key of enumerableKeys(changes)) {
    if (!hasOwn(fields, key)) throw noSuchField([key]);
    const next = freezeAt([key], changes[key]);
    if (isSameData(fields[key], next)) continue;
    put(fields, key, next);
    hasChanged = true;
  }
  if (!hasChanged && (isSafe || isFrozenData(instance))) return instance;
  return isSafe || !isRecord(instance) ? withFields(instance, fields, [], keys) : (freeze(fields) as object);
}

function checkCopyable(source: object): void {
  const kind = kindOf(source);
  if (kind !== 'instance' && kind !== 'object') {
    throw new TypeError(
      'copyWith takes an instance of a class with no built-in base; for other data, use update',
    );
  }
  if (!hasPrivateState(source, kind)) return;
  const advice = `write a method that calls new ${labelOf(source.constructor)}(…) instead`;
  throw new TypeError(`copyWith cannot copy an instance with private state; ${advice}`);
}

/** Lets the compiler find the fields of `this`, whose own type is left open in a class. */
export type WithFields<Fields> = object & { [K in keyof Fields]: Fields[K] };

type Changes<Fields> = { readonly [K in keyof Fields]?: Fields[K] | DeepReadonly<Fields[K]> };
