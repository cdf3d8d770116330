import type { Method } from '../core/objects.js';
import { type View, viewOf } from './view.js';

/** What a call does when its `this` is a view. */
type Call = (view: View, method: Method, args: unknown[], name: string | symbol) => unknown;

/** Gives the function that a view hands out in place of `method`. */
export type Adapter = (method: Method, name: string | symbol) => Method;

/** Each method gets one substitute, which finds its view through `this`, so that `view.get === view.get`. */
export function adapter(call: Call): Adapter {
  const substitutes = new WeakMap<Method, Method>();
  return (method, name) => {
    let substitute = substitutes.get(method);
    if (substitute === undefined) {
      substitute = function (this: unknown, ...args: unknown[]): unknown {
        const view = viewOf(this);
        if (view !== undefined) return call(view, method, args, name);
        return new.target ? Reflect.construct(method, args) : method.apply(this, args);
      };
      Object.defineProperties(substitute, { name: { value: method.name }, length: { value: method.length } });
      // A function on a prototype may have members of its own, as a class or a mock does.
      Object.setPrototypeOf(substitute, method);
      substitutes.set(method, substitute);
    }
    return substitute;
  };
}

export const refused: Adapter = /* @__PURE__ */ adapter((view, _method, _args, name) => {
  throw view.refusal(`call ${String(name)} on`);
});

/** For a method whose result is new, and shares nothing with the source. */
export const onSource: Adapter = /* @__PURE__ */ adapter((view, method, args) =>
  method.apply(view.source, args),
);

export type MethodTable = ReadonlyMap<string | symbol, Adapter>;

/** Builds a table from rows of an adapter and its method names, with spaces between them and symbols as `@iterator`. */
export function methodTable(...rows: [Adapter, string][]): MethodTable {
  const keyOf = (name: string): string | symbol =>
    name[0] === '@' ? Reflect.get(Symbol, name.slice(1)) : name;
  return new Map(
    rows.flatMap(([adapt, names]) => names.split(/\s+/).map((name) => [keyOf(name), adapt] as const)),
  );
}
