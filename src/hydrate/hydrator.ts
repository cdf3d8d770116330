import { labelOf } from '../core/classes.js';
import { LimitError, PathError, ReadOnlyError } from '../core/errors.js';
import { isStackOverflow, type Limits } from '../core/limits.js';
import { type Dictionary, hasOwn, isObject, type Key, methodOf, ownValue, put } from '../core/objects.js';
import { choiceOption } from '../core/options.js';
import { checkMadeBy, hasFromFields } from '../readonly/changed-copy.js';
import { copyWith } from '../readonly/copy-with.js';
import { Walk } from '../tree/walk.js';
import { declaresFields, newFieldWriter, readField, type Writer, writerOf } from '../values/class-members.js';
import { isRecord, kindBehind, mapChildren } from '../values/records.js';
import { isReadonly, isValueObject } from '../values/value-objects.js';
import { conversionTo } from './conversions.js';
import { restorerOf } from './rollback.js';

/** A class, `[Class]` for an array of them, or an object of these for a branch that stays plain. */
type FieldType = Function | readonly [FieldType] | { readonly [field: string]: FieldType };

/**
 * Options of `hydrate`.
 *
 * @example
 * class Post { at = new Date(); }
 * const options: HydrateOptions = { types: { at: Date }, unknown: 'error' };
 * hydrate(Post, { at: '2020-01-01' }, options).at.getUTCFullYear(); // => 2020
 */
export interface HydrateOptions extends Limits {
  /**
   * The types of nested values: a class, `[Class]` for an array, or an object of those for plain data. A key is a field
   * name in any class, or a dotted name such as `owner.address`.
   */
  types?: { readonly [field: string]: FieldType };
  /**
   * What to do with a key that has no setter, field or entry in `types`: `'ignore'` or `'error'`. Default `'ignore'`.
   */
  unknown?: 'ignore' | 'error';
  /** Merges into the object or instance that a field already holds. By default that is replaced. */
  merge?: boolean;
}

const LOCKED = 'its field is locked; give the class a static fromFields';

export class Hydrator {
  private readonly walk: Walk;
  /** For the instances that the caller may hold, which a failure must leave as they were. */
  private readonly restorers: (() => void)[] = [];

  constructor(private readonly options: HydrateOptions) {
    choiceOption('unknown', options.unknown, ['ignore', 'error']);
    this.walk = new Walk('hydrate', options);
  }

  run(target: object, data: unknown): unknown {
    try {
      return this.walk.run(data, () =>
        typeof target === 'function' ? this.construct(target, data, '') : this.refill(target, data, ''),
      );
    } catch (error) {
      for (const restore of this.restorers.toReversed()) restore();
      throw error;
    }
  }

  private refill(instance: object, data: unknown, key: Key): object {
    if (isReadonly(instance)) throw new ReadOnlyError('hydrate', this.walk.pathTo(key));
    this.restorers.push(restorerOf(instance, Object.keys(data ?? {})));
    return this.fill(instance, data, key);
  }

  /** What a field that holds `current` gets under the option `merge`. */
  private overlay(current: unknown, type: FieldType | undefined, data: unknown, key: Key): unknown {
    if (!isRecord(data)) return this.convert(type, data, key);
    const isClass = typeof type === 'function';
    const takesInstance = !isClass || (current instanceof type && !methodOf(type, 'fromJSON'));
    if (takesInstance && isValueObject(current)) return this.changedCopy(current as object, data, key);
    if (takesInstance && kindBehind(current) === 'instance') return this.refill(current as object, data, key);
    if (!isRecord(current) || isClass || Array.isArray(type)) return this.convert(type, data, key);
    this.walk.enter(data, key);
    // A new object, since a default may be shared.
    const merged = { ...(current as object) };
    for (const name of Object.keys(data)) {
      const fieldType = type && (ownValue(type, name) as FieldType);
      put(merged, name, this.overlay(ownValue(merged, name), fieldType, data[name], name));
    }
    this.walk.leave();
    return merged;
  }

  private convert(type: FieldType | undefined, data: unknown, key: Key): unknown {
    if (type === undefined || data === null || data === undefined) return data;
    if (typeof type === 'function') return this.construct(type, data, key);
    if (!isObject(type)) {
      throw this.walk.refusal(key, 'its entry in types must be a class, a [class] or an object of those');
    }
    const isArray = Array.isArray(type);
    if (isArray ? !Array.isArray(data) : !isRecord(data)) {
      throw this.walk.refusal(key, `it must be an ${isArray ? 'array' : 'object'}`);
    }
    this.walk.enter(data, key);
    // The data is our own copy, so a plain branch is converted in place.
    for (const [name, value] of isArray ? (data as unknown[]).entries() : Object.entries(data)) {
      put(data, name, this.convert(ownValue(type, isArray ? 0 : name) as FieldType, value, name));
    }
    this.walk.leave();
    return data;
  }

