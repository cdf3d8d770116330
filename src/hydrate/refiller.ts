import { ReadOnlyError } from '../core/errors.js';
import {
  type Dictionary,
  hasOwn,
  isLockedField,
  type Key,
  methodOf,
  ownValue,
  put,
} from '../core/objects.js';
import { isViewOrFrozen } from '../proxy/roles.js';
import { changedCopy } from '../readonly/changed-copy.js';
import { jsonFormOf } from '../values/class-equality.js';
import { fieldNameOf, readField, writerOf } from '../values/class-members.js';
import { classOf, fieldsOf, hasFromFields } from '../values/from-fields.js';
import { isRecord, kindBehind } from '../values/records.js';
import { isReadonly, isValueObject, withoutNeedlessProxy } from '../values/value-objects.js';
import { Expected } from './expected.js';
import { Hydrator } from './hydrator.js';
import { restorerOf } from './rollback.js';

/** Also puts data into instances that exist: the one that the caller passes, and with `merge` those in its fields. */
export class Refiller extends Hydrator {
  /** For the instances that the caller may hold, which a failure must leave as they were. */
  private readonly restorers: (() => void)[] = [];

  run(target: object, data: unknown, skipsFromJson: boolean): unknown {
    try {
      if (typeof target === 'function') return this.create(target, data, skipsFromJson);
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
    const isOfType =
      isFunction && type.prototype !== undefined && current instanceof type && !methodOf(type, 'fromJSON');
    if (kindBehind(current) === 'instance' && (!isFunction || isOfType)) {
      const instance = withoutNeedlessProxy(current as object);
      const isCopied = isValueObject(instance) && (isReadOnly || !isPartlyFrozen(instance, data));
      return isCopied
        ? this.mergedCopy(instance, expected, data, key)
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
    this.walk.enter(data, key);
    for (const name of Object.keys(data)) {
      put(merged, name, this.overlay(ownValue(merged, name), expectedAt(name), data[name], name, isReadOnly));
    }
    this.walk.leave();
    return merged;
  }

  /** A value object cannot be merged into, so the field gets a changed copy. A `fromJSON` has the last word on it. */
  private mergedCopy(current: object, expected: Expected, data: Dictionary, key: Key): unknown {
    const Class = classOf(current);
    if (!methodOf(Class, 'fromJSON')) return this.withFields(current, expected, data, key);

    // The JSON form may name other keys than the fields do, or be a single value.
    const formOf = (instance: object): unknown => jsonFormOf(instance) ?? fieldsOf(instance);
    const oldForm = formOf(current);
    const isForForm = (name: string): boolean =>
      isRecord(oldForm) && (hasOwn(oldForm, name) || !hasOwn(current, name));
    const part = (isWanted: boolean): Dictionary =>
      Object.fromEntries(Object.entries(data).filter(([name]) => isForForm(name) === isWanted));
    const form = formOf(this.withFields(current, expected, part(false), key));
    const json = isRecord(form)
      ? this.overlayFields(form, (name) => expected.field(name), part(true), key, true)
      : form;
    const result = this.fromJson(Class, json, key);
    // An inherited `fromJSON` may make the base class. It has checked the data all the same.
    if (!(result instanceof Class)) return this.withFields(current, expected, data, key);
    for (const name of Object.keys(part(true))) {
      if (!(name in result) && !hasOwn(Object(formOf(result)), name)) this.refuseUnknown(key, name);
    }
    return result;
  }

  private withFields(current: object, expected: Expected, data: Dictionary, key: Key): object {
    const given = Object.fromEntries(Object.keys(data).map((name) => [name, ownValue(current, name)]));
    const changes = this.overlayFields(given, (name) => expected.field(name), data, key, true);
    const unknown = new Set<Key>();
    const make = (): object => changedCopy(current, changes, [], (name) => unknown.add(name));
    const copy = this.attempt(key, 'its changed copy could not be made', make);
    for (const name of unknown as Set<string>) {
      if (takesBySetter(current, name)) throw new ReadOnlyError('hydrate', [...this.walk.pathTo(key), name]);
      this.refuseUnknown(key, name);
    }
    return unknown.size === Object.keys(changes).length ? current : copy;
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
