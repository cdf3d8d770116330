import { PathError } from '../core/errors.js';
import type { Limits } from '../core/limits.js';
import { isObject, type Key, type Method, methodOf } from '../core/objects.js';
import { Walk } from '../core/walk.js';
import { unwrap } from '../proxy/unwrap.js';
import { builtinOf } from '../values/builtins.js';
import { exportForecast } from '../values/children.js';
import {
  isClassInstance,
  isCollectionKind,
  isKeptKind,
  isPlainKind,
  type Kind,
  kindOf,
} from '../values/kinds.js';
import { copyProperties, withPrototypeOf } from '../values/shallow-copy.js';
import type { Exported } from './exported-type.js';
import { type Omission, omitTest } from './omit.js';
import { TreeCopier } from './tree-copier.js';

/**
 * Options of `toArray`.
 *
 * @example
 * toArray({ id: 1, secret: 'x' }, { omit: ['secret'] } satisfies ToArrayOptions); // => { id: 1 }
 */
export interface ToArrayOptions extends Limits {
  /** What to leave out: names at any depth and paths from the root, or a test on each path. */
  omit?: Omission;
}

// Instances whose own export method is running. One that calls toArray(this) gets its fields.
const converting = new Set<object>();

function exportMethodOf(source: object, kind: Kind): Method | undefined {
  if (kind === 'date' || converting.has(source)) return undefined;
  // A stream's or an iterator's `toArray` would drain it.
  if (kind === 'handle') return methodOf(source, 'toJSON');
  if (!isClassInstance(source, kind)) return undefined;
  return methodOf(source, 'toArray') ?? methodOf(source, 'toJSON');
}

const FORECAST = /* @__PURE__ */ exportForecast(exportMethodOf);

class Exporter extends TreeCopier {
  protected override keepsSymbols = false;

  constructor(options: ToArrayOptions) {
    super(new Walk('export', options, options.omit ? { possible: FORECAST.possible } : FORECAST));
    this.omits = omitTest(options.omit);
  }

  protected copyOther(value: object, key: Key): unknown {
    const source = unwrap(value);
    if (!isObject(source)) return source;
    const kind = kindOf(source);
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
    const resultKind = kindOf(result);
    // The result is new on every call, so it is the instance that shows a cycle.
    if (isPlainKind(resultKind)) return this.copyCollection(result, resultKind, key, source);
    return this.walk.replacing(key, () => this.copy(result, key));
  }

  private exportByKind(source: object, kind: Kind, key: Key): unknown {
    if (isCollectionKind(kind)) return this.copyCollection(source, kind, key, source);
    if (isKeptKind(kind)) return source;
    if (kind === 'instance') return this.copyFields(source, key, source);
    if (kind === 'error') return this.exportError(source, key);
    if (kind === 'weak') {
      throw new PathError(
        'export',
        this.walk.pathTo(key),
        'a weak collection cannot be listed; leave it out with omit',
      );
    }
    const { copy, exported = copy } = builtinOf(kind);
    return exported(source);
  }

  private copyError(source: object, key: Key): object {
    this.walk.enter(source, key);
    const error = builtinOf('error').copy(source);
    const omitted = Reflect.ownKeys(source).filter((name) => this.isOmitted(name));
    copyProperties(source, error, (value, name) =>
      omitted.includes(name) ? undefined : this.copy(value, name),
    );
    for (const name of omitted) Reflect.deleteProperty(error, name);
    this.walk.leave();
    return error;
  }

  private exportError(source: object, key: Key): object {
    const error = this.copyError(source, key);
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
  return new Exporter(options).run(value) as Exported<T>;
}
