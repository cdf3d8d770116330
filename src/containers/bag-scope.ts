import { isFrozenCopy } from '../core/frozen-mark.js';
import { isClassInstance, isPlainKind, kindOf } from '../core/kinds.js';
import { classDescriptor, isObject, type Key, type Method } from '../core/objects.js';
import { asValue, type Container, type Wrapper, wrapperOf } from '../core/wrapper.js';
import { BAG_ARRAY_METHODS } from './bag-array-methods.js';
import { copyForBag } from './bag-copy.js';
import { type Bag, BagNode, routeTo } from './bag-node.js';
import type { BagOptions } from './bag-types.js';
import { isClassMember, nodeMember } from './members.js';
import { Placeholder } from './placeholder.js';
import type { Route } from './route.js';
import { constructSubclass, needsConstructor } from './subclass.js';

/** Makes and remembers the nodes of one bag. As a `Container` it speaks for all of them but the root. */
export class BagScope implements Bag, Container {
  readonly nodes = new WeakMap<object, BagNode>();

  constructor(readonly options: BagOptions) {}

  openRoot(data: object, prototype: object): object {
    const rebuild = (copy: object): object => this.copyOfRoot(copy, prototype);
    return this.open(data, routeTo(data, undefined, ''), { prototype, rebuild });
  }

  rebuild(data: object): object {
    const scope = new BagScope(this.options);
    return scope.open(data, routeTo(data, undefined, ''), scope);
  }

  present(value: unknown, parent: Route, key: Key): unknown {
    if (!isObject(value)) return value;
    const known = this.nodes.get(value);
    if (known !== undefined) return known.reachedFrom(parent, key);
    const wrapper = wrapperOf(value);
    if (wrapper !== undefined)
      return this.isStoredAsData(wrapper) ? this.present(wrapper.source, parent, key) : value;
    const kind = kindOf(value);
    const isData = isPlainKind(kind) && !isClassInstance(value, kind) && !isFrozenCopy(value);
    return isData ? this.open(value, routeTo(value, parent, key), this) : value;
  }

  storable(value: unknown): unknown {
    const settled = asValue(value);
    const wrapper = wrapperOf(settled);
    return wrapper !== undefined && this.isStoredAsData(wrapper) ? wrapper.source : settled;
  }

  missing(node: BagNode, key: string | symbol, receiver: unknown): unknown {
    const { source } = node;
    const { prototype } = node.container;
    const isOfClass = prototype !== undefined && isClassMember(prototype, source, key);
    const inherited: unknown =
      key === '__proto__'
        ? undefined
        : isOfClass
          ? Reflect.get(prototype, key, receiver)
          : (nodeMember(key) ?? Reflect.get(source, key));
    if (typeof inherited !== 'function') {
      const isDeclared = isOfClass && classDescriptor(node.face, key) !== undefined;
      if (isDeclared || typeof key === 'symbol') return inherited;
    } else if (Array.isArray(source)) {
      return (isOfClass ? undefined : BAG_ARRAY_METHODS.get(key)) ?? inherited;
    } else if (typeof key === 'symbol' || (isOfClass && classDescriptor(node.face, key)?.get !== undefined)) {
      return inherited;
    }
    return new Placeholder(this, node.currentRoute().beyond(key), inherited as Method | undefined).face;
  }

  private open(data: object, route: Route, owner: Container): object {
    const node = new BagNode(data, this, route, owner);
    this.nodes.set(data, node);
    return node.face;
  }

  /** Another bag's root is stored as it is, so that it keeps its class and options. */
  private isStoredAsData(wrapper: Wrapper): boolean {
    return wrapper instanceof BagNode && (wrapper.bag === this || wrapper.container.prototype === undefined);
  }

  private copyOfRoot(data: object, prototype: object): object {
    if (!needsConstructor(prototype)) return new BagScope(this.options).openRoot(data, prototype);
    // The constructor may write defaults, so it gets a copy, and the real data is put in afterwards.
    const face = constructSubclass(prototype, copyForBag(data), this.options);
    const root = wrapperOf(face) as BagNode;
    root.source = data;
    root.route = routeTo(data, undefined, '');
    root.bag.nodes.set(data, root);
    return face;
  }
}
