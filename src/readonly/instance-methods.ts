import { ReadOnlyError } from '../core/errors.js';
import {
  classPrototypes,
  constructorOf,
  isObject,
  type Key,
  type Method,
  ownValue,
} from '../core/objects.js';
import { type Adapter, adapter } from './view-method.js';
import { type View, viewOf } from './view.js';

/**
 * The key under which a class names the methods that only read. Through a view they run on the real object,
 * so that they can use `#private` fields, and their results are read-only.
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
    const names = ownValue(constructorOf(prototype) ?? {}, readers);
    return Array.isArray(names) && names.includes(key);
  });
}

function tagOf(value: unknown): string {
  return isObject(value) ? String(Reflect.get(value, Symbol.toStringTag)) : '';
}

/** Temporal and Intl values cannot change, so all their methods are readers. */
export function isImmutable(instance: object): boolean {
  return /^(Temporal|Intl)\./.test(tagOf(instance));
}

/** Runs a reader on the real object, and protects all that comes out of it. */
export const asReader: Adapter = adapter((view, method, args, name) => {
  const step = `${String(name)}()`;
  // What the caller handed in, such as an accumulator, comes back as it is.
  const callersOwn = new Set<unknown>(args);
  const protect = (value: unknown): unknown => (callersOwn.has(value) ? value : view.child(value, step));
  const shield: ProxyHandler<Method> = {
    apply(callback, self, values) {
      const result = Reflect.apply(callback, protect(self), values.map(protect));
      callersOwn.add(result);
      return result;
    },
  };
  const prepare = (arg: unknown): unknown =>
    typeof arg === 'function' ? new Proxy(arg as Method, shield) : peerOf(view, arg);

  const result = method.apply(view.source, args.map(prepare));
  if (result instanceof Promise) return result.then(protect);
  if (/^Async.*(Generator|Iterator)$/.test(tagOf(result))) {
    return mapAsync(result as AsyncIterable<unknown>, protect);
  }
  return isIterator(result) ? mapSync(result, protect) : protect(result);
});

/** A reader needs the real object of an argument too, as in `a.equals(b)` or `cart.has(item)`. */
function peerOf(view: View, arg: unknown): unknown {
  const other = viewOf(arg);
  if (other === undefined || other.isContainerRoot) return arg;
  const isPeer =
    other.scope === view.scope || Object.getPrototypeOf(other.source) === Object.getPrototypeOf(view.source);
  return isPeer ? other.source : arg;
}

function isIterator(value: unknown): value is Iterator<unknown> {
  return isObject(value) && 'next' in value && typeof value.next === 'function';
}

function* mapSync(iterator: Iterator<unknown>, protect: (value: unknown) => unknown): Generator<unknown> {
  for (const value of { [Symbol.iterator]: () => iterator }) yield protect(value);
}

async function* mapAsync(
  values: AsyncIterable<unknown>,
  protect: (value: unknown) => unknown,
): AsyncGenerator<unknown> {
  for await (const value of values) yield protect(value);
}

// How engines, compilers' helpers and built-ins say that `this` is not the real object.
const WRONG_RECEIVER =
  /private|incompatible|illegal invocation|receiver|"this"|\bthis\b.* (is not|must be)|non-\w+ object/i;

/** Runs a method on the view, and explains the failure if it needs the real object. */
export const explained: Adapter = adapter((view, method, args, name) => {
  function explain(cause: unknown): never {
    if (
      !(cause instanceof TypeError) ||
      cause instanceof ReadOnlyError ||
      !WRONG_RECEIVER.test(cause.message)
    ) {
      throw cause;
    }
    const naming = `static [readers] = [${typeof name === 'string' ? `'${name}'` : name.description}]`;
    const reason = `it needs private state, which a view lacks. If it only reads, name it in its class: ${naming}. For a live handle use opaque()`;
    throw new ReadOnlyError(`call ${String(name)} on`, view.path(), reason, { cause });
  }

  try {
    const result = method.apply(view.face, args);
    if (result instanceof Promise) return result.catch(explain);
    return tagOf(result) === 'Generator' ? relay(result as Generator, explain) : result;
  } catch (error) {
    return explain(error);
  }
});

function* relay(generator: Generator, explain: (cause: unknown) => never): Generator {
  try {
    return yield* generator;
  } catch (error) {
    return explain(error);
  }
}
