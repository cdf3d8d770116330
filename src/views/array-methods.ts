import type { Method } from '../internal/objects.js';
import { type MethodTable, methodTable } from '../internal/proxies/methods.js';
import { unwrap } from '../internal/proxies/unwrap.js';
import { adapter, refused } from './adapters.js';
import type { View } from './view.js';

// Methods that are not listed run on the view, whose traps protect what they read and refuse what they write.
// Iteration, forEach, map and reduce are written out, since skipping the traps makes them several times faster.

class Elements implements Iterator<unknown> {
  private index = 0;

  constructor(private readonly view: View) {}

  next(): IteratorResult<unknown> {
    const array = this.view.source as unknown[];
    const { index } = this;
    const done = index >= array.length;
    // An iterator that has ended stays so, even if the array grows.
    this.index = done ? Infinity : index + 1;
    const value = done ? undefined : this.view.child(array[index], index);
    return { value, done } as IteratorResult<unknown>;
  }
}

// The engine's iterator prototype makes it iterable, and has the helpers where they exist.
Object.setPrototypeOf(Elements.prototype, Object.getPrototypeOf([].values()));

const iterate = adapter((view) => new Elements(view));

/** Runs a written-out method. Odd arguments and subclasses are left to the engine's own. */
function withCallback(run: (view: View, array: unknown[], callback: Method, args: unknown[]) => unknown) {
  return adapter((view, method, args) => {
    const isOrdinary = typeof args[0] === 'function' && view.source.constructor === Array;
    if (!isOrdinary) return method.apply(view.proxy, args);
    return run(view, view.source as unknown[], args[0] as Method, args);
  });
}

const forEach = withCallback((view, array, callback, [, self]) => {
  array.forEach((item, index) => callback.call(self, view.child(item, index), index, view.proxy));
});

const map = withCallback((view, array, callback, [, self]) =>
  array.map((item, index) => callback.call(self, view.child(item, index), index, view.proxy)),
);

const reduce = withCallback((view, array, callback, args) => {
  if (args.length < 2) return Reflect.apply(Array.prototype.reduce, view.proxy, args);
  const step = (total: unknown, item: unknown, index: number): unknown =>
    callback(total, view.child(item, index), index, view.proxy);
  return array.reduce(step, args[1]);
});

/** Finds an element by its view or by its original. */
const search = adapter((view, method, [wanted, ...rest]) => {
  const target = unwrap(wanted);
  const found = method.call(view.source, target, ...rest);
  if (typeof target !== 'object' || (found !== false && found !== -1)) return found;
  // The source may itself hold a view of it.
  return method.call(Array.from(view.source as unknown[], unwrap), target, ...rest);
});

export const ARRAY_METHODS: MethodTable = methodTable(
  [iterate, '@iterator values'],
  [forEach, 'forEach'],
  [map, 'map'],
  [reduce, 'reduce'],
  [search, 'includes indexOf lastIndexOf'],
  [refused, 'push pop shift unshift splice sort reverse fill copyWithin'],
);
