import { type Method, remember } from '../objects.js';
import type { Handler } from './handler.js';
import { handlerOf } from './unwrap.js';

// A proxy hands out its own version of the methods that would go wrong, or be slow, if they ran through its traps.

/** What a call does when its `this` is a proxy. */
export type Call<Owner> = (owner: Owner, method: Method, args: unknown[], name: string | symbol) => unknown;

/** Gives the function that a proxy hands out in place of `method`. */
export type Adapter = (method: Method, name: string | symbol) => Method;

/** Each method gets one substitute, which finds its handler through `this`, so that `view.get === view.get`. */
export function adapterFor<Owner extends Handler>(
  Class: new (...args: never[]) => Owner,
  call: Call<Owner>,
  find = handlerOf,
): Adapter {
  const substitutes = new WeakMap<Method, Method>();

  function substituteFor(method: Method, name: string | symbol): Method {
    function substitute(this: unknown, ...args: unknown[]): unknown {
      const handler = find(this);
      if (handler instanceof Class) return call(handler, method, args, name);
      return new.target ? Reflect.construct(method, args) : method.apply(this, args);
    }
    Object.defineProperties(substitute, { name: { value: method.name }, length: { value: method.length } });
    // A function on a prototype may have members of its own, as a class or a mock does.
    return Object.setPrototypeOf(substitute, method);
  }
  return (method, name) => remember(substitutes, method, () => substituteFor(method, name));
}

export type MethodTable = ReadonlyMap<string | symbol, Adapter>;

/** Builds a table from rows of an adapter and its method names, with spaces between them and symbols as `@iterator`. */
export function methodTable(...rows: [Adapter, string][]): MethodTable {
  const keyOf = (name: string): string | symbol =>
    name[0] === '@' ? Reflect.get(Symbol, name.slice(1)) : name;
  return new Map(rows.flatMap(([adapt, names]) => names.split(' ').map((name) => [keyOf(name), adapt])));
}