  private construct(type: Function, data: unknown, key: Key): unknown {
    if (isObject(data) && type.prototype !== undefined && data instanceof type) return data;
    const convert = conversionTo(type);
    if (convert !== undefined) {
      const value = convert(data);
      if (value === undefined) throw this.walk.refusal(key, `it is not a valid ${type.name}`);
      return value;
    }
    const fromJSON = methodOf(type, 'fromJSON');
    const threw = `${labelOf(type)}.fromJSON threw an error for it`;
    if (fromJSON !== undefined) return this.attempt(key, threw, () => fromJSON.call(type, data));
    if (hasFromFields(type)) return this.fromFields(type, data, key);
    const reason = `new ${labelOf(type)}() failed; give the class a static fromJSON or fromFields`;
    const instance: object = this.attempt(key, reason, () => Reflect.construct(type, []));
    return this.fill(instance, data, key);
  }

  /** Converts every value first, so that bad data is refused before the instance is touched. */
  private fill(instance: object, data: unknown, key: Key): object {
    if (!isRecord(data)) throw this.walk.refusal(key, 'it must be an object');
    this.walk.enter(data, key);
    const takesAnyKey = this.options.unknown === undefined && !declaresFields(instance);
    const writes: [string, Writer, unknown][] = [];
    for (const name of Object.keys(data)) {
      const type = this.typeOf(name);
      const write =
        writerOf(instance, name) ?? (takesAnyKey || type ? newFieldWriter(instance, name) : undefined);
      if (write !== undefined) {
        const read = (): unknown => this.attempt(name, 'its getter failed', () => readField(instance, name));
        const current = this.options.merge && isRecord(data[name]) ? read() : undefined;
        writes.push([name, write, this.overlay(current, type, data[name], name)]);
      } else {
        this.refuseUnknown(name);
      }
    }
    for (const [name, write, value] of writes) {
      const isLocked = Object.getOwnPropertyDescriptor(instance, name)?.writable === false;
      this.attempt(name, isLocked ? LOCKED : 'the class threw an error for it', () => write(value));
    }
    this.walk.leave();
    return instance;
  }

  private fromFields(type: Function, data: unknown, key: Key): object {
    const fields = this.fieldsFrom(data, key, {});
    const threw = `${labelOf(type)}.fromFields threw an error for it`;
    const result = this.attempt(key, threw, () => methodOf(type, 'fromFields')!.call(type, { ...fields }));
    const instance = checkMadeBy(type, result, this.walk.pathTo(key));
    // Only the result shows which fields the class has.
    for (const name of Object.keys(fields)) {
      if (!(name in instance)) this.refuseUnknown(key, name);
    }
    return instance;
  }

  /** A value object cannot be merged into, so the field gets a changed copy. */
  private changedCopy(current: object, data: unknown, key: Key): object {
    const fields = this.fieldsFrom(data, key, current);
    for (const name of Object.keys(fields).filter((each) => !hasOwn(current, each))) {
      this.refuseUnknown(key, name);
      delete fields[name];
    }
    return this.attempt(key, 'its changed copy could not be made', () => copyWith(current, fields));
  }

  private fieldsFrom(data: unknown, key: Key, current: object): Dictionary {
    if (!isRecord(data)) throw this.walk.refusal(key, 'it must be an object');
    this.walk.enter(data, key);
    const fields = mapChildren(data, (value, name) =>
      this.overlay(ownValue(current, name), this.typeOf(String(name)), value, name),
    );
    this.walk.leave();
    return fields as Dictionary;
  }

  private refuseUnknown(key: Key, ...below: Key[]): void {
    if (this.options.unknown !== 'error') return;
    const path = [...this.walk.pathTo(key), ...below];
    throw new PathError('hydrate', path, 'the class has no setter or field for it; remove it or declare it');
  }

  private typeOf(name: string): FieldType | undefined {
    const { types } = this.options;
    if (types === undefined || types === null) return undefined;
    const names = this.walk.pathTo(name).filter((step) => typeof step === 'string');
    return (ownValue(types, names.join('.')) ?? ownValue(types, name)) as FieldType | undefined;
  }

  /** Runs the user's code. Its own message may quote a value, so it goes in `cause`. */
  private attempt<Result>(key: Key, reason: string, action: () => Result): Result {
    try {
      return action();
    } catch (cause) {
      if (cause instanceof LimitError || isStackOverflow(cause)) throw cause;
      throw this.walk.refusal(key, `${reason} (see error.cause)`, { cause });
    }
  }
}
