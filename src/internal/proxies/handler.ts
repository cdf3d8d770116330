import { createMark, type Mark } from '../mark.js';
import { isReference, type Key } from '../objects.js';
import type { Container, Extension, MapContainer } from './container.js';

export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

/**
 * To find the handler of a proxy, we ask `HANDLER_REQUEST in proxy`, and the `has` trap puts its handler in `answer`.
 * A WeakMap entry would cost several times what the proxy does, and a readable property would give the source away.
 * The symbol is registered, so that other installed copies of nestbox know our proxies too.
 */
export const HANDLER_REQUEST: unique symbol = /* @__PURE__ */ Symbol.for('nestbox.proxy');
let answer: Handler | undefined;

/** The base class of every proxy handler: those of views, of a bag's objects and of placeholders. */
export abstract class Handler {
  /** What users hold. */
  abstract readonly proxy: object;
  /** The real data behind the proxy. */
  abstract readonly source: unknown;
  abstract readonly role: 'view' | 'bag' | 'placeholder';
  abstract path(): Key[];
  protected abstract contains(key: string | symbol, shadow: object): boolean;
  /** Set when the proxy is the root of a container, or an object or array inside one. */
  abstract readonly container: Container<Handler> | undefined;

  get isContainerRoot(): boolean {
    return this.container?.prototype !== undefined;
  }

  /** What is stored when the proxy is assigned somewhere. */
  asValue(): unknown {
    return this.proxy;
  }

  /** What another installed copy of nestbox reads, since it may not have the source. */
  proxyToReadThrough(): object {
    return this.proxy;
  }

  /** For a view: who takes part in the changes that are derived from it. */
  extension?(): Extension | undefined;

  /** For a view: what derives changed versions of it, if it shows a `ReadOnlyMap` or a part of one. */
  mapContainer?(): MapContainer<Handler> | undefined;

  /** Lets a bag's schema tell `set` which of the missing parents are arrays. */
  spellForSet?(keys: readonly Key[]): readonly Key[];

  /** Tells a bag that `set` has made the parents along these keys. */
  noteNewParents?(keys: readonly Key[]): void;

  has(shadow: object, key: string | symbol): boolean {
    if (key !== HANDLER_REQUEST) return this.contains(key, shadow);
    // oxlint-disable-next-line no-this-alias
    answer = this;
    return true;
  }

  setPrototypeOf(): boolean {
    return false;
  }

  /** Keeps the internals out of the REPL, which prints a proxy's handler. */
  [INSPECT](): string {
    return `[nestbox ${this.role}]`;
  }
}

/** The view of a Date, a RegExp, or a Map or Set in a `ReadOnlyMap` is a real one. It has no traps, so this mark has its handler. */
export const REAL_VIEW: Mark<Handler> = /* @__PURE__ */ createMark();

/** The handler of a proxy that this copy of nestbox made. Call it right after `HANDLER_REQUEST in value` was true. */
export function answeredHandler(value: object): Handler | undefined {
  const found = answer;
  answer = undefined;
  // An object that inherits from our proxy, or another library's proxy around it, passes the question on.
  return found?.proxy === value ? found : REAL_VIEW.noteOn(value);
}

/** The same, or the handler of the proxy that another library has put its own Proxy round. */
export function handlerBehind(value: unknown): Handler | undefined {
  if (!isReference(value) || !(HANDLER_REQUEST in value)) return undefined;
  const found = answer;
  const own = answeredHandler(value);
  if (own !== undefined || found === undefined) return own;
  // An object that inherits from our proxy has another prototype.
  return Object.getPrototypeOf(found.proxy) === Object.getPrototypeOf(value) ? found : undefined;
}

/** A quick no for most objects. */
export function mayBeProxy(value: object): boolean {
  if (!(HANDLER_REQUEST in value)) return false;
  answer = undefined;
  return true;
}
