import { isFrozenData } from '../frozen-mark.js';
import { isObject, isPlainPrototype } from '../objects.js';

/** What programs have declared, in all installed copies of nestbox. */
interface Registry {
  values?: WeakSet<object>;
  prototypes?: WeakSet<object>;
  immutablePrototypes?: WeakSet<object>;
  /** How many declarations there have been. */
  count: number;
}

const REGISTRY: unique symbol = /* @__PURE__ */ Symbol.for('nestbox.declarations');
let known: Registry | undefined;

/** How often frozen data has become opaque. Nothing tells which data holds it, so all is then measured again. */
export let opaqueFrozenCount = 0;

/** Changes whenever a declaration may have changed what some value is. */
export const declarationCount = (): number => registry()?.count ?? 0;

/** Nothing until the first declaration, which puts the record on the global object. */
export function registry(): Registry | undefined {
  known ??= (globalThis as { [REGISTRY]?: Registry })[REGISTRY];
  return known;
}

function registryToWrite(): Registry {
  known = registry() ?? { count: 0 };
  known.count++;
  // Where the global object is frozen, each copy keeps its own.
  Reflect.defineProperty(globalThis, REGISTRY, { value: known });
  return known;
}

declare const opaqueBrand: unique symbol;

/**
 * The type that `opaque` returns. `DeepReadonly` leaves it writable.
 *
 * @example
 * const lines: Opaque<string[]> = opaque(['started']);
 * frozen({ lines }).lines.push('stopped'); // => 2
 */
export type Opaque<T> = T & { readonly [opaqueBrand]: true };

/**
 * Marks one object, such as a logger or a connection pool, so that nestbox never wraps, copies or freezes it. The mark
 * is permanent, and the object itself is not changed.
 *
 * @example
 * const pool = opaque({ busy: 0 });
 * readonly({ pool }).pool === pool; // => true
 */
export function opaque<T extends object>(value: T): Opaque<T> {
  if (!isObject(value)) return value;
  const record = registryToWrite();
  record.values ??= new WeakSet();
  record.values.add(value);

  if (isFrozenData(value)) opaqueFrozenCount++;
  return value as Opaque<T>;
}

/**
 * Marks every instance of these classes and of their subclasses, as `opaque` marks one object. Use it for things
 * that are no values, such as clients and loggers, before they are wrapped.
 *
 * @throws TypeError if an argument is not a class, or is `Object` or `Array`.
 * @example
 * class Logger { lines = 0; }
 * opaqueClass(Logger);
 * const log = new Logger();
 * frozen({ log }).log === log; // => true
 */
export function opaqueClass(...classes: Function[]): void {
  declareClasses(classes, 'prototypes', 'opaqueClass');
}

/**
 * Promises that the instances of these classes and of their subclasses never change. Read-only data and `clone` then
 * keep them as they are. `equals`, `toArray` and JSON still treat them as values.
 *
 * @throws TypeError if an argument is not a class, or is `Object` or `Array`.
 * @example
 * class Id { #n = 1; text() { return `id-${this.#n}`; } }
 * immutableClass(Id);
 * readonly({ id: new Id() }).id.text(); // => 'id-1'
 */
export function immutableClass(...classes: Function[]): void {
  declareClasses(classes, 'immutablePrototypes', 'immutableClass');
}

type ClassList = 'prototypes' | 'immutablePrototypes';

function declareClasses(classes: Function[], list: ClassList, caller: string): void {
  const prototypes = classes.map((Class, index) => {
    const prototype: unknown = typeof Class === 'function' ? Class.prototype : undefined;
    if (isObject(prototype) && !isPlainPrototype(prototype)) return prototype;
    throw new TypeError(`Argument ${index + 1} of ${caller} must be a class, other than Object and Array`);
  });
  const record = registryToWrite();
  record[list] ??= new WeakSet();
  for (const prototype of prototypes) record[list].add(prototype);
}

function inheritsFromAny(source: object, prototypes: WeakSet<object> | undefined): boolean {
  if (prototypes === undefined) return false;
  let link: object | null = Object.getPrototypeOf(source);
  while (link !== null && !prototypes.has(link)) link = Object.getPrototypeOf(link);
  return link !== null;
}

/** Whether `opaque` was called on this very object. */
export const isOpaqueValue = (source: object): boolean => registry()?.values?.has(source) === true;

export const isOfOpaqueClass = (source: object): boolean => inheritsFromAny(source, registry()?.prototypes);

export const isOfImmutableClass = (source: object): boolean =>
  inheritsFromAny(source, registry()?.immutablePrototypes);

export const isDeclaredOpaque = (source: object): boolean =>
  registry() !== undefined && (isOpaqueValue(source) || isOfOpaqueClass(source));
