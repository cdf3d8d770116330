import { classDescriptor } from '../../core/classes.js';
import { PathError } from '../../core/errors.js';
import { define, type Dictionary, hasOwn, isObject, type Key, ownValue, put } from '../../core/objects.js';
import type { Container } from '../../proxy/container.js';
import { Handler, handlerBehind, HANDLER_REQUEST } from '../../proxy/handler.js';
import { describeForOtherCopy } from '../../proxy/other-copies.js';
import { proxyOverShadow, reportableDescriptor } from '../../proxy/shadow-target.js';
import { BagPath } from './bag-path.js';
import { areAlike, hasSchema, layoutBelow } from './layout.js';

/** What the objects and placeholders of one bag share. */
export interface Bag {
  readonly options: { readonly default?: unknown };
  readonly handlers: WeakMap<object, BagHandler>;
  /** What a read gives for a stored value. */
  proxyFor(value: unknown, parent: BagPath, key: Key): unknown;
  /** What an assignment stores for a value. */
  storable(value: unknown): unknown;
  /** What a read gives for a key that `node` does not have. */
  missing(node: BagHandler, key: string | symbol, inherited: unknown, receiver: unknown): unknown;
}

/** The traps of one object or array in a bag. */
export class BagHandler extends Handler implements ProxyHandler<object> {
  // Own properties, because the engine looks a trap up anew on every use.
  readonly get = this.read;
  readonly set = this.write;
  /** The next handler of the same object. There is one if the object stands at paths whose schemas differ. */
  private sibling: BagHandler | undefined = undefined;
  readonly proxy: object;
  readonly role = 'bag';

  constructor(
    public source: object,
    readonly bag: Bag,
    public bagPath: BagPath,
    readonly container: Container<Handler>,
  ) {
    super();
    this.proxy = proxyOverShadow(this);
  }

  path(): Key[] {
    return this.bagPath.keys();
  }

  override spellForSet(keys: readonly Key[]): readonly Key[] {
    return hasSchema(this.bagPath.layout) ? this.bagPath.spellForSet(keys) : keys;
  }

  private read(_shadow: object, key: string | symbol, receiver: unknown): unknown {
    // Plain data inherits only functions, and `__proto__`. With `--disable-proto=throw`, Node throws when that is read.
    const value = key === '__proto__' ? ownValue(this.source, key) : (this.source as Dictionary)[key];
    if (typeof value === 'object') return value === null ? null : this.childObject(value, key);
    if (value !== undefined && typeof value !== 'function') return value;
    if (key === HANDLER_REQUEST) return describeForOtherCopy;
    const isPresent = hasOwn(this.source, key) && (value !== undefined || !this.isSection(key));
    return isPresent ? value : this.bag.missing(this, key, value, receiver);
  }

  private write(_shadow: object, key: string | symbol, value: unknown, receiver: object): boolean {
    if (receiver !== this.proxy) return define(receiver, key, value);
    const { prototype } = this.container;
    const mayHaveSetter = prototype !== undefined && key in prototype && !hasOwn(this.source, key);
    const setter = mayHaveSetter ? classDescriptor(receiver, key)?.set : undefined;
    if (setter === undefined) put(this.source, key, this.accept(key, value));
    else setter.call(receiver, value);
    return true;
  }

  private childObject(value: object, key: Key): unknown {
    const known = this.bag.handlers.get(value);
    if (known === undefined) return this.bag.proxyFor(value, this.bagPath, key);
    return known.reachedFrom(this.bagPath, key);
  }

  /** A proxy takes the path by which it was read last, but never another schema. */
  reachedFrom(parent: BagPath, key: Key): object {
    const hasMoved = this.bagPath.parent !== parent || this.bagPath.key !== key;
    if (!hasMoved || this.isContainerRoot) return this.proxy;
    const path = parent.toObject(key, this.source);
    if (!areAlike(path.layout, this.bagPath.layout)) {
      this.sibling ??= new BagHandler(this.source, this.bag, path, this.container);
      return this.sibling.reachedFrom(parent, key);
    }
    this.bagPath = path;
    return this.proxy;
  }

  /** The path for a placeholder below this object. If the object has been moved or removed, the path starts here. */
  currentPath(): BagPath {
    const { bagPath, source } = this;
    return bagPath.resolve() === source ? bagPath : new BagPath(undefined, '', bagPath.layout, source);
  }

  /** Whether a schema has an object or array under this name. Then even a stored `undefined` reads as a placeholder. */
  private isSection(key: string | symbol): boolean {
    return !Array.isArray(this.source) && hasSchema(layoutBelow(this.bagPath.layout, key, false));
  }

  /** What is stored for an assigned value. */
  private accept(key: Key, value: unknown): unknown {
    const stored = this.bag.storable(value);
    if (Array.isArray(this.source)) this.bagPath.checkArrayWrite(this.source, key, stored);
    return stored;
  }

  /** `in` asks about data: any string may be a key, so an inherited name is not there. */
  protected contains(key: string | symbol): boolean {
    const { source } = this;
    if (typeof key === 'symbol') return key in source || key in (this.container.prototype ?? source);
    return Array.isArray(source) ? key in source : hasOwn(source, key);
  }

  ownKeys(): (string | symbol)[] {
    return Reflect.ownKeys(this.source);
  }

  getOwnPropertyDescriptor(_shadow: object, key: string | symbol): PropertyDescriptor | undefined {
    const descriptor = reportableDescriptor(this.source, key);
    if (isObject(descriptor?.value)) descriptor.value = this.childObject(descriptor.value, key);
    return descriptor;
  }

  defineProperty(_shadow: object, key: string | symbol, descriptor: PropertyDescriptor): boolean {
    const mayBeWrapper = typeof key === 'symbol' && descriptor.value !== this.proxy;
    if (mayBeWrapper && handlerBehind(descriptor.value) === this) {
      const reason = 'another library would store its own Proxy in the bag; pass toArray(bag)';
      throw new PathError('wrap', this.path(), reason);
    }
    // The engine would refuse to report such a property, and only after it was written.
    if (descriptor.configurable === false) return false;
    if ('value' in descriptor) descriptor.value = this.accept(key, descriptor.value);
    return Reflect.defineProperty(this.source, key, descriptor);
  }

  deleteProperty(_shadow: object, key: string | symbol): boolean {
    return Reflect.deleteProperty(this.source, key);
  }

  getPrototypeOf(): object | null {
    return this.container.prototype ?? Object.getPrototypeOf(this.source);
  }

  preventExtensions(): never {
    throw new TypeError('A bag cannot be frozen or sealed; for a read-only copy, use new ReadOnlyMap(bag)');
  }
}
