import { LAYER_EXPORT, LAYER_RULES } from '../../data/copies/layer-copy.js';
import { TreeCopy } from '../../data/copies/tree-copy.js';
import { Walk } from '../../data/copies/walk.js';
import { labelOf } from '../../internal/classes.js';
import { LimitError, PathError, reasonOf } from '../../internal/errors.js';
import { copyEntries, MAP_KEY } from '../../internal/kinds/builtins.js';
import {
  declaresFields,
  gettersOf,
  newFieldWriter,
  type Writer,
  writerOf,
} from '../../internal/kinds/class-members.js';
import { checkMadeBy, FromFieldsCall, hasFromFields } from '../../internal/kinds/from-fields.js';
import { commonKindOf, isCollectionKind, isHeldByReference, kindOf } from '../../internal/kinds/kinds.js';
import { isRecord, leafOf, mapGiven } from '../../internal/kinds/records.js';
import { isStackOverflow } from '../../internal/limits.js';
import {
  type Dictionary,
  hasOwn,
  isObject,
  type Key,
  type Method,
  methodOf,
} from '../../internal/objects.js';
import { unwrap } from '../../internal/proxies/unwrap.js';
import { conversionTo, Unfit } from './conversions.js';
import { Expected, isConverter, withTypeOfField } from './expected.js';
import { delegate, type Delegation, latestDelegation } from './from-json.js';
import type { HydrateOptions } from './hydrate-options.js';

const LOCKED = 'its field is locked; give the class a static fromFields';

/** Makes instances of data. */
export class Hydrator {
  protected readonly walk: Walk;
  private readonly tree: TreeCopy;

  constructor(protected readonly options: HydrateOptions) {
    this.walk = new Walk('hydrate', options, LAYER_EXPORT);
    this.tree = new TreeCopy(this.walk, LAYER_RULES);
  }

  create(type: Function, data: unknown): unknown {
    const { types } = this.options;
    const expected = Expected.atRoot(type, types ?? {});
    return this.walk.run(data, () => this.construct(type, expected, leafOf(data), '', types !== undefined));
  }

