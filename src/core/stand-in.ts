import { type Dictionary, isObject, put } from './objects.js';
import { INSPECT, unwrap, type Wrapper } from './wrapper.js';

type StandInClass = new (wrapper: Wrapper) => object;

function defineStandIn(Base: new () => object): StandInClass {
  class StandIn extends Base {
    readonly #wrapper: Wrapper;

    constructor(wrapper: Wrapper) {
      super();
      this.#wrapper = wrapper;
    }

    /** Node reads this hook from the target and calls it on the proxy. No trap hands it out. */
    [INSPECT](): unknown {
      return unwrap(#wrapper in this ? this.#wrapper.face : this);
    }

    /** node:assert prints the target with hooks off, but reads its tag first: the moment to show it the data. */
    get [Symbol.toStringTag](): undefined {
      if (#wrapper in this) mirror(this, this.#wrapper.face);
      return undefined;
    }
  }
  // Without a class of its own it prints as a plain object or array.
  Reflect.deleteProperty(StandIn.prototype, 'constructor');
  return StandIn;
}

function mirror(standIn: object, face: object): void {
  for (const key of Object.keys(standIn)) Reflect.deleteProperty(standIn, key);
  if (Array.isArray(standIn)) standIn.length = (face as unknown[]).length;
  for (const key of Object.keys(face)) put(standIn, key, (face as Dictionary)[key]);
}

const ObjectStandIn = /* @__PURE__ */ defineStandIn(Object);
const ArrayStandIn = /* @__PURE__ */ defineStandIn(Array);

/**
 * A proxy whose target is empty and never locked. The engine checks traps against the target, and would
 * refuse a wrapped child if that were a frozen source.
 */
export function createProxy(wrapper: Wrapper & ProxyHandler<object>): object {
  return new Proxy(
    Array.isArray(wrapper.source) ? new ArrayStandIn(wrapper) : new ObjectStandIn(wrapper),
    wrapper,
  );
}

/** An own property of `source`, as the engine lets a proxy over a stand-in report it. */
export function reportableDescriptor(source: unknown, key: string | symbol): PropertyDescriptor | undefined {
  const descriptor = isObject(source) ? Reflect.getOwnPropertyDescriptor(source, key) : undefined;
  if (descriptor === undefined) return undefined;
  if (key === 'length' && Array.isArray(source)) descriptor.writable = true;
  else descriptor.configurable = true;
  return descriptor;
}
