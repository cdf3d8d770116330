import { classNameOf } from '../../internal/classes.js';
import { MissingKeyError } from '../../internal/errors.js';
import { hasOwn, isObject, type Key, type Method, methodOf, toIndex } from '../../internal/objects.js';
import { formatPath } from '../../internal/path-format.js';
import { Handler, HANDLER_REQUEST, INSPECT } from '../../internal/proxies/handler.js';
import { describeForOtherCopy } from '../../internal/proxies/other-copies.js';
import { handlerOf, unwrap } from '../../internal/proxies/unwrap.js';
import { nodeMember } from '../members.js';
import type { Bag } from './bag-handler.js';
import type { BagPath } from './bag-path.js';
import { hasSchema } from './layout.js';

function inspectPlaceholder(this: unknown): unknown {
  const handler = handlerOf(this);
  const source = unwrap(this);
  return source === undefined ? `[missing${handler ? ` ${formatPath(handler.path())}` : ''}]` : source;
}

// All placeholders share three targets. A bound function can be called and constructed, and has no fixed properties.
const OBJECT_SHADOW: object = /* @__PURE__ */ Object.create({ [INSPECT]: inspectPlaceholder });
const ARRAY_SHADOW: object = /* @__PURE__ */ Object.setPrototypeOf([], OBJECT_SHADOW);
const FUNCTION_SHADOW: object = /* @__PURE__ */ Object.assign(Object.bind(undefined), {
  [INSPECT]: inspectPlaceholder,
});

/**
 * What the missing value at `path` reads as. `nextIndex` is the length of the array that lacks it.
 * Any string may become a key, so a `method` of that name is handed out as a placeholder that can be called.
 */
export function readMissing(bag: Bag, path: BagPath, nextIndex: number, method?: Method): unknown {
  const { sort } = path.layout;
  if (hasSchema(path.parent!.layout)) {
    if (sort === 'single' || (sort === 'nothing' && method === undefined)) return undefined;
    if ((toIndex(path.key) ?? 0) > nextIndex) return undefined;
  }
  return new Placeholder(bag, path, sort === 'array' ? undefined : method).proxy;
}

/** The traps of a key that holds nothing. Every use looks at what is under that key by then. */
export class Placeholder extends Handler implements ProxyHandler<object> {
  readonly proxy: object;
  readonly role = 'placeholder';
  declare readonly container: undefined;
  /** `concat` asks whether to spread a value, and at once reads its length. At any other time, `length` is a key. */
  private isBeingSpread = false;

  constructor(
    private readonly bag: Bag,
    private readonly bagPath: BagPath,
    /** The method that has the same name as this key. */
    private readonly method?: Method,
  ) {
    super();
    const dataShadow = this.isArray ? ARRAY_SHADOW : OBJECT_SHADOW;
    this.proxy = new Proxy(method === undefined ? dataShadow : FUNCTION_SHADOW, this);
  }

  get source(): unknown {
    return this.bagPath.resolve();
  }

  /** Whether a schema has an array here. Then the placeholder reads as an empty one. */
  private get isArray(): boolean {
    return this.bagPath.layout.sort === 'array';
  }

  path(): Key[] {
    return this.bagPath.keys();
  }

  override asValue(): unknown {
    const value = this.current();
    if (value !== undefined) return value;
    if (this.isArray) return [];
    if (hasOwn(this.bag.options, 'default')) return this.bag.options.default;
    const advice = 'test with `in`, use get(path, fallback), or give the bag a default';
    throw new MissingKeyError('use', this.path(), `it is missing; ${advice}`);
  }

  override spellForSet(keys: readonly Key[]): readonly Key[] {
    return this.bagPath.spellForSet(keys);
  }

  override noteNewParents(keys: readonly Key[]): void {
    this.bagPath.noteNewParents(keys);
  }

  get(_shadow: object, key: string | symbol): unknown {
    if (key === HANDLER_REQUEST) return describeForOtherCopy;
    const wasBeingSpread = this.isBeingSpread;
    this.isBeingSpread = key === Symbol.isConcatSpreadable;
    const value = this.current();
    if (this.isBeingSpread) return value === undefined ? this.method === undefined : Array.isArray(value);
    if (key === Symbol.toPrimitive && !isObject(value) && !this.isArray) return () => this.asPrimitive();
    if (value !== undefined && value !== null) return readFrom(value, key);
    if (typeof key === 'symbol') return this.memberFor(key);

    if (key === 'length' && (wasBeingSpread || this.isArray)) return 0;
    const path = this.bagPath.toMissing(key);
    const method = mayNameMethod(key) ? this.methodNamed(key) : undefined;
    if (!this.isArray) return readMissing(this.bag, path, Infinity, method);
    return method === undefined
      ? readMissing(this.bag, path, 0)
      : new Placeholder(this.bag, path, method).proxy;
  }

