import { labelOf } from '../core/classes.js';
import { LimitError, PathError, reasonOf } from '../core/errors.js';
import { isStackOverflow, type Limits } from '../core/limits.js';
import { type Dictionary, isObject, type Key, methodOf, put } from '../core/objects.js';
import { FLAG, LIMIT, oneOf, type OptionRules, rule } from '../core/options.js';
import { entryKey } from '../core/path-node.js';
import { Walk } from '../tree/walk.js';
import { declaresFields, newFieldWriter, type Writer, writerOf } from '../values/class-members.js';
import { callFromFields, checkMadeBy, hasFromFields } from '../values/from-fields.js';
import { isCollectionKind, keepsIdentity } from '../values/kinds.js';
import { isRecord, kindBehind, mapChildren } from '../values/records.js';
import { conversionTo } from './conversions.js';
import { Expected, type FieldTypes, isConverter } from './expected.js';
import { beginDelegation, endDelegation } from './from-json.js';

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
   * The types of nested values: a class, an arrow function that converts the value, `[Class]` for an array, or an object
   * of those for plain data. A key is a field name in any class, or a dotted name such as `owner.address`. In a dotted
   * name, `*` means every value of a record or a Map, and every item of an array or a Set.
   */
  types?: FieldTypes;
  /**
   * What to do with a key that has no setter, field or entry in `types`: `'ignore'` or `'error'`. Default `'ignore'`.
   */
  unknown?: 'ignore' | 'error';
  /** Merges into the object or instance that a field already holds. By default that is replaced. */
  merge?: boolean;
}

export const HYDRATE_OPTIONS: OptionRules<HydrateOptions> = {
  types: /* @__PURE__ */ rule('be an object', isObject),
  unknown: /* @__PURE__ */ oneOf('ignore', 'error'),
  merge: FLAG,
  maxDepth: LIMIT,
  maxNodes: LIMIT,
};

const LOCKED = 'its field is locked; give the class a static fromFields';

/** Makes instances of data. */
export class Hydrator {
  protected readonly walk: Walk;

  constructor(protected readonly options: HydrateOptions) {
    this.walk = new Walk('hydrate', options);
  }

  /** `skipsFromJson` is for data that the class's own `fromJSON` has passed on. */
  create(type: Function, data: unknown, skipsFromJson: boolean): unknown {
    const expected = Expected.atRoot(type, this.options.types ?? {});
    return this.walk.run(data, () =>
      skipsFromJson ? this.build(type, expected, data, '') : this.construct(type, expected, data, ''),
    );
  }

  protected convert(expected: Expected, data: unknown, key: Key): unknown {
    const { type } = expected;
    if (data === null || data === undefined) return data;
    if (typeof type === 'function') return this.construct(type, expected, data, key);
    if (type === undefined) {
      return expected.hasEntriesBelow ? this.convertChildren(expected, data, key) : data;
    }
    if (!isObject(type)) {
      throw this.walk.refusal(
        key,
        'its entry in types must be a class, a function, a [class] or an object of those',
      );
    }
    const isArray = Array.isArray(type);
    if (isArray ? !Array.isArray(data) : !isRecord(data)) {
      throw this.walk.refusal(key, `it must be an ${isArray ? 'array' : 'object'}`);
    }
    return this.convertChildren(expected, data, key);
  }

  /** The data is our own copy, so it is converted in place. */
  private convertChildren(expected: Expected, data: unknown, key: Key): unknown {
    const kind = kindBehind(data);
    if (kind === undefined || !isCollectionKind(kind) || keepsIdentity(data as object, kind)) return data;
    const converted = (value: unknown, name: string | number): unknown =>
      this.convert(expected.child(name), value, name);
    this.walk.enter(data as object, key);
    let result = data as object;
    if (kind === 'set') {
      result = new Set(Array.from(data as Set<unknown>, converted));
    } else if (kind === 'map') {
      const entries = data as Map<unknown, unknown>;
      for (const [name, value] of entries) entries.set(name, converted(value, String(entryKey(name))));
    } else {
      const entries = Array.isArray(data) ? data.entries() : Object.entries(result);
      for (const [name, value] of entries) put(result, name, converted(value, name));
    }
    this.walk.leave();
    return result;
  }

  private construct(type: Function, expected: Expected, given: unknown, key: Key): unknown {
    const isFunction = isConverter(type);
    const takesChildren = expected.hasEntriesBelow && (isFunction || type === Map || type === Set);
    const data = takesChildren ? this.convertChildren(expected, given, key) : given;
    if (isFunction) return this.attempt(key, 'its converter threw an error for it', () => type(data));
    if (isObject(data) && type.prototype !== undefined && data instanceof type) return data;
    const convert = conversionTo(type);
    if (convert === undefined) {
      return methodOf(type, 'fromJSON')
        ? this.fromJson(type, data, key)
        : this.build(type, expected, data, key);
    }
    const value = convert(data);
    if (value === undefined) throw this.walk.refusal(key, `it is not a valid ${type.name}`);
    return value;
  }

