import { storedValue } from '../classes.js';
import { nodeModule } from '../host.js';
import { type Dictionary, isEnumerable, type Method, ownValue, put } from '../objects.js';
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

    /**
     * `node:assert` prints the target itself, and calls no hook. But it reads this tag first. So this is the moment to
     * copy the data into the target.
     */
    get [Symbol.toStringTag](): undefined {
      if (#handler in this) mirror(this, this.#handler.proxy);
      return undefined;
    }
  }
  // Without a class of its own it prints as a plain object or array.
  Reflect.deleteProperty(ShadowTarget.prototype, 'constructor');
  return ShadowTarget;
}

function mirror(shadow: object, proxy: object): void {
  const entries = Object.entries(proxy);
  for (const key of Reflect.ownKeys(shadow)) Reflect.deleteProperty(shadow, key);
  if (Array.isArray(shadow)) shadow.length = lengthOf(unwrap(proxy));
  for (const [key, value] of entries) put(shadow, key, value);
  if (ownValue(shadow, 0) === null && !covered.has(shadow) && takesNullForRevoked()) {
    Object.defineProperty(shadow, 0, { get: () => undefined });
  }
}

const lengthOf = (source: unknown): number => (Array.isArray(source) ? source.length : 0);

const ObjectShadow = /* @__PURE__ */ defineShadowClass(Object);
const ArrayShadow = /* @__PURE__ */ defineShadowClass(Array);

let hasNullBug: boolean | undefined;

/** Node 20 prints a proxy as revoked if its target has `null` under the key 0. Node 26 does not. */
function takesNullForRevoked(): boolean {
  if (hasNullBug !== undefined) return hasNullBug;
  const inspect = nodeModule('util')?.inspect as Method | undefined;
  hasNullBug = String(inspect?.(new Proxy([null], {}))).includes('Revoked');
  return hasNullBug;
}

const needsCover = (source: object): boolean =>
  0 in source && storedValue(source, 0) === null && takesNullForRevoked();

/**
 * Such a target gets a second Proxy round it. That hides the `null` from Node. It also hands Node the hook for printing,
 * which the target loses when it is frozen.
 */
const COVER: ProxyHandler<object> = {
  get(shadow, key) {
    if (key === INSPECT) return inspectSource;
    return key === '0' ? undefined : Reflect.get(shadow, key);
  },
};
const covered = new WeakSet<object>();

export function inspectSource(this: object): unknown {
  return unwrap(this);
}

/** Gives a shadow target the properties of its proxy, so that it can be frozen. */
export function fillShadow(shadow: object, source: object, proxy: object): void {
  for (const key of Reflect.ownKeys(source)) {
    const value = (proxy as Dictionary)[key];
    // The engine would not let a cover hide a frozen value.
    const content = key === '0' && needsCover(source) ? { get: () => value } : { value };
    Object.defineProperty(shadow, key, { ...content, enumerable: isEnumerable(source, key) });
  }
}

/**
 * A proxy whose target starts empty. The engine checks traps against the target, and would
 * refuse a wrapped child if that were a frozen source.
 */
export function proxyOverShadow(handler: Handler & ProxyHandler<object>): object {
  const shadow = Array.isArray(handler.source) ? new ArrayShadow(handler) : new ObjectShadow(handler);
  if (!needsCover(handler.source as object)) return new Proxy(shadow, handler);
  covered.add(shadow);
  return new Proxy(new Proxy(shadow, COVER), handler);
}

/** Whether a proxy was made for a bag's list that has since turned into an object. The engine insists that it has a `length`. */
export const hasTurned = (source: object, shadow: object): boolean =>
  Array.isArray(shadow) && !Array.isArray(source);

export function reportableKeys(source: object, shadow: object): (string | symbol)[] {
  const keys = Reflect.ownKeys(source);
  return hasTurned(source, shadow) && !keys.includes('length') ? [...keys, 'length'] : keys;
}

/** An own property of `source`, as the engine lets a proxy over a shadow target report it. */
export function reportableDescriptor(
  source: object,
  key: string | symbol,
  shadow: object,
): PropertyDescriptor | undefined {
  if (key === 'length' && hasTurned(source, shadow)) return Reflect.getOwnPropertyDescriptor(shadow, key);
  const descriptor = Reflect.getOwnPropertyDescriptor(source, key);
  if (descriptor === undefined) return undefined;
  if (key === 'length' && Array.isArray(source)) descriptor.writable = true;
  else descriptor.configurable = true;
  return descriptor;
}
