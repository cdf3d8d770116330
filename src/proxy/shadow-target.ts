import { isObject, put } from '../core/objects.js';
import { type Handler, INSPECT } from './handler.js';
import { unwrap } from './unwrap.js';

type ShadowClass = new (handler: Handler) => object;

function defineShadowClass(Base: new () => object): ShadowClass {
  class ShadowTarget extends Base {
    readonly #handler: Handler;

    constructor(handler: Handler) {
      super();
      this.#handler = handler;
    }

    /** Node reads this hook from the target and calls it on the proxy. No trap hands it out. */
    [INSPECT](): unknown {
      return unwrap(#handler in this ? this.#handler.proxy : this);
    }

    /** node:assert prints the target with hooks off, but reads its tag first: the moment to show it the data. */
    get [Symbol.toStringTag](): undefined {
      if (#handler in this) mirror(this, this.#handler.proxy);
      return undefined;
    }
  }
  // Without a class of its own it prints as a plain object or array.
  Reflect.deleteProperty(ShadowTarget.prototype, 'constructor');
  return ShadowTarget;
}

/** Takes away whatever has been stored on a shadow target, and gives it the length of its source. */
export function resetShadow(shadow: object, source: object): void {
  for (const key of Reflect.ownKeys(shadow)) Reflect.deleteProperty(shadow, key);
  if (Array.isArray(shadow)) shadow.length = (source as unknown[]).length;
  Object.setPrototypeOf(shadow, (Array.isArray(shadow) ? ArrayShadow : ObjectShadow).prototype);
}

function mirror(shadow: object, proxy: object): void {
  const entries = Object.entries(proxy);
  resetShadow(shadow, proxy);
  for (const [key, value] of entries) put(shadow, key, value);
}

const ObjectShadow = /* @__PURE__ */ defineShadowClass(Object);
const ArrayShadow = /* @__PURE__ */ defineShadowClass(Array);

/**
 * A proxy whose target is empty and never locked. The engine checks traps against the target, and would
 * refuse a wrapped child if that were a frozen source.
 */
export function proxyOverShadow(handler: Handler & ProxyHandler<object>): object {
  const shadow = Array.isArray(handler.source) ? new ArrayShadow(handler) : new ObjectShadow(handler);
  return new Proxy(shadow, handler);
}

/** An own property of `source`, as the engine lets a proxy over a shadow target report it. */
export function reportableDescriptor(source: unknown, key: string | symbol): PropertyDescriptor | undefined {
  const descriptor = isObject(source) ? Reflect.getOwnPropertyDescriptor(source, key) : undefined;
  if (descriptor === undefined) return undefined;
  if (key === 'length' && Array.isArray(source)) descriptor.writable = true;
  else descriptor.configurable = true;
  return descriptor;
}