  private memberFor(key: symbol): unknown {
    if (key === Symbol.hasInstance && this.method !== undefined) {
      return (value: unknown) => value instanceof this.method!;
    }
    return key === Symbol.iterator ? () => [].values() : undefined;
  }

  set(_shadow: object, key: string | symbol, value: unknown): boolean {
    this.bagPath.toMissing(key).store(this.bag.storable(value));
    return true;
  }

  defineProperty(shadow: object, key: string | symbol, descriptor: PropertyDescriptor): boolean {
    const isOrdinary = 'value' in descriptor && descriptor.configurable !== false;
    return isOrdinary && this.set(shadow, key, descriptor.value);
  }

  deleteProperty(_shadow: object, key: string | symbol): boolean {
    return Reflect.deleteProperty(this.currentObject(), key);
  }

  protected contains(key: string | symbol): boolean {
    return key in this.currentObject() || (key === Symbol.iterator && this.source === undefined);
  }

  ownKeys(): (string | symbol)[] {
    return Reflect.ownKeys(this.currentObject());
  }

  getOwnPropertyDescriptor(shadow: object, key: string | symbol): PropertyDescriptor | undefined {
    const descriptor = Reflect.getOwnPropertyDescriptor(this.currentObject(), key);
    return descriptor && { ...descriptor, configurable: key !== 'length' || shadow !== ARRAY_SHADOW };
  }

  getPrototypeOf(): object | null {
    return Object.getPrototypeOf(this.currentObject()) ?? Object.prototype;
  }

  preventExtensions(): boolean {
    return false;
  }

  apply(_shadow: object, self: unknown, args: unknown[]): unknown {
    const owner = handlerOf(self);
    return this.method!.apply(owner instanceof Placeholder ? (owner.current() ?? self) : self, args);
  }

  construct(_shadow: object, args: unknown[]): object {
    return Reflect.construct(this.method!, args);
  }

  /** Tools print `constructor.name`, so that gives the name of the class. */
  private asPrimitive(): unknown {
    const { key, parent } = this.bagPath;
    const hasValue = this.source !== undefined || hasOwn(this.bag.options, 'default');
    if (hasValue || key !== 'name' || parent!.key !== 'constructor') return this.asValue();
    const owner = this.bag.handlers.get(parent!.parent?.data as object);
    return classNameOf(owner?.getPrototypeOf() ?? Object.prototype);
  }

  private current(): unknown {
    const { source } = this;
    return isObject(source) ? this.bag.proxyFor(source, this.bagPath.parent!, this.bagPath.key) : source;
  }

  private currentObject(): object {
    const value = this.current();
    if (isObject(value)) return value;
    return this.isArray ? [] : Object.create(null);
  }

  private methodNamed(key: string): Method | undefined {
    if (key === 'valueOf') return () => this.asValue();
    if (key === 'toString') return () => String(this.asValue());
    if (key === 'toJSON') return () => this.source;
    if (key === 'constructor' && this.isArray) return Array as Method;
    const isFunctionMethod = key === 'call' || key === 'apply' || key === 'bind';
    if (isFunctionMethod && this.method !== undefined) return Function.prototype[key] as Method;
    const method = (nodeMember(key) as Method | undefined) ?? methodOf(Object.prototype, key);
    if (method !== undefined) return method;
    const { layout } = this.bagPath;
    const mayBeArray = layout.sort !== 'object' || !hasSchema(layout);
    if (!mayBeArray || !methodOf(Array.prototype, key)) return undefined;
    return (...args) => this.callAsArray(key, args);
  }

  /** An array method finds nothing, as iteration does. One that adds items makes the array. */
  private callAsArray(name: string, args: unknown[]): unknown {
    // Working out the arguments may have filled this path in the meantime.
    const value = this.current();
    if (value !== undefined && value !== null) return (value as Record<string, Method>)[name]!(...args);
    const items: unknown[] = [];
    const result = methodOf(items, name)!.apply(items, args);
    if (items.length > 0 || name === 'push' || name === 'unshift') {
      this.bagPath.store(items.map((item) => this.bag.storable(item)));
    }
    return result === items && this.isArray ? this.proxy : result;
  }
}

function mayNameMethod(key: string): boolean {
  if (key === '__proto__') return false;
  return key in Array.prototype || key in Function.prototype || nodeMember(key) !== undefined;
}

function readFrom(value: NonNullable<unknown>, key: string | symbol): unknown {
  if (key === 'toJSON' && !isObject(value)) return () => value;
  const found: unknown = Reflect.get(Object(value), key);
  const isMethod =
    typeof found === 'function' && key !== 'constructor' && !handlerOf(found) && !hasOwn(value, key);
  return isMethod ? found.bind(value) : found;
}