  protected convert(expected: Expected, given: unknown, key: Key): unknown {
    const { type } = expected;
    const data = leafOf(given);
    if (data === null || data === undefined) return data;
    if (typeof type === 'function') return this.construct(type, expected, data, key);
    if (type === undefined) {
      return expected.hasEntriesBelow ? this.convertChildren(expected, data, key) : this.tree.copy(data, key);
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

  private convertChildren(expected: Expected, data: unknown, key: Key): unknown {
    const kind = kindOf(data);
    const source = unwrap(data) as object;
    if (kind === undefined || !isCollectionKind(kind) || isHeldByReference(source, kind)) {
      return this.tree.copy(data, key);
    }
    const converted = (value: unknown, name: Key): unknown => this.convert(expected.child(name), value, name);
    this.walk.enter(source, key, Array.isArray(source) ? source.length : 0);
    let result: object;
    if (kind === 'map' || kind === 'set') {
      result = kind === 'map' ? new Map() : new Set();
      copyEntries(data as object, result, kind, (part, step, name) =>
        name === MAP_KEY ? part : converted(part, kind === 'map' ? String(step) : step),
      );
    } else {
      result =
        kind === 'array' ? (data as unknown[]).map(converted) : mapGiven(data as Dictionary, converted);
    }
    this.walk.leave();
    return result;
  }

  /** With `isRecipe`, the class's `fromJSON` is not used. */
  private construct(type: Function, expected: Expected, given: unknown, key: Key, isRecipe = false): unknown {
    const isFunction = isConverter(type);
    const takesChildren = expected.hasEntriesBelow && (isFunction || type === Map || type === Set);
    if (isFunction) {
      return this.handOver(type, takesChildren ? this.convertChildren(expected, given, key) : given, key);
    }
    const convert = conversionTo(type);
    const isOfType = (data: unknown): boolean =>
      isObject(data) && type.prototype !== undefined && data instanceof type;
    if (convert === undefined) {
      if (isOfType(given)) return given;
      const usesFromJson = !isRecipe && methodOf(type, 'fromJSON') !== undefined;
      return usesFromJson ? this.handOver(type, given, key) : this.build(type, expected, given, key);
    }
    const data = takesChildren ? this.convertChildren(expected, given, key) : this.tree.copy(given, key);
    const value = isOfType(data) ? data : convert(data);
    if (value instanceof Unfit) throw this.walk.refusal(key, value.reason);
    if (value === undefined) throw this.walk.refusal(key, `it is not a valid ${type.name}`);
    return value;
  }

  /** Lets a converter or a class's `fromJSON` make the value. */
  private handOver(type: Function, given: unknown, key: Key): unknown {
    const outer = latestDelegation();
    // Only the outermost gets a copy. Copying again at each level of a tree would take quadratic time.
    const isCopied = outer === undefined || commonKindOf(given) === undefined;
    const delegation: Delegation = { type, data: isCopied ? this.tree.copy(given, key) : given };
    const fromJson = methodOf(type, 'fromJSON');
    try {
      return delegate(delegation, () =>
        (fromJson ?? (type as Method)).call(fromJson && type, delegation.data),
      );
    } catch (error) {
      if (error !== delegation.failure || !(error instanceof PathError)) {
        const culprit = fromJson ? `${labelOf(type)}.fromJSON` : 'its converter';
        throw this.failure(key, `${culprit} threw an error for it`, error);
      }
      // The class has only passed the data on, so the error is ours, with the whole path.
      const options = 'cause' in error ? { cause: error.cause } : undefined;
      throw new PathError('hydrate', [...this.walk.pathTo(key), ...error.path], reasonOf(error), options);
    }
  }

  private build(type: Function, expected: Expected, data: unknown, key: Key): unknown {
    if (hasFromFields(type)) return this.fromFields(type, expected, data, key);
    let instance: object;
    try {
      instance = Reflect.construct(type, []);
    } catch (cause) {
      throw this.failure(
        key,
        `new ${labelOf(type)}() failed; give the class a static fromJSON or fromFields`,
        cause,
      );
    }
    return this.fill(instance, expected, data, key);
  }

  /** Converts every value first, so that bad data is refused before the instance is touched. */
  protected fill(instance: object, expected: Expected, data: unknown, key: Key): object {
    if (!isRecord(data)) throw this.walk.refusal(key, 'it must be an object');
    const names = Object.keys(data);
    this.walk.enter(unwrap(data) as object, key, names.length);
    const takesAnyKey = this.options.unknown !== 'error' && !declaresFields(instance);
    const writes: { name: string; write: Writer; value: unknown }[] = [];
    for (const name of names) {
      const value = leafOf(data[name]);
      if (value === undefined) continue;
      const field = expected.field(name);
      const isDeclared = takesAnyKey || field.type !== undefined || field.hasEntriesBelow;
      const own = Object.getOwnPropertyDescriptor(instance, name);
      const write =
        writerOf(instance, name, own) ?? (isDeclared ? newFieldWriter(instance, name) : undefined);
      if (write === undefined) {
        this.refuseUnknown(instance, name);
      } else {
        const typed = isObject(own?.value) ? withTypeOfField(field, instance, name) : field;
        writes.push({ name, write, value: this.valueFor(instance, name, typed, value) });
      }
    }
    for (const { name, write, value } of writes) {
      try {
        write(value);
      } catch (cause) {
        const isLocked = Object.getOwnPropertyDescriptor(instance, name)?.writable === false;
        throw this.failure(name, isLocked ? LOCKED : 'the class threw an error for it', cause);
      }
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
    this.walk.enter(unwrap(data) as object, key);
    const fields = mapGiven(data, (value, name) => this.convert(expected.field(String(name)), value, name));
    this.walk.leave();
    const threw = `${labelOf(type)}.fromFields threw an error for it`;
    const { result, readKeys } = this.attempt(key, threw, () => new FromFieldsCall(type, fields));
    const instance = checkMadeBy(type, result, this.walk.pathTo(key));
    // A field that `fromFields` does not read is one that the constructor works out.
    for (const name of Object.keys(fields)) {
      if (!hasOwn(instance, name) && !readKeys.includes(name)) this.refuseUnknown(instance, name, key);
    }
    return instance;
  }

  /** `name` is a key of the current object, or else of its child `key`. */
  protected refuseUnknown(instance: object, name: string, key?: Key): void {
    if (this.options.unknown === 'ignore' || gettersOf(instance).has(name)) return;
    const path = key === undefined ? this.walk.pathTo(name) : [...this.walk.pathTo(key), name];
    const advice = "correct the name, declare it, or pass unknown: 'ignore'";
    throw new PathError('hydrate', path, `the class has no setter or field for it; ${advice}`);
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
  protected failure(key: Key, reason: string, cause: unknown): unknown {
    if (cause instanceof LimitError || isStackOverflow(cause)) return cause;
    return this.walk.refusal(key, `${reason} (see error.cause)`, { cause });
  }
}
