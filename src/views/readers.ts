import { classPrototypes } from '../internal/classes.js';
import { type Key, type Method, ownValue, remember, tagOf } from '../internal/objects.js';
import type { Adapter } from '../internal/proxies/methods.js';
import { adapter } from './adapters.js';
import { guardedIterator, type MakeReadOnly } from './iterators.js';
import { type Rules, View, viewOf } from './view.js';

/**
 * The key under which a class lists its methods that only read. Through a view, those methods can then use `#private`
 * fields.
 *
 * @example
 * class Cart {
 *   static [readers] = ['total'];
 *   #prices = [2, 3];
 *   total() { return this.#prices.reduce((sum, price) => sum + price); }
 * }
 * readonly(new Cart()).total(); // => 5
 */
export const readers: unique symbol = Symbol.for('nestbox.readers');

export function isNamedReader(instance: object, key: Key): boolean {
  return classPrototypes(instance).some((prototype) => {
    const names: unknown = Object(prototype.constructor)[readers];
    return Array.isArray(names) && names.includes(key);
  });
}

/** Runs a reader on the real object, and protects all that comes out of it. */
export const asReader: Adapter = adapter((view, method, args, name) => {
  const step = `${String(name)}()`;
  // What the caller handed in, such as an accumulator, comes back as it is.
  const callersOwn = new Set<unknown>(args);
  const makeReadOnly = (value: unknown): unknown => (callersOwn.has(value) ? value : view.child(value, step));
  const shield: ProxyHandler<Method> = {
    apply(callback, self, values) {
      const result = Reflect.apply(callback, makeReadOnly(self), values.map(makeReadOnly));
      callersOwn.add(result);
      return result;
    },
  };
  const prepare = (arg: unknown): unknown =>
    typeof arg === 'function' ? new Proxy(arg as Method, shield) : peerOf(view, arg);

  const result = method.apply(view.source, args.map(prepare));
  if (tagOf(result) === 'Promise') return guardedPromise(result as Promise<unknown>, method, makeReadOnly);
  const iterator = guardedIterator(result, makeReadOnly, name);
  if (iterator !== undefined) return iterator;
  const proxy = makeReadOnly(result);
  const resultView = viewOf(proxy);
  const hasNext = resultView !== undefined && typeof ownValue(resultView.source, 'next') === 'function';
  return hasNext ? remember(cursors, resultView, () => cursorOver(resultView)) : proxy;
});

/** An ordinary method may return a promise that its owner keeps and handles. A caller who ignores that is not at fault. */
function guardedPromise(promise: Promise<unknown>, method: Method, makeReadOnly: MakeReadOnly): object {
  const guarded = promise.then(makeReadOnly);
  if (tagOf(method) !== 'AsyncFunction') guarded.catch(() => {});
  return guarded;
}

const cursors = new WeakMap<View, object>();

/**
 * An object with a `next` of its own may be an iterator that is written by hand, whose values need protection.
 * It gets a second view, so that the first one stays as it is.
 */
function cursorOver({ source, membrane, pathNode, rules }: View): object {
  const member: Rules['member'] = (view, key, found, receiver) =>
    key === 'next' && found ? asReader(found as Method, key) : rules.member(view, key, found, receiver);
  return new View(source, membrane, pathNode, { container: rules.container, member }).proxy;
}

/** A reader needs the real object of an argument too, as in `a.equals(b)` or `cart.has(item)`. */
function peerOf(view: View, arg: unknown): unknown {
  const other = viewOf(arg);
  if (other === undefined || other.isContainerRoot) return arg;
  const isPeer =
    other.membrane === view.membrane ||
    Object.getPrototypeOf(other.source) === Object.getPrototypeOf(view.source);
  return isPeer ? other.source : arg;
}
