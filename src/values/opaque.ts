import { isFrozenCopy } from '../core/frozen-mark.js';
import { isObject } from '../core/objects.js';

/** What programs have marked, in all installed copies of nestbox. Each set is absent until its first mark. */
interface Marks {
  values?: WeakSet<object>;
  prototypes?: WeakSet<object>;
  classCount: number;
  /** Whether a part of frozen data is among the values, so that what was once checked may no longer hold. */
  hasFrozenValue?: boolean;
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
 * The type that `opaque` gives, which `DeepReadonly` leaves alone.
 *
 * @example
 * const lines: Opaque<string[]> = opaque(['started']);
 * frozen({ lines }).lines.push('stopped'); // => 2
 */
export type Opaque<T> = T & { readonly [opaqueBrand]: true };

/**
 * Marks a live handle, such as a logger or a pool, to be handed out as it is: never wrapped, copied or frozen.
 * The mark is for good, and the value itself is not changed.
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
  if (isFrozenCopy(value)) record.hasFrozenValue = true;
  return value as Opaque<T>;
}

/**
 * Makes every instance of these classes, and of their subclasses, a handle: handed out as it is, and never
 * wrapped or copied. It is for a library's value types and for enum-like classes, and holds for good.
 *
 * @example
 * class Colour { static red = new Colour(); }
 * opaqueClass(Colour);
 * frozen({ colour: Colour.red }).colour === Colour.red; // => true
 */
export function opaqueClass(...classes: Function[]): void {
  const prototypes: object[] = classes.map((Class, index) => {
    const prototype: unknown = typeof Class === 'function' ? Class.prototype : undefined;
    if (isObject(prototype) && prototype !== Object.prototype && prototype !== Array.prototype) {
      return prototype;
    }
    throw new TypeError(`Argument ${index + 1} of opaqueClass must be a class, other than Object and Array`);
  });
  const record = marksToWrite();
  record.prototypes ??= new WeakSet();
  for (const prototype of prototypes) {
    if (!record.prototypes.has(prototype)) record.classCount++;
    record.prototypes.add(prototype);
  }
}
