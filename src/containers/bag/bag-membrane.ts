import { isFrozenCopy } from '../../core/frozen-mark.js';
import { classDescriptor, isObject, type Key, type Method } from '../../core/objects.js';
import type { Container } from '../../proxy/container.js';
import type { Handler } from '../../proxy/handler.js';
import { asValue, handlerOf } from '../../proxy/unwrap.js';
import { isPlainData, kindOf } from '../../values/kinds.js';
import { isClassMember, nodeMember } from '../members.js';
import { constructSubclass, needsConstructor } from '../subclass.js';
import { BAG_ARRAY_METHODS } from './array-methods.js';
import { copyForBag } from './bag-copy.js';
import { type Bag, BagHandler, routeTo } from './bag-handler.js';
import type { BagPath } from './bag-path.js';
import type { BagOptions } from './bag-types.js';
import { Placeholder } from './placeholder.js';

/** Makes and remembers the nodes of one bag. As a `Container` it speaks for all of them but the root. */
export class BagMembrane implements Bag, Container<Handler> {
  readonly nodes = new WeakMap<object, BagHandler>();

  constructor(readonly options: BagOptions) {}

  openRoot(data: object, prototype: object): object {
    const rebuild = (copy: object): object => this.copyOfRoot(copy, prototype);
    return this.open(data, routeTo(data, undefined, ''), { prototype, rebuild });
  }

  rebuild(data: object): object {
    const membrane = new BagMembrane(this.options);
    return membrane.open(data, routeTo(data, undefined, ''), membrane);
  }

  present(value: unknown, parent: BagPath, key: Key): unknown {
    if (!isObject(value)) return value;
    const known = this.nodes.get(value);
    if (known !== undefined) return known.reachedFrom(parent, key);
    const handler = handlerOf(value);
    if (handler !== undefined) {
      return this.isStoredAsData(handler) ? this.present(handler.source, parent, key) : value;
    }
    const kind = kindOf(value);
    const isData = isPlainData(value, kind) && !isFrozenCopy(value);
    return isData ? this.open(value, routeTo(value, parent, key), this) : value;
  }

  storable(value: unknown): unknown {
    const settled = asValue(value);
    const handler = handlerOf(settled);
    return handler !== undefined && this.isStoredAsData(handler) ? handler.source : settled;
  }

  missing(node: BagHandler, key: string | symbol, inherited: unknown, receiver: unknown): unknown {
    const { prototype } = node.container;
    if (prototype !== undefined && key !== '__proto__' && isClassMember(prototype, node.source, key)) {
      const member: unknown = Reflect.get(prototype, key, receiver);
      const isMethod = typeof member === 'function' && classDescriptor(node.proxy, key)?.get === undefined;
      return isMethod ? this.openToData(node, key, member as Method) : member;
    }
    const method = nodeMember(key) ?? inherited;
    if (typeof method !== 'function') {
      return typeof key === 'symbol' ? inherited : this.placeholder(node, key);
    }
    return (
      (Array.isArray(node.source) ? BAG_ARRAY_METHODS.get(key) : undefined) ??
      this.openToData(node, key, method as Method)
    );
  }

  /** In an object any string may become a key, so a method is handed out as a placeholder that can be called. */
  private openToData(node: BagHandler, key: string | symbol, method: Method): unknown {
    return typeof key === 'symbol' || Array.isArray(node.source)
      ? method
      : this.placeholder(node, key, method);
  }

  private placeholder(node: BagHandler, key: string, method?: Method): object {
    return new Placeholder(this, node.currentRoute().beyond(key), method).proxy;
  }

  private open(data: object, route: BagPath, owner: Container<Handler>): object {
    const node = new BagHandler(data, this, route, owner);
    this.nodes.set(data, node);
    return node.proxy;
  }

  /** Another bag's root is stored as it is, so that it keeps its class and options. */
  private isStoredAsData(handler: Handler): boolean {
    return handler instanceof BagHandler && (handler.bag === this || !handler.isContainerRoot);
  }

  private copyOfRoot(data: object, prototype: object): object {
    if (!needsConstructor(prototype)) return new BagMembrane(this.options).openRoot(data, prototype);
    // The constructor may write defaults, so it gets a copy, and the real data is put in afterwards.
    const proxy = constructSubclass(prototype, copyForBag(data), this.options);
    const root = handlerOf(proxy) as BagHandler;
    root.source = data;
    root.route = routeTo(data, undefined, '');
    root.bag.nodes.set(data, root);
    return proxy;
  }
}
