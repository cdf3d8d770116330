import { isObject } from '../core/objects.js';
import { sharedRecord } from '../core/shared-record.js';

/** What programs have marked. Each set is absent until its first mark, so that most programs pay no lookup. */
interface Marks {
  values: WeakSet<object> | undefined;
  prototypes: WeakSet<object> | undefined;
  classCount: number;
}

function sharedMarks(): Marks {
  const own: Marks = { values: undefined, prototypes: undefined, classCount: 0 };
  return sharedRecord('marks', own) ?? own;
}

export const marks: Marks = /* @__PURE__ */ sharedMarks();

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
  if (isObject(value)) (marks.values ??= new WeakSet()).add(value);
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
  for (const prototype of prototypes) {
    if (marks.prototypes?.has(prototype)) continue;
    (marks.prototypes ??= new WeakSet()).add(prototype);
    marks.classCount++;
  }
}
