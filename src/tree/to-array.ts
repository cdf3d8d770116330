import { PathError } from '../core/errors.js';
import {
  isClassInstance,
  isCollectionKind,
  isOrdinary,
  isPlainKind,
  type Kind,
  kindOf,
} from '../values/kinds.js';
import type { Limits } from '../core/limits.js';
import {
  type Dictionary,
  isObject,
  isReference,
  type Key,
  type Method,
  methodOf,
  put,
} from '../core/objects.js';
import { entryKey } from '../core/place.js';
import { Walk } from '../core/walk.js';
import { unwrap } from '../core/wrapper.js';
import type { Exported } from './exported-type.js';
import { type Omission, omitTest, type OmitTest } from './omit.js';
import { copyInternals, copyItems, copyProperties, withPrototypeOf } from '../values/shallow-copy.js';

/**
 * Options of `toArray`.
 *
 * @example
 * toArray({ id: 1, secret: 'x' }, { omit: ['secret'] } satisfies ToArrayOptions); // => { id: 1 }
 */
export interface ToArrayOptions extends Limits {
  /** Property names to leave out at any depth, or a test on each path. */
  omit?: Omission;
}

// Instances whose own export method is running. One that calls toArray(this) gets its fields.
const converting = new Set<object>();

function exportMethodOf(source: object, kind: Kind): Method | undefined {
  if (!isClassInstance(source, kind) || kind === 'date' || converting.has(source)) return undefined;
  return methodOf(source, 'toArray') ?? methodOf(source, 'toJSON');
}

function isFollowed(source: object, kind: Kind): boolean {
  const hasChildren = isCollectionKind(kind) || kind === 'instance';
  return hasChildren && exportMethodOf(source, kind) === undefined;
}

const without = (items: unknown[], indices: Set<number>): unknown[] =>
  items.filter((_, index) => !indices.has(index));

class Exporter {
  private readonly isOmitted: OmitTest | undefined;
  readonly walk: Walk;

  constructor(options: ToArrayOptions) {
    this.isOmitted = omitTest(options.omit);
    this.walk = new Walk('export', options, this.isOmitted ? undefined : isFollowed);
  }

  export(value: unknown, key: Key): unknown {
    if (!isReference(value)) return value;
    if (!isOrdinary(value)) return this.exportOther(value, key);
    return Array.isArray(value) ? this.exportItems(value, key, value) : this.exportFields(value, key, value);
  }

  private exportOther(value: object, key: Key): unknown {
    const source = unwrap(value);
    if (!isObject(source)) return source;
    const kind = kindOf(source);
    if (kind === 'object') return this.exportFields(source, key);
    if (kind === 'opaque') return source;
    const method = exportMethodOf(source, kind);
    return method === undefined
      ? this.exportByKind(source, kind, key)
      : this.exportThrough(method, source, kind, key);
  }

  private exportThrough(method: Method, source: object, kind: Kind, key: Key): unknown {
    let result: unknown;
    converting.add(source);
    try {
      result = unwrap(method.call(source));
    } finally {
      converting.delete(source);
    }
    if (result === source) return this.exportByKind(source, kind, key);
    if (!isObject(result)) return result;
    if (!isPlainKind(kindOf(result))) return this.walk.replacing(key, () => this.export(result, key));
    // The result is new on every call, so it is the instance that shows a cycle.
    return Array.isArray(result)
      ? this.exportItems(result, key, source)
      : this.exportFields(result, key, source);
  }

  private exportByKind(source: object, kind: Kind, key: Key): unknown {
    switch (kind) {
      case 'array':
        return this.exportItems(source as unknown[], key);
      case 'instance':
        return this.exportFields(source, key);
      case 'map':
        return this.exportMap(source as Map<unknown, unknown>, key);
      case 'set':
        return new Set(this.exportItems([...(source as Set<unknown>)], key, source));
      case 'error':
        return this.exportError(source, key);
      // structuredClone refuses the next four.
      case 'url':
      case 'params':
        return String(source);
      case 'headers':
        return Object.fromEntries(
          [...(source as Headers).keys()].map((name) => [name, (source as Headers).get(name)]),
        );
      case 'weak':
        throw new PathError(
          'export',
          this.walk.pathTo(key),
          'a weak collection cannot be listed; leave it out with omit',
        );
      default:
        return copyInternals(source, kind);
    }
  }

  private exportFields(source: object, key: Key, identity = source): object {
    this.walk.enter(identity, key);
    const fields = {};
    for (const name in source) {
      if (!Object.prototype.hasOwnProperty.call(source, name) || this.isOmitted?.(name, this.walk)) continue;
      const value = (source as Dictionary)[name];
      put(fields, name, isReference(value) ? this.export(value, name) : value);
    }
    this.walk.leave();
    return fields;
  }

  private exportItems(source: unknown[], key: Key, identity: object = source): unknown[] {
    this.walk.enter(identity, key);
    // Copying first, which keeps holes, and then replacing the objects is faster than pushing each item.
    const items = copyItems(source);
    let omitted: Set<number> | undefined;
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      if (this.isOmitted?.(index, this.walk)) (omitted ??= new Set()).add(index);
      else if (isReference(item)) items[index] = this.export(item, index);
    }
    this.walk.leave();
    return omitted === undefined ? items : without(items, omitted);
  }

  private exportMap(source: Map<unknown, unknown>, key: Key): Map<unknown, unknown> {
    this.walk.enter(source, key);
    const entries = new Map<unknown, unknown>();
    for (const [name, value] of source) {
      const step = entryKey(name);
      if (!this.isOmitted?.(step, this.walk)) {
        entries.set(this.export(name, '<key>'), this.export(value, step));
      }
    }
    this.walk.leave();
    return entries;
  }

  private exportError(source: object, key: Key): object {
    this.walk.enter(source, key);
    const error = copyInternals(source, 'error');
    const omitted = Reflect.ownKeys(source).filter((name) => this.isOmitted?.(name, this.walk));
    copyProperties(source, error, (value, name) =>
      omitted.includes(name) ? undefined : this.export(value, name),
    );
    for (const name of omitted) Reflect.deleteProperty(error, name);
    this.walk.leave();
    if (!isClassInstance(source, 'error')) return withPrototypeOf(source, error);
    // A subclass may need private state, so the copy is a plain Error that keeps the name and message.
    for (const name of ['name', 'message'] as const) {
      Object.defineProperty(error, name, {
        value: (source as Error)[name],
        writable: true,
        configurable: true,
      });
    }
    return error;
  }
}

/**
 * A writable tree with no Proxy in it, which `structuredClone` accepts. Objects stay objects: the name is PHP's.
 * A class instance gives its `toArray()`, else its `toJSON()`, else its own fields.
 *
 * @example
 * toArray(new ReadOnlyMap({ db: { port: 5432 } })); // => { db: { port: 5432 } }
 */
export function toArray<T>(value: T, options: ToArrayOptions = {}): Exported<T> {
  const exporter = new Exporter(options);
  return exporter.walk.run(() => exporter.export(value, '')) as Exported<T>;
}
