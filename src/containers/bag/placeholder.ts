import { MissingKeyError } from '../../core/errors.js';
import { hasOwn, isObject, type Key, type Method, methodOf } from '../../core/objects.js';
import { formatPath } from '../../core/path-format.js';
import { Handler, INSPECT, PROBE } from '../../proxy/handler.js';
import { describeForOtherCopy } from '../../proxy/other-copies.js';
import { handlerOf, unwrap } from '../../proxy/unwrap.js';
import { nodeMember } from '../members.js';
import type { Bag } from './bag-handler.js';
import type { BagPath } from './bag-path.js';

function inspectPlaceholder(this: unknown): unknown {
  const handler = handlerOf(this);
  const source = unwrap(this);
  return source === undefined ? `[missing${handler ? ` ${formatPath(handler.path())}` : ''}]` : source;
}

// All placeholders share two targets. A bound function can be called and constructed, and has no fixed properties.
const OBJECT_SHADOW: object = Object.create({ [INSPECT]: inspectPlaceholder });
const FUNCTION_SHADOW: object = Object.assign(Object.bind(undefined), { [INSPECT]: inspectPlaceholder });

/** The traps of a key that holds nothing. Every use looks at what is at its path by then. */
export class Placeholder extends Handler implements ProxyHandler<object> {
  readonly proxy: object;

  constructor(
    private readonly bag: Bag,
    private readonly route: BagPath,
    /** The method that this key would name, were it not open to data. */
    private readonly method?: Method,
    /** For `constructor.name`, which tools print. */
    private readonly className?: string,
  ) {
    super();
    this.proxy = new Proxy(method === undefined ? OBJECT_SHADOW : FUNCTION_SHADOW, this);
  }

  get role(): 'placeholder' {
    return 'placeholder';
  }

  get source(): unknown {
    return this.route.resolve();
  }

  path(): Key[] {
    return this.route.path();
  }

  override asValue(): unknown {
    const value = this.current();
    if (value !== undefined) return value;
    if (hasOwn(this.bag.options, 'default')) return this.bag.options.default;
    throw new MissingKeyError(
      'use',
      this.path(),
      'it is missing; test with `in`, use get(path, fallback), or give the bag a default',
    );
  }

  get(_shadow: object, key: string | symbol): unknown {
    if (key === PROBE) return describeForOtherCopy;
    const value = this.current();
    if (!isObject(value) && key === Symbol.toPrimitive) return () => this.asPrimitive();
    if (value !== undefined && value !== null) return readFrom(value, key);
    if (typeof key === 'symbol') return key === Symbol.iterator ? iterateNothing : undefined;
    const className = key === 'name' && this.route.key === 'constructor' ? this.method?.name : undefined;
    return new Placeholder(
      this.bag,
      this.route.beyond(key),
      mayNameMethod(key) ? this.methodNamed(key) : undefined,
      className,
    ).proxy;
  }

  set(_shadow: object, key: string | symbol, value: unknown): boolean {
    this.route.beyond(key).store(this.bag.storable(value));
    return true;
  }

  defineProperty(shadow: object, key: string | symbol, descriptor: PropertyDescriptor): boolean {
    return (
      'value' in descriptor && descriptor.configurable !== false && this.set(shadow, key, descriptor.value)
    );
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

  getOwnPropertyDescriptor(_shadow: object, key: string | symbol): PropertyDescriptor | undefined {
    const descriptor = Reflect.getOwnPropertyDescriptor(this.currentObject(), key);
    return descriptor && { ...descriptor, configurable: true };
  }

  getPrototypeOf(): object | null {
    return Object.getPrototypeOf(this.currentObject()) ?? Object.prototype;
  }

  setPrototypeOf(): boolean {
    return false;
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

  private asPrimitive(): unknown {
    const isUnchangeable = this.source !== undefined || hasOwn(this.bag.options, 'default');
    return isUnchangeable ? this.asValue() : (this.className ?? this.asValue());
  }

  private current(): unknown {
    const { source } = this;
    return isObject(source) ? this.bag.present(source, this.route.parent!, this.route.key) : source;
  }

  private currentObject(): object {
    const value = this.current();
    return isObject(value) ? value : Object.create(null);
  }

  private methodNamed(key: string): Method | undefined {
    if (key === 'valueOf') return () => this.asValue();
    if (key === 'toString') return () => String(this.asValue());
    if (key === 'toJSON') return () => this.source;
    const isFunctionMethod = key === 'call' || key === 'apply' || key === 'bind';
    if (isFunctionMethod && this.method !== undefined) return Function.prototype[key] as Method;
    const member = nodeMember(key) as Method | undefined;
    if (member !== undefined) return member;
    if (methodOf(Array.prototype, key) === undefined) return undefined;
    return methodOf(Object.prototype, key) ?? ((...args) => this.callAsArray(key, args));
  }

  /** An array method finds nothing, as iteration does. One that adds items makes the array. */
  private callAsArray(name: string, args: unknown[]): unknown {
    // Working out the arguments may have filled this path in the meantime.
    const value = this.current();
    if (value !== undefined && value !== null) return (value as Record<string, Method>)[name]!(...args);
    const items: unknown[] = [];
    const result = methodOf(items, name)!.apply(items, args);
    if (items.length > 0 || name === 'push' || name === 'unshift') {
      this.route.store(items.map((item) => this.bag.storable(item)));
    }
    return result;
  }
}

function mayNameMethod(key: string): boolean {
  if (key === '__proto__') return false;
  return key in Array.prototype || key in Function.prototype || nodeMember(key) !== undefined;
}

function iterateNothing(): Iterator<never> {
  return [].values();
}

function readFrom(value: NonNullable<unknown>, key: string | symbol): unknown {
  if (key === 'toJSON' && !isObject(value)) return () => value;
  const found: unknown = Reflect.get(Object(value), key);
  const isMethod =
    typeof found === 'function' && key !== 'constructor' && !handlerOf(found) && !hasOwn(value, key);
  return isMethod ? found.bind(value) : found;
}
