import { followTurns, listBehind, tentativeListOf } from '../../data/paths/tentative-list.js';
import { classDescriptor } from '../../internal/classes.js';
import { PathError } from '../../internal/errors.js';
import {
  define,
  type Dictionary,
  hasOwn,
  isObject,
  isReference,
  type Key,
  ownValue,
  put,
  toIndex,
} from '../../internal/objects.js';
import type { Container } from '../../internal/proxies/container.js';
import { Handler, HANDLER_REQUEST, handlerBehind } from '../../internal/proxies/handler.js';
import { describeForOtherCopy } from '../../internal/proxies/other-copies.js';
import {
  hasTurned,
  proxyOverShadow,
  reportableDescriptor,
  reportableKeys,
} from '../../internal/proxies/shadow-target.js';
import type { BagPath } from './bag-path.js';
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
    followTurns(this);
  }

  path(): Key[] {
    return this.bagPath.keys();
  }

  override spellForSet(keys: readonly Key[]): readonly Key[] {
    return this.bagPath.spellForSet(keys);
  }

  override noteNewParents(keys: readonly Key[]): void {
    this.bagPath.noteNewParents(keys);
  }

  private read(_shadow: object, key: string | symbol, receiver: unknown): unknown {
    // Plain data inherits only functions, and `__proto__`. With `--disable-proto=throw`, Node throws when that is read.
    const value = key === '__proto__' ? ownValue(this.source, key) : (this.source as Dictionary)[key];
    if (typeof value === 'object' && key !== Symbol.unscopables) {
      return value === null ? null : this.childObject(value, key);
    }
    if (value !== undefined && !isReference(value)) return value;
    if (key === HANDLER_REQUEST) return describeForOtherCopy;
    const isPresent = hasOwn(this.source, key) && (value !== undefined || !this.isSection(key));
    return isPresent ? value : this.bag.missing(this, key, value, receiver);
  }

  private write(shadow: object, key: string | symbol, value: unknown, receiver: object): boolean {
    if (receiver !== this.proxy) return define(receiver, key, value);
    if (key === 'length' && hasTurned(this.source, shadow) && this.turnsBack(value)) return true;
    const { prototype } = this.container;
    const mayHaveSetter = prototype !== undefined && key in prototype && !hasOwn(this.source, key);
    const setter = mayHaveSetter ? classDescriptor(receiver, key)?.set : undefined;
    if (setter !== undefined) {
      setter.call(receiver, value);
    } else {
      const stored = this.bag.storable(value);
      put(this.readyFor(key, stored), key, stored);
    }
    return true;
  }

  /**
   * A borrowed method, such as the `splice` that lodash calls, deletes items or leaves gaps on its way. That turns a
   * tentative list. Its last step is to set the length, which shows that the data is a list after all.
   */
  private turnsBack(length: unknown): boolean {
    const list = listBehind(this.source)!;
    if (list.isSettled || !list.turnBack(length)) return false;
    list.isSettled = true;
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

  /** Whether a schema has an object or array under this name. Then even a stored `undefined` reads as a placeholder. */
  private isSection(key: string | symbol): boolean {
    return !Array.isArray(this.source) && hasSchema(layoutBelow(this.bagPath.layout, key, false));
  }

  private readyFor(key: Key, value: unknown): object {
    const { source } = this;
    return Array.isArray(source) ? this.bagPath.readyFor(source, key, value) : source;
  }

  /** `in` asks about data: any string may be a key, so an inherited name is not there. */
  protected contains(key: string | symbol, shadow: object): boolean {
    const { source } = this;
    if (typeof key === 'symbol') return key in source || key in (this.container.prototype ?? source);
    return Array.isArray(source)
      ? key in source
      : hasOwn(source, key) || (key === 'length' && hasTurned(source, shadow));
  }

  ownKeys(shadow: object): (string | symbol)[] {
    return reportableKeys(this.source, shadow);
  }

  getOwnPropertyDescriptor(shadow: object, key: string | symbol): PropertyDescriptor | undefined {
    const descriptor = reportableDescriptor(this.source, key, shadow);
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
    if ('value' in descriptor) descriptor.value = this.bag.storable(descriptor.value);
    return Reflect.defineProperty(this.readyFor(key, descriptor.value), key, descriptor);
  }

  deleteProperty(_shadow: object, key: string | symbol): boolean {
    const { source } = this;
    const index = Array.isArray(source) && hasOwn(source, key) ? toIndex(key) : undefined;
    if (index === undefined) return Reflect.deleteProperty(source, key);
    const list = tentativeListOf(source);
    if (list !== undefined) return Reflect.deleteProperty(list.turn(), key);
    if (index === (source as unknown[]).length - 1) return Reflect.set(source, 'length', index);
    const reason = 'it would leave a gap in the array; use splice or remove, which move the later items up';
    throw new PathError('delete', this.bagPath.keys(key), reason);
  }

  getPrototypeOf(): object | null {
    return this.container.prototype ?? Object.getPrototypeOf(this.source);
  }

  preventExtensions(): never {
    throw new TypeError('A bag cannot be frozen or sealed; for a read-only copy, use new ReadOnlyMap(bag)');
  }
}
