import { whileRunning } from '../../internal/calls.js';
import { blankError, builtinOf } from '../../internal/kinds/builtins.js';
import type { Kind } from '../../internal/kinds/class-facts.js';
import { dataOfInstance, HIDDEN_CONTENT, hidesAllContent } from '../../internal/kinds/instance-data.js';
import type { Binary, Handle, OwnFields, Untouched } from '../../internal/kinds/kind-types.js';
import { isClassInstance, isCollectionKind, kindOf } from '../../internal/kinds/kinds.js';
import { hasKeys } from '../../internal/kinds/records.js';
import { isOpaqueValue, type Opaque } from '../../internal/kinds/registry.js';
import { copyProperties, withPrototypeOf } from '../../internal/kinds/shallow-copy.js';
import type { DataOf, Writable } from '../../internal/kinds/types.js';
import type { Limits } from '../../internal/limits.js';
import { isObject, type Key, type Method, methodOf } from '../../internal/objects.js';
import { checkedOptions, LIMIT, type OptionRules } from '../../internal/options.js';
import { unwrap } from '../../internal/proxies/unwrap.js';
import { type Omission, OMIT_OPTION, omitTest } from './omit.js';
import { TreeCopy, type TreeRules } from './tree-copy.js';
import { Walk } from './walk.js';

/**
 * Options of `toArray`.
 *
 * @example
 * toArray({ id: 1, secret: 'x' }, { omit: ['secret'] } satisfies ToArrayOptions); // => { id: 1 }
 */
export interface ToArrayOptions extends Limits {
  /**
   * What to leave out: an array of names and paths, or a function that tests each path. A name matches at any depth. A
   * path starts at the root, and `*` or `[]` in it means every item or key.
   */
  omit?: Omission;
}

const TO_ARRAY_OPTIONS: OptionRules<ToArrayOptions> = { omit: OMIT_OPTION, maxDepth: LIMIT, maxNodes: LIMIT };

const NOT_LISTED = 'a WeakMap or WeakSet cannot be listed, nor a built-in behind a bare Proxy';

// Instances whose own export method is running. One that calls toArray(this) gets its fields.
const converting = new Set<object>();

function exportMethodOf(source: object, kind: Kind): Method | undefined {
  if (kind === 'date' || converting.has(source)) return undefined;
  // A stream's or an iterator's `toArray` would drain it.
  if (kind === 'handle') return isOpaqueValue(source) ? undefined : methodOf(source, 'toJSON');
  if (!isClassInstance(source, kind)) return undefined;
  return methodOf(source, 'toArray') ?? methodOf(source, 'toJSON');
}

const formOf = (source: object): unknown => exportMethodOf(source, kindOf(source))?.call(source) ?? source;

const EXPORT_RULES: TreeRules = {
  keysOf: Object.keys,
  copyOther(value, key, tree) {
    const source = unwrap(value);
    if (!isObject(source)) return source;
    const kind = kindOf(source);
    const method = exportMethodOf(source, kind);
    const result = method ? unwrap(whileRunning(converting, source, () => method.call(source))) : source;
    if (result === source) return exportByKind(source, kind, key, tree);
    if (!isObject(result)) return result;
    // The result is new on every call, so it is the instance that shows a cycle.
    if (hasKeys(result)) return tree.copyCollection(result, kindOf(result), key, source);
    return tree.walk.replacing(key, () => tree.copy(result, key));
  },
};

function exportByKind(source: object, kind: Kind, key: Key, tree: TreeCopy): unknown {
  if (kind === 'instance' && hidesAllContent(source, kind)) throw tree.walk.refusal(key, HIDDEN_CONTENT);
  if (kind === 'instance') return tree.copyCollection(dataOfInstance(source), kind, key, source);
  if (isCollectionKind(kind)) return tree.copyCollection(source, kind, key, source);
  if (kind === 'handle') return source;
  if (kind === 'error') return exportError(source as Error, key, tree);
  if (kind === 'weak') throw tree.walk.refusal(key, `${NOT_LISTED}; leave it out with omit`);
  const { copy, exported = copy } = builtinOf(kind);
  return exported(source);
}

function exportError(source: Error, key: Key, tree: TreeCopy): object {
  tree.walk.enter(source, key);
  const error = blankError();
  const kept = Reflect.ownKeys(source).filter((name) => !tree.isOmitted(name));
  copyProperties(source, kept, error, (value, name) => tree.copy(value, name));
  tree.walk.leave();
  if (!isClassInstance(source, 'error')) return withPrototypeOf(source, error);
  // A subclass may need private state, so the copy is a plain Error that keeps the name and message.
  for (const name of ['name', 'message'] as const) {
    Object.defineProperty(error, name, { value: source[name], writable: true, configurable: true });
  }
  return error;
}

/**
 * Makes a writable deep copy with no Proxy in it, for data that leaves your program. Objects stay objects: the name
 * comes from PHP.
 *
 * @throws CycleError if the data contains itself.
 * @throws LimitError if the result is too deep or too large.
 * @throws PathError for a WeakMap, a WeakSet, or an instance that has only private state.
 * @example
 * toArray(new ReadOnlyMap({ db: { port: 5432 } })); // => { db: { port: 5432 } }
 */
export function toArray<T>(value: T, options?: ToArrayOptions): Exported<T> {
  return exportedData(value, checkedOptions('toArray', options, TO_ARRAY_OPTIONS)) as Exported<T>;
}

/** `toArray`, for options that have been checked. */
export function exportedData(value: unknown, options: ToArrayOptions): unknown {
  const walk = new Walk('export', options, { formOf, isFiltered: options.omit !== undefined });
  return new TreeCopy(walk, EXPORT_RULES, omitTest(options.omit)).run(unwrap(value));
}

/** The type that `toArray` gives for `T`. */
export type Exported<T> = unknown extends T
  ? T
  : T extends Opaque<unknown>
    ? T
    : T extends Handle & { toJSON(): infer Result }
      ? Result
      : T extends Untouched
        ? T
        : ExportedObject<DataOf<T>>;

type ExportedObject<T> = T extends
  { getTime(): number } | RegExp | Binary | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
  ? Writable<T>
  : T extends readonly (infer Item)[]
    ? Item[] extends T
      ? Exported<Item>[]
      : { -readonly [K in keyof T]: Exported<T[K]> }
    : T extends { toArray(): infer Result }
      ? Exported<Result>
      : T extends { toJSON(): infer Result }
        ? Exported<Result>
        : ExportedFields<OwnFields<T>>;

type ExportedFields<T> = { -readonly [K in keyof T]: Exported<T[K]> };
