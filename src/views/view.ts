import { storedValue } from '../internal/classes.js';
import { READ_ONLY, ReadOnlyError } from '../internal/errors.js';
import { isFrozenData } from '../internal/frozen-mark.js';
import { commonKindOf, isPlainKind } from '../internal/kinds/kinds.js';
import { isSecret } from '../internal/kinds/secret.js';
import {
  define,
  type Dictionary,
  hasOwn,
  isObject,
  type Key,
  ownValue,
  remember,
} from '../internal/objects.js';
import type { PathNode } from '../internal/path-node.js';
import type { Container, Extension, MapContainer } from '../internal/proxies/container.js';
import { Handler, HANDLER_REQUEST, INSPECT } from '../internal/proxies/handler.js';
import { describeForOtherCopy } from '../internal/proxies/other-copies.js';
import { answerToLibrary, isVueRawKey } from '../internal/proxies/reactive-libraries.js';
import { proxyOverShadow, reportableDescriptor, reportableKeys } from '../internal/proxies/shadow-target.js';
import { handlerOf, unwrap } from '../internal/proxies/unwrap.js';
import { guardedIterator } from './iterators.js';

/** What differs from one kind of value to another. */
export interface Rules {
  /** Answers a read that found a function or `undefined`. */
  member(view: View, key: string | symbol, found: unknown, receiver: unknown): unknown;
  readonly container?: Container<Handler> | undefined;
}

/** The views below one root. Each root has its own, so that a path is always from the root in use. */
export interface Membrane {
  readonly views: WeakMap<object, View>;
  /** The read-only form of an object that `views` does not know. */
  wrap(value: object, parent: PathNode, key: Key): unknown;
  /** What `readonly` gives for a source. A bag calls it here, and so need not bundle the views. */
  rootViewOf(source: object): unknown;
  /** For a view, the proxy that the data holds in place of its source, if it holds one. */
  readonly aliases: WeakMap<View, object> | undefined;
  /** That of this `ReadOnlyMap`, if it is a configuration. */
  readonly extension: Extension | undefined;
  /** Whether these are the views of `readonly`, which follow data that goes on changing. */
  readonly isLive: boolean;
  /** Freezes the shadow target of a view whose source cannot change, and tells whether it is such a view. */
  lockShadowTarget(view: View, shadow: object): boolean;
}

/** The `get` trap. It gives a primitive as it is, and an object as a view. */
export function readProperty(this: View, shadow: object, key: string | symbol, receiver: unknown): unknown {
  // Vue's Proxy would give the object behind it here, whose reads Vue cannot track.
  const value = isVueRawKey(key) ? ownValue(this.source, key) : (this.source as Dictionary)[key];
  if (typeof value === 'object') return value === null ? null : this.childObject(value, key);
  if (value !== undefined && typeof value !== 'function') return value;
  return answerToTool(this, shadow, key, value) ?? this.rules.member(this, key, value, receiver);
}

/** What another copy of nestbox, Node's printer, Vue or Solid gets when it asks a view what it is. */
function answerToTool(view: View, shadow: object, key: string | symbol, found: unknown): unknown {
  if (key === HANDLER_REQUEST) return describeForOtherCopy;
  // A frozen shadow target may have this of its own, and the engine then insists on it.
  if (key === INSPECT && hasOwn(shadow, key)) return (shadow as Dictionary)[key];
  return found === undefined && !hasOwn(view.source, key) ? answerToLibrary(view, key) : undefined;
}

const secondProxies = new WeakMap<View, object>();

/** The traps of one read-only object. */
export class View extends Handler implements ProxyHandler<object> {
  // An own property, because the engine looks the trap up anew on every read.
  readonly get = readProperty;
  readonly proxy: object;

  constructor(
    readonly source: object,
    readonly membrane: Membrane,
    readonly pathNode: PathNode,
    readonly rules: Rules,
  ) {
    super();
    this.proxy = this.createProxy();
  }

  get role(): 'view' {
    return 'view';
  }

  get container(): Container<Handler> | undefined {
    return this.rules.container;
  }

  override extension(): Extension | undefined {
    return this.membrane.extension?.of(this.source);
  }

  override mapContainer(): MapContainer<Handler> | undefined {
    return isFrozenData(this.source) ? (this.container as MapContainer<Handler> | undefined) : undefined;
  }

  get hasSecondProxy(): boolean {
    return this.membrane.isLive && this.membrane.views.get(this.source) === this;
  }

  secondProxy(): object {
    return remember(
      secondProxies,
      this,
      () => new View(this.source, this.membrane, this.pathNode, this.rules).proxy,
    );
  }

