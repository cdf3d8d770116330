import { settle } from '../../data/paths/tentative-list.js';
import { classDescriptor, constructorOf } from '../../internal/classes.js';
import { isFrozenData } from '../../internal/frozen-mark.js';
import { commonKindOf, isPlainData, isPlainKind, kindOf } from '../../internal/kinds/kinds.js';
import { isObject, isReference, type Key, type Method } from '../../internal/objects.js';
import type { Container } from '../../internal/proxies/container.js';
import type { Handler } from '../../internal/proxies/handler.js';
import { isVueRawKey } from '../../internal/proxies/reactive-libraries.js';
import { asValue, handlerOf } from '../../internal/proxies/unwrap.js';
import { isClassMember, nodeMember } from '../members.js';
import { constructSubclass, needsConstructor } from '../subclass.js';
import { BAG_ARRAY_METHODS } from './array-methods.js';
import { type Bag, BagHandler } from './bag-handler.js';
import { BagPath } from './bag-path.js';
import type { BagOptions } from './bag-types.js';
import type { Layout } from './layout.js';
import { copyForBag } from './own-copy.js';
import { Placeholder, readMissing } from './placeholder.js';

/** Makes and remembers the proxies of one bag. As a `Container`, it speaks for all of them but the root. */
export class BagMembrane implements Bag, Container<Handler> {
  readonly handlers = new WeakMap<object, BagHandler>();

  constructor(readonly options: BagOptions) {}

  /** Without a prototype, the root is the clone of a nested value, and has only the members of one. */
  openRoot(data: object, layout: Layout, prototype?: object): object {
    const rebuild = (copy: object): object => this.copyOfRoot(copy, layout, prototype!);
    const path = new BagPath(undefined, '', layout, data);
    return this.open(data, path, prototype ? { prototype, rebuild } : this);
  }

  rebuild(data: object, handler: BagHandler): object {
    return new BagMembrane(this.options).openRoot(data, handler.bagPath.layout);
  }

  proxyFor(value: unknown, parent: BagPath, key: Key): unknown {
    if (!isObject(value)) return value;
    const known = this.handlers.get(value);
    if (known !== undefined) return known.reachedFrom(parent, key);
    const isCommon = isPlainKind(commonKindOf(value));
    const handler = isCommon ? undefined : handlerOf(value);
    if (handler !== undefined) {
      return this.isStoredAsData(handler) ? this.proxyFor(handler.source, parent, key) : value;
    }
    const isData = (isCommon || isPlainData(value, kindOf(value))) && !isFrozenData(value);
    return isData ? this.open(value, parent.toObject(key, value), this) : value;
  }

  storable(given: unknown): unknown {
    if (!isReference(given)) return given;
    const value = asValue(given);
    const handler = handlerOf(value);
    const stored = handler !== undefined && this.isStoredAsData(handler) ? handler.source : value;
    if (isObject(stored)) settle(stored);
    return stored;
  }

  /** A method is handed out as a placeholder that can be called. So no chain of keys can reach the method itself. */
  missing(node: BagHandler, key: string | symbol, inherited: unknown, receiver: unknown): unknown {
    const { source, proxy, bagPath } = node;
    if (isVueRawKey(key)) return undefined;
    let method: unknown;
    if (isRootMember(node, key)) {
      method = Reflect.get(node.container.prototype!, key, receiver);
      if (typeof method !== 'function') return method;
      if (method !== nodeMember(key) && classDescriptor(proxy, key)?.get !== undefined) return method;
    } else {
      method = nodeMember(key) ?? (typeof inherited === 'function' ? inherited : undefined);
      if (typeof key === 'symbol' && method === undefined) return undefined;
      const isArray = Array.isArray(source);
      if (!isArray || method === undefined) {
        return readMissing(
          this,
          bagPath.toMissing(key),
          isArray ? source.length : Infinity,
          method as Method,
        );
      }
      method = BAG_ARRAY_METHODS.get(key)?.(method as Method, key) ?? method;
    }
    return new Placeholder(this, bagPath.toMissing(key), method as Method).proxy;
  }

  private open(data: object, path: BagPath, owner: Container<Handler>): object {
    const handler = new BagHandler(data, this, path, owner);
    this.handlers.set(data, handler);
    return handler.proxy;
  }

  /** Another bag's root is stored as it is, so that it keeps its class and options. */
  private isStoredAsData(handler: Handler): boolean {
    return handler instanceof BagHandler && (handler.bag === this || !handler.isContainerRoot);
  }

  private copyOfRoot(data: object, layout: Layout, prototype: object): object {
    if (!needsConstructor(prototype)) return new BagMembrane(this.options).openRoot(data, layout, prototype);
    // The constructor may write defaults, so it gets a copy, and the real data is put in afterwards.
    const proxy = constructSubclass(constructorOf(prototype)!, copyForBag(data), this.options);
    const root = handlerOf(proxy) as BagHandler;
    root.source = data;
    root.bagPath = new BagPath(undefined, '', layout, data);
    root.bag.handlers.set(data, root);
    return proxy;
  }
}

/** A key that the schema names hides a member, as data does. Any key of a record hides what all objects inherit. */
function isRootMember({ container, source, bagPath }: BagHandler, key: string | symbol): boolean {
  const { prototype } = container;
  if (prototype === undefined || key === '__proto__' || !isClassMember(prototype, source, key)) return false;
  const { keys } = bagPath.layout;
  if (keys === undefined) return true;
  return !keys.has(key as string) && (key === 'toString' || !(key in Object.prototype));
}
