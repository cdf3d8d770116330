import { LimitError, PathError, ReadOnlyError } from '../core/errors.js';
import { isReadonly } from '../core/frozen-mark.js';
import { isStackOverflow, type Limits } from '../core/limits.js';
import { isObject, type Key, methodOf, ownValue, put } from '../core/objects.js';
import { choiceOption } from '../core/options.js';
import { Walk } from '../core/walk.js';
import { LayerCopier } from '../tree/layer-copier.js';
import { declaresFields, newFieldWriter, type Writer, writerOf } from '../values/class-members.js';
import { isRecord } from '../values/records.js';
import { conversionTo } from './hydrate-builtins.js';
import { restoringOnFailure } from './restore.js';

/** A class, `[Class]` for an array of them, or an object of these for a branch that stays plain. */
export type FieldType = Function | readonly [FieldType] | { readonly [field: string]: FieldType };

/**
 * Options of `hydrate`.
 *
 * @example
 * class Post { at = new Date(); }
 * const options: HydrateOptions = { types: { at: Date }, unknown: 'error' };
 * hydrate(Post, { at: '2020-01-01' }, options).at.getUTCFullYear(); // => 2020
 */
export interface HydrateOptions extends Limits {
  /** The types of nested values, by field name in any class, or by a dotted name such as `owner.address`. */
  types?: { readonly [field: string]: FieldType };
  /** What to do with a key that the class has no place for. Default `'ignore'`. */
  unknown?: 'ignore' | 'error';
}

class Hydrator {
  private readonly types: object;
  private readonly refusesUnknown: boolean;
  readonly walk: Walk;

  constructor(private readonly options: HydrateOptions) {
    this.types = options.types ?? {};
    this.refusesUnknown = choiceOption('unknown', options.unknown, ['ignore', 'error']) === 'error';
    this.walk = new Walk('hydrate', options);
  }

  convert(type: FieldType | undefined, data: unknown, key: Key): unknown {
    if (type === undefined || data === null || data === undefined) return data;
    if (typeof type === 'function') return this.construct(type, data, key);
    if (!isObject(type)) {
      throw this.failure(key, 'its entry in types is no class, [class] or object of those');
    }
    const isArray = Array.isArray(type);
    if (isArray ? !Array.isArray(data) : !isRecord(data)) {
      throw this.failure(key, `it must be an ${isArray ? 'array' : 'object'}`);
    }
    this.walk.enter(data, key);
    // The data is our own copy, so a plain branch is converted in place.
    for (const [name, value] of isArray ? (data as unknown[]).entries() : Object.entries(data)) {
      put(data, name, this.convert(ownValue(type, isArray ? 0 : name) as FieldType, value, name));
    }
    this.walk.leave();
    return data;
  }

  construct(type: Function, data: unknown, key: Key): unknown {
    if (isObject(data) && type.prototype !== undefined && data instanceof type) return data;
    const convert = conversionTo(type);
    if (convert !== undefined) {
      const value = convert(data);
      if (value === undefined) throw this.failure(key, `it is not a valid ${type.name}`);
      return value;
    }
    const fromJSON = methodOf(type, 'fromJSON');
    if (fromJSON !== undefined) {
      return this.attempt(key, `${type.name}.fromJSON refused it`, () => fromJSON.call(type, data));
    }
    const reason = `new ${type.name}() failed; give the class a static fromJSON`;
    return this.fill(
      this.attempt(key, reason, () => Reflect.construct(type, [])),
      data,
      key,
    );
  }

  /** Converts every value first, so that bad data is refused before the instance is touched. */
  fill(instance: object, data: unknown, key: Key): object {
    if (!isRecord(data)) throw this.failure(key, 'it must be an object');
    this.walk.enter(data, key);
    const takesAnyKey = this.options.unknown === undefined && !declaresFields(instance);
    const writes: [string, Writer, unknown][] = [];
    for (const name of Object.keys(data)) {
      const type = this.typeOf(name);
      const write =
        writerOf(instance, name) ?? (takesAnyKey || type ? newFieldWriter(instance, name) : undefined);
      if (write !== undefined) writes.push([name, write, this.convert(type, data[name], name)]);
      else if (this.refusesUnknown) {
        throw this.failure(name, 'the class has no setter or field for it; remove it or declare it');
      }
    }
    for (const [name, write, value] of writes) this.attempt(name, 'the class refused it', () => write(value));
    this.walk.leave();
    return instance;
  }

  private typeOf(name: string): FieldType | undefined {
    const dotted = this.walk
      .pathTo(name)
      .filter((step) => typeof step === 'string')
      .join('.');
    return (ownValue(this.types, dotted) ?? ownValue(this.types, name)) as FieldType | undefined;
  }

  /** Runs the user's code. Its own message may quote a value, so it goes in `cause`. */
  private attempt<Result>(key: Key, reason: string, action: () => Result): Result {
    try {
      return action();
    } catch (cause) {
      if (cause instanceof LimitError || isStackOverflow(cause)) throw cause;
      throw new PathError('hydrate', this.walk.pathTo(key), `${reason} (see error.cause)`, { cause });
    }
  }

  private failure(key: Key, reason: string): PathError {
    return new PathError('hydrate', this.walk.pathTo(key), reason);
  }
}

/**
 * Puts plain data into a class or an instance: through `static fromJSON` where there is one, else through
 * setters, `setX()` methods and fields. Data never replaces a method or a prototype.
 *
 * @example
 * class User { name = ''; }
 * class Team { members: User[] = []; }
 * const team = hydrate(Team, { members: [{ name: 'a' }] }, { types: { members: [User] } });
 * team.members[0] instanceof User; // => true
 */
export function hydrate<T>(
  type: Function & { fromJSON(data: never): T },
  data: unknown,
  options?: HydrateOptions,
): T;
export function hydrate<T>(type: new (...args: never[]) => T, data: unknown, options?: HydrateOptions): T;
export function hydrate<T extends object>(instance: T, data: unknown, options?: HydrateOptions): T;
export function hydrate(target: object, data: unknown, options: HydrateOptions = {}): unknown {
  if (typeof target !== 'function' && !isObject(target)) {
    throw new TypeError('hydrate takes a class or an instance first');
  }
  if (isReadonly(target)) throw new ReadOnlyError('hydrate', []);
  const hydrator = new Hydrator(options);
  const copy = new LayerCopier('hydrate', options).run(data);
  return hydrator.walk.run(() => {
    if (typeof target === 'function') return hydrator.construct(target, copy, '');
    return restoringOnFailure(target, Object.keys(copy ?? {}), () => hydrator.fill(target, copy, ''));
  });
}