  path(): Key[] {
    return this.pathNode.path();
  }

  /** What the proxy hands out for `value`, which came from its source. */
  child(value: unknown, key: Key): unknown {
    return isObject(value) ? this.childObject(value, key) : value;
  }

  childObject(value: object, key: Key): unknown {
    const known = this.membrane.views.get(value);
    return known === undefined ? this.newChild(value, key) : known.reachedFrom(this.pathNode, key);
  }

  private newChild(value: object, key: Key): unknown {
    const child = this.membrane.wrap(value, this.pathNode, key);
    // A stored iterator is a handle. One that a getter makes leads to the children.
    const isFromGetter =
      child === value && 'next' in value && key in this.source && !storedValue(this.source, key);
    return (isFromGetter && guardedIterator(value, (item) => this.child(item, key))) || child;
  }

  reachedFrom(parent: PathNode, key: Key): object {
    this.pathNode.moveTo(parent, key);
    return this.proxy;
  }

  refusal(operation: string, ...keys: Key[]): ReadOnlyError {
    const reason = holdsSecret(unwrap(this.source)) ? `${READ_ONLY}, with its secrets revealed` : READ_ONLY;
    return new ReadOnlyError(operation, this.pathNode.path(...keys), reason);
  }

  protected createProxy(): object {
    return proxyOverShadow(this);
  }

  protected contains(key: string | symbol, shadow: object): boolean {
    if (hasOwn(shadow, key) && (key === 'length' ? Array.isArray(shadow) : !Object.isExtensible(shadow))) {
      return true;
    }
    const prototype = typeof key === 'symbol' ? this.container?.prototype : undefined;
    return key in this.source || (prototype !== undefined && key in prototype);
  }

  ownKeys(shadow: object): (string | symbol)[] {
    return Object.isExtensible(shadow) ? reportableKeys(this.source, shadow) : Reflect.ownKeys(shadow);
  }

  getOwnPropertyDescriptor(shadow: object, key: string | symbol): PropertyDescriptor | undefined {
    if (!Object.isExtensible(shadow)) return Object.getOwnPropertyDescriptor(shadow, key);
    const descriptor = reportableDescriptor(this.source, key, shadow);
    if (descriptor === undefined || !descriptor.configurable) return descriptor;
    const { enumerable } = descriptor;
    if (!('value' in descriptor)) {
      return { get: () => (this.proxy as Dictionary)[key], enumerable, configurable: true };
    }
    return { value: this.child(descriptor.value, key), writable: false, enumerable, configurable: true };
  }

  getPrototypeOf(): object | null {
    return this.container?.prototype ?? Object.getPrototypeOf(this.source);
  }

  set(_shadow: object, key: string | symbol, value: unknown, receiver: object): boolean {
    if (receiver === this.proxy) throw this.refusal('set', key);
    // The write is to an object that inherits from the view.
    return define(receiver, key, value);
  }

  deleteProperty(_shadow: object, key: string | symbol): never {
    throw this.refusal('delete', key);
  }

  defineProperty(shadow: object, key: string | symbol, descriptor: PropertyDescriptor): true {
    // `Object.freeze` defines each property anew. A frozen shadow target accepts only what changes nothing.
    if (!Object.isExtensible(shadow) && Reflect.defineProperty(shadow, key, descriptor)) return true;
    throw this.refusal('define', key);
  }

  override setPrototypeOf(): never {
    throw this.refusal('set the prototype of');
  }

  /**
   * The view of a copy locks its shadow target as soon as anyone asks. immer asks whether a Map is frozen, and would
   * otherwise try to replace its methods.
   */
  isExtensible(shadow: object): boolean {
    return !this.membrane.lockShadowTarget(this, shadow);
  }

  preventExtensions(shadow: object): true {
    if (this.membrane.lockShadowTarget(this, shadow)) return true;
    throw this.refusal('freeze or seal');
  }
}

/** It is only for the wording of an error, so it runs no getter and does not look far. */
function holdsSecret(source: unknown): boolean {
  const parts = [source];
  for (let at = 0; at < parts.length && parts.length < 1000; at++) {
    const part = parts[at];
    if (isSecret(part)) return true;
    if (!isPlainKind(commonKindOf(part)) || (Array.isArray(part) && part.length > 1000)) continue;
    for (const key of Object.keys(part as object)) parts.push(storedValue(part as object, key));
  }
  return false;
}

export function viewOf(value: unknown): View | undefined {
  const handler = handlerOf(value);
  return handler instanceof View ? handler : undefined;
}