  protected fromJson(type: Function, data: unknown, key: Key): unknown {
    const delegation = beginDelegation(type, data);
    if (delegation === undefined) {
      const reason = `${labelOf(type)}.fromJSON keeps passing other data to hydrate; pass its own, and convert it with types`;
      throw new LimitError('hydrate', this.walk.pathTo(key), reason);
    }
    try {
      return methodOf(type, 'fromJSON')!.call(type, data);
    } catch (error) {
      if (error !== delegation.failure || !(error instanceof PathError)) {
        throw this.failure(key, `${labelOf(type)}.fromJSON threw an error for it`, error);
      }
      // The class has only passed the data on, so the error is ours, with the whole path.
      const options = 'cause' in error ? { cause: error.cause } : undefined;
      throw new PathError('hydrate', [...this.walk.pathTo(key), ...error.path], reasonOf(error), options);
    } finally {
      endDelegation();
    }
  }

  private build(type: Function, expected: Expected, data: unknown, key: Key): unknown {
    if (isObject(data) && type.prototype !== undefined && data instanceof type) return data;
    if (hasFromFields(type)) return this.fromFields(type, expected, data, key);
    const reason = `new ${labelOf(type)}() failed; give the class a static fromJSON or fromFields`;
    const instance: object = this.attempt(key, reason, () => Reflect.construct(type, []));
    return this.fill(instance, expected, data, key);
  }

  /** Converts every value first, so that bad data is refused before the instance is touched. */
  protected fill(instance: object, expected: Expected, data: unknown, key: Key): object {
    if (!isRecord(data)) throw this.walk.refusal(key, 'it must be an object');
    this.walk.enter(data, key);
    const takesAnyKey = this.options.unknown === undefined && !declaresFields(instance);
    const writes: [string, Writer, unknown][] = [];
    for (const name of Object.keys(data)) {
      const field = expected.field(name);
      const isDeclared = takesAnyKey || field.type !== undefined || field.hasEntriesBelow;
      const write = writerOf(instance, name) ?? (isDeclared ? newFieldWriter(instance, name) : undefined);
      if (write === undefined) this.refuseUnknown(name);
      else writes.push([name, write, this.valueFor(instance, name, field, data[name])]);
    }
    for (const [name, write, value] of writes) {
      const isLocked = Object.getOwnPropertyDescriptor(instance, name)?.writable === false;
      this.attempt(name, isLocked ? LOCKED : 'the class threw an error for it', () => write(value));
    }
    this.walk.leave();
    return instance;
  }

  /** What a field of an instance gets for its data. */
  protected valueFor(_instance: object, name: string, expected: Expected, data: unknown): unknown {
    return this.convert(expected, data, name);
  }

  private fromFields(type: Function, expected: Expected, data: unknown, key: Key): object {
    if (!isRecord(data)) throw this.walk.refusal(key, 'it must be an object');
    this.walk.enter(data, key);
    const fields = mapChildren(data, (value, name) =>
      this.convert(expected.field(String(name)), value, name),
    ) as Dictionary;
    this.walk.leave();
    const threw = `${labelOf(type)}.fromFields threw an error for it`;
    const instance = checkMadeBy(
      type,
      this.attempt(key, threw, () => callFromFields(type, fields)),
      this.walk.pathTo(key),
    );
    // Only the result shows which fields the class has.
    for (const name of Object.keys(fields)) {
      if (!(name in instance)) this.refuseUnknown(key, name);
    }
    return instance;
  }

  protected refuseUnknown(key: Key, ...below: Key[]): void {
    if (this.options.unknown !== 'error') return;
    const path = [...this.walk.pathTo(key), ...below];
    throw new PathError('hydrate', path, 'the class has no setter or field for it; remove it or declare it');
  }

  /** Runs the user's code. */
  protected attempt<Result>(key: Key, reason: string, action: () => Result): Result {
    try {
      return action();
    } catch (cause) {
      throw this.failure(key, reason, cause);
    }
  }

  /** The message of the user's own error may quote a value, so that error goes in `cause`. */
  private failure(key: Key, reason: string, cause: unknown): unknown {
    if (cause instanceof LimitError || isStackOverflow(cause)) return cause;
    return this.walk.refusal(key, `${reason} (see error.cause)`, { cause });
  }
}
