import { hasFromFields } from '../values/from-fields.js';
import { isValueObject } from '../values/value-objects.js';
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
} from '../core/objects.js';
import { remadeByClass } from '../tree/lost-fields.js';
import { nounFor } from '../values/builtins.js';
import { classOf, fieldsOf, needsFromFields } from '../values/from-fields.js';
import { kindOf } from '../values/kinds.js';
import {
  explainPrivateState,
  hasPrivateState,
  needsItsConstructor,
} from '../values/private-state/private-state.js';
import { noteSafeFields } from '../values/value-objects.js';
import { freezeAt } from './frozen.js';
import { isSameData } from './same-data.js';
import { checkNoTiedFunction, tiedFunctionIn } from './tied-functions.js';

// How `copyWith`, `update`, `without` and `hydrate` get from an instance to a changed one.

/** What `changedCopy` does with a key for which neither the instance nor its copy has a field. */
export type OnUnknownKey = (key: Key) => void;

/** The fields of one instance, while a changed copy of it is being made. */
export class InstanceDraft {
  /** The frozen values. No constructor has run on this object, which becomes the copy unless the class makes one. */
  private readonly fields: Dictionary;
  private readonly isMadeByClass: boolean;
  private readonly hiddenKeys: Key[] | undefined;
  /** Whether the original is a value object. */
  private readonly isFixed: boolean;
  private keys: Key[];
  private newKeys: Key[] | undefined = undefined;
  private hasChanged = false;

  /** `original` is at `path`. Throws if it cannot be copied. */
  constructor(
    private readonly original: object,
    private readonly path: readonly Key[],
    private readonly onUnknownKey?: OnUnknownKey,
  ) {
    const keys = ownKeys(original);
    this.keys = keys;
    this.isFixed = isValueObject(original, keys);
    if (!this.isFixed) checkCopyable(original);
    this.isMadeByClass = hasFromFields(classOf(original));
    const isAllVisible = Object.keys(original).length === keys.length;
    this.hiddenKeys = isAllVisible ? undefined : keys.filter((key) => !isEnumerable(original, key));
    const values = this.isFixed && isAllVisible ? original : this.oldFields();
    this.fields = { __proto__: Object.getPrototypeOf(original), ...values };
  }

  /** The frozen value of a field. */
  get(key: Key): unknown {
    return ownValue(this.fields, key);
  }

  /** Throws unless the instance has this field, or its class may make one. */
  checkKey(key: Key): void {
    if (!this.isMadeByClass && !hasOwn(this.fields, key)) this.refuseKey(key);
  }

  /** `value` is frozen already. */
  set(key: Key, value: unknown): void {
    if (hasOwn(this.fields, key)) {
      if (isSameData(this.fields[key], value)) return;
      this.fields[key] = value;
    } else {
      this.checkKey(key);
      if (!this.isMadeByClass || value === undefined) return;
      define(this.fields, key, value);
      this.newKeys = [...(this.newKeys ?? []), key];
    }
    this.hasChanged = true;
  }

  delete(key: Key): void {
    Reflect.deleteProperty(this.fields, key);
    this.keys = ownKeys(this.fields);
    this.hasChanged = true;
  }

  /** The frozen copy. It is the original itself if that is a value object, and nothing has changed. */
  finish(): object {
    const { original, fields, path } = this;
    if (this.isFixed && !this.hasChanged) return original;
    if (this.isMadeByClass) return this.madeByClass();
    if (needsItsConstructor(original, 'instance'))
      throw new PathError('copy', path, needsFromFields(classOf(original)));
    checkNoTiedFunction(original, fields, this.keys, path);
    return sealed(fields, this.keys.length, this.hiddenKeys);
  }

  private oldFields(): Dictionary {
    const fields = fieldsOf(this.original, ownKeys(this.original));
    return this.isFixed ? fields : (freezeAt(this.path, fields) as Dictionary);
  }

  private madeByClass(): object {
    const { original, path } = this;
    const result = remadeByClass(original, { ...this.fields }, path, () => this.oldFields(), this.newKeys);
    for (const key of this.newKeys ?? []) if (!hasOwn(result, key)) this.refuseKey(key);
    const keys = ownKeys(result);
    checkNoTiedFunction(original, result, keys, path);
    if (isValueObject(result, keys)) return Object.freeze(result);

    // Its class does not freeze it. A second object then takes its place, so that nobody else holds the copy.
    const values = freezeAt(path, fieldsOf(result, keys)) as Dictionary;
    const hiddenKeys = keys.filter((key) => !isEnumerable(result, key));
    const isIrreplaceable =
      needsItsConstructor(result, 'instance') || tiedFunctionIn(result, values, keys) !== undefined;
    if (!isIrreplaceable)
      return sealed({ __proto__: Object.getPrototypeOf(result), ...values }, keys.length, hiddenKeys);
    for (const key of keys) {
      if (Reflect.defineProperty(result, key, { value: values[key] })) continue;
      throw new PathError(
        'copy',
        [...path, key],
        'it is locked, but not frozen; call freezeFields in the constructor',
      );
    }
    return sealed(result, keys.length);
  }

  private refuseKey(key: Key): void {
    if (this.onUnknownKey !== undefined) return this.onUnknownKey(key);
    const reason = this.isMadeByClass
      ? 'fromFields made no such field; correct the name, or let fromFields pass it on'
      : 'the instance has no such field. Correct the name. If the field is declared but was never assigned, assign it in the constructor, or add static fromFields';
    throw new PathError('change', [...this.path, key], reason);
  }
}

function sealed(copy: object, fieldCount: number, hiddenKeys: Key[] = []): object {
  for (const key of hiddenKeys)
    if (hasOwn(copy, key)) Object.defineProperty(copy, key, { enumerable: false });
  noteSafeFields(copy, fieldCount);
  return Object.freeze(copy);
}

/** A frozen instance of the same class, with `changes` in its fields. */
export function changedCopy(
  instance: object,
  changes: Dictionary,
  path: readonly Key[] = [],
  onUnknownKey?: OnUnknownKey,
): object {
  const draft = new InstanceDraft(instance, path, onUnknownKey);
  for (const key of enumerableKeys(changes)) {
    const value = changes[key];
    draft.checkKey(key);
    draft.set(key, isReference(value) ? freezeAt([...path, key], value, draft.get(key)) : value);
  }
  return draft.finish();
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
