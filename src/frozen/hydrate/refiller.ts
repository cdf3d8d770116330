import { PathError, ReadOnlyError } from '../../internal/errors.js';
import { fieldNameOf, readField, writerOf } from '../../internal/kinds/class-members.js';
import { classOf, hasFromFields } from '../../internal/kinds/from-fields.js';
import { kindOf } from '../../internal/kinds/kinds.js';
import { isRecord } from '../../internal/kinds/records.js';
import { isSecret, secretInPlaceOf } from '../../internal/kinds/secret.js';
import { isReadonly, isValueObject, withoutNeedlessProxy } from '../../internal/kinds/value-objects.js';
import { type Dictionary, hasOwn, isLockedField, type Key, ownValue, put } from '../../internal/objects.js';
import { isViewOrFrozen } from '../../internal/proxies/roles.js';
import { unwrap } from '../../internal/proxies/unwrap.js';
import { changedCopy } from '../changed-copy.js';
import { Expected, withTypeOfField } from './expected.js';
import { Hydrator } from './hydrator.js';
import { restorerOf } from './rollback.js';

/** Also puts data into instances that exist: the one that the caller passes, and with `merge` those in its fields. */
export class Refiller extends Hydrator {
  /** For the instances that the caller may hold, which a failure must leave as they were. */
  private readonly restorers: (() => void)[] = [];

  run(target: object, data: unknown): unknown {
    try {
      if (typeof target === 'function') return this.create(target, data);
      const expected = Expected.atRoot(undefined, this.options.types ?? {});
      return this.walk.run(data, () => this.refill(target, expected, data, ''));
    } catch (error) {
      for (const restore of this.restorers.toReversed()) restore();
      throw error;
    }
  }

  protected override valueFor(instance: object, name: string, expected: Expected, data: unknown): unknown {
    if (!this.options.merge || !isRecord(data)) return this.convert(expected, data, name);
    const current = this.attempt(name, 'its getter failed', () => readField(instance, name));
    return this.overlay(current, expected, data, name, isLockedField(instance, name));
  }

  private refill(instance: object, expected: Expected, data: unknown, key: Key): object {
    if (isReadonly(instance) && !(isPartlyFrozen(instance, data) && !hasLockedKey(instance, data))) {
      throw new ReadOnlyError('hydrate', this.walk.pathTo(key));
    }
    this.restorers.push(restorerOf(instance, Object.keys(data ?? {})));
    return this.fill(instance, expected, data, key);
  }

  /** What a field that holds `current` gets under the option `merge`. `isReadOnly` says that read-only data holds it. */
  private overlay(
    current: unknown,
    expected: Expected,
    data: unknown,
    key: Key,
    isReadOnly: boolean,
  ): unknown {
    if (!isRecord(data)) return this.convert(expected, data, key);
    const { type } = expected;
    const isFunction = typeof type === 'function';
    const isOfType = isFunction && type.prototype !== undefined && current instanceof type;
    if (kindOf(current) === 'instance' && (!isFunction || isOfType)) {
      const instance = withoutNeedlessProxy(current as object);
      const isCopied = isValueObject(instance)
        ? isReadOnly || !isPartlyFrozen(instance, data)
        : isViewOrFrozen(instance) && hasFromFields(classOf(instance));
      return isCopied
        ? this.mergedCopy(unwrap(instance) as object, expected, data, key)
        : this.refill(current as object, expected, data, key);
    }
    if (!isRecord(current) || isFunction || Array.isArray(type)) return this.convert(expected, data, key);
    return this.overlayFields(
      current,
      (name) => expected.child(name),
      data,
      key,
      isReadOnly || isViewOrFrozen(current),
    );
  }

  /** A new object, since a default value may be shared. */
  private overlayFields(
    current: object,
    expectedAt: (name: string) => Expected,
    data: Dictionary,
    key: Key,
    isReadOnly: boolean,
  ): Dictionary {
    const merged = { ...current };
    this.walk.enter(unwrap(data) as object, key);
    for (const name of Object.keys(data)) {
      const old = ownValue(merged, name);
      const value = this.overlay(old, expectedAt(name), data[name], name, isReadOnly);
      if (value !== undefined) {
        put(
          merged,
          name,
          isReadOnly && isSecret(old) && value !== null ? secretInPlaceOf(old, value) : value,
        );
      }
    }
    this.walk.leave();
    return merged;
  }

  /** A value object cannot be merged into, so the field gets a changed copy. */
  private mergedCopy(current: object, expected: Expected, data: Dictionary, key: Key): object {
    const path = this.walk.pathTo(key);
    const given = Object.fromEntries(Object.keys(data).map((name) => [name, ownValue(current, name)]));
    const expectedAt = (name: string): Expected => withTypeOfField(expected.field(name), current, name);
    const changes = this.overlayFields(given, expectedAt, data, key, true);
    const unknown: string[] = [];
    let copy: object;
    try {
      copy = changedCopy(current, changes, path, (name) => unknown.push(name as string));
    } catch (error) {
      throw error instanceof PathError
        ? error
        : this.failure(key, 'its changed copy could not be made', error);
    }
    for (const name of unknown) {
      if (takesBySetter(current, name)) throw new ReadOnlyError('hydrate', [...path, name]);
      this.refuseUnknown(current, name, key);
    }
    return unknown.length === Object.keys(changes).length && isValueObject(current) ? current : copy;
  }
}

/** Whether a `setX()` method takes this key, for a field that the instance does not have yet. */
function takesBySetter(instance: object, name: string): boolean {
  return !hasOwn(instance, fieldNameOf(instance, name)) && writerOf(instance, name) !== undefined;
}

/** An instance counts as a value object while its only fields are frozen ones. A `setX()` method may be about to add another. */
function isPartlyFrozen(instance: object, data: unknown): boolean {
  const isOpen =
    isValueObject(instance) && Object.isExtensible(instance) && !hasFromFields(classOf(instance));
  return isOpen && isRecord(data) && Object.keys(data).some((name) => takesBySetter(instance, name));
}

const hasLockedKey = (instance: object, data: unknown): boolean =>
  Object.keys(data as object).some((name) => isLockedField(instance, name));
