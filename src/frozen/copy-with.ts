import { PathError } from '../internal/errors.js';
import { isFrozenData } from '../internal/frozen-mark.js';
import { isRecord } from '../internal/kinds/records.js';
import type { DeepReadonly, Infers } from '../internal/kinds/types.js';
import { type Dictionary, enumerableKeys, hasOwn, isObject } from '../internal/objects.js';
import { extensionOf, handlerOf, unwrap } from '../internal/proxies/unwrap.js';
import { changedCopy } from './changed-copy.js';
import { editState } from './edit-state.js';
import { withFields } from './frozen-edit.js';

/**
 * Returns a frozen instance of the same class, with some fields changed and the rest shared. The class's
 * `static fromFields(fields)` makes it, so your constructor's checks run again. For a container
 * or a part of one, it does what `update` does.
 *
 * @throws PathError if the class has no `fromFields`. The message shows the line to add.
 * @throws PathError if a key is not a field, or if `fromFields` returns another class or loses a field.
 * @throws TypeError if the instance has private state or a built-in base class.
 * @example
 * class Point {
 *   constructor(readonly x: number, readonly y: number) { freezeFields(this); }
 *   static fromFields({ x, y }: Point) { return new this(x, y); }
 * }
 * copyWith(new Point(1, 2), { y: 3 }); // => new Point(1, 3)
 */
export function copyWith<T extends object, Fields = T, Given = {}, Call = unknown>(
  value: T | WithFields<Fields>,
  changes: NoInfer<Changes<Fields> & Refusing<EmptiedKeys<Given, Fields, Call>>> | Infers<Given>,
): T;
export function copyWith(value: object, changes: unknown): object {
  const state = isObject(value) ? value : Object(unwrap(value) ?? 0);
  if (!isRecord(changes)) throw new TypeError('copyWith takes the changes as a plain object');
  if (Array.isArray(state)) {
    throw new TypeError('copyWith takes an instance or an object; for an array, use update');
  }
  // A container's keys are data, as for `update`. Elsewhere an unknown key is a mistake.
  const takesNewKeys = handlerOf(state)?.container !== undefined || extensionOf(state) !== undefined;
  return editState(state, [], (data) =>
    isFrozenData(data) ? withKeys(data, changes, takesNewKeys) : changedCopy(data, changes),
  );
}

function withKeys(data: object, changes: Dictionary, takesNewKeys: boolean): object {
  const keys = enumerableKeys(changes).filter(
    (key) => hasOwn(data, key) || !takesNewKeys || changes[key] !== undefined,
  );
  const unknown = takesNewKeys ? undefined : keys.find((key) => !hasOwn(data, key));
  if (unknown !== undefined) {
    throw new PathError('change', [unknown], 'there is no such key; correct the name, or add it with update');
  }
  return withFields(data, changes, keys, []);
}

/** Lets the compiler find the fields of `this`, whose own type is left open in a class. */
export type WithFields<Fields> = object & { [K in keyof Fields]: Fields[K] };

type Changes<Fields> = { readonly [K in keyof Fields]?: Fields[K] | DeepReadonly<Fields[K]> };

/** The keys for which `undefined` is written out, though the field needs a value. A `Partial` has none. */
type Emptied<Given, Fields> = {
  [K in keyof Given]-?: [Pick<Given, K>, undefined] extends [
    Record<K, undefined>,
    Exclude<undefined, Fields[K & keyof Fields]>,
  ]
    ? 0 extends 1 & Given[K]
      ? never
      : K
    : never;
}[keyof Given];

type Listed<Keys> = [Keys] extends [never] ? [string] : [string & Keys];

/** In generic code `Listed` is still open, and `infer` falls back on `string`. `Call` puts that off until a call. */
type EmptiedKeys<Given, Fields, Call> = (
  Call extends unknown ? { keys: Listed<Emptied<Given, Fields>> } : never
) extends {
  keys: [infer Keys extends string];
}
  ? Keys
  : string;

type Refusing<Keys extends string> = string extends Keys ? unknown : Record<Keys, never>;
