import { FrozenMark, isFrozenCopy } from '../core/frozen-mark.js';
import { isObject } from '../core/objects.js';

/** What programs have marked, in all installed copies of nestbox. Each set is absent until its first mark. */
interface Marks {
  values?: WeakSet<object>;
  prototypes?: WeakSet<object>;
  classCount: number;
}

const MARKS: unique symbol = /* @__PURE__ */ Symbol.for('nestbox.marks');
let known: Marks | undefined;

/** Nothing until the first mark, which puts the record on the global object. */
export function marks(): Marks | undefined {
  known ??= (globalThis as { [MARKS]?: Marks })[MARKS];
  return known;
}

function marksToWrite(): Marks {
  known = marks() ?? { classCount: 0 };
  // Where the global object is frozen, each copy keeps its own.
  Reflect.defineProperty(globalThis, MARKS, { value: known });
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
  const record = marksToWrite();
  record.values ??= new WeakSet();
  record.values.add(value);
  if (isFrozenCopy(value)) FrozenMark.forgetExtents();
  return value as Opaque<T>;
}

/**
 * Marks every instance of these classes and of their subclasses, as `opaque` marks one object. Use it for a library's
 * value types and for enum-like classes, before their values are wrapped.
 *
 * @throws TypeError if an argument is not a class, or is `Object` or `Array`.
 * @example
 * class Colour { static red = new Colour(); }
 * opaqueClass(Colour);
 * frozen({ colour: Colour.red }).colour === Colour.red; // => true
 */
export function opaqueClass(...classes: Function[]): void {
  const prototypes: object[] = classes.map((Class, index) => {
    const prototype: unknown = typeof Class === 'function' ? Class.prototype : undefined;
    const isPlain = prototype === Object.prototype || prototype === Array.prototype;
    if (isObject(prototype) && !isPlain) return prototype;
    throw new TypeError(`Argument ${index + 1} of opaqueClass must be a class, other than Object and Array`);
  });
  const record = marksToWrite();
  record.prototypes ??= new WeakSet();
  for (const prototype of prototypes) {
    if (!record.prototypes.has(prototype)) record.classCount++;
    record.prototypes.add(prototype);
  }
}
