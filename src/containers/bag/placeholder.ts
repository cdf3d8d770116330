import { MissingKeyError } from '../../core/errors.js';
import { hasOwn, isObject, type Key, type Method, methodOf } from '../../core/objects.js';
import { formatPath } from '../../core/path-format.js';
import { INSPECT, PROBE, shareWithOtherCopy, unwrap, Wrapper, wrapperOf } from '../../core/wrapper.js';
import { nodeMember } from '../members.js';
import type { Bag } from './bag-node.js';
import type { Route } from './route.js';

function inspectPlaceholder(this: unknown): unknown {
  const wrapper = wrapperOf(this);
  const source = unwrap(this);
  return source === undefined ? `[missing${wrapper ? ` ${formatPath(wrapper.path())}` : ''}]` : source;
}

// All placeholders share two targets. A bound function can be called and constructed, and has no fixed properties.
const STAND_IN: object = Object.create({ [INSPECT]: inspectPlaceholder });
const CALLABLE_STAND_IN: object = Object.assign(Object.bind(undefined), { [INSPECT]: inspectPlaceholder });

/** The traps of a key that holds nothing. Every use looks at what is at its path by then. */
export class Placeholder extends Wrapper implements ProxyHandler<object> {
  readonly face: object;

  constructor(
    private readonly bag: Bag,
    private readonly route: Route,
    /** The method that this key would name, were it not open to data. */
    private readonly method?: Method,
    /** For `constructor.name`, which tools print. */
    private readonly className?: string,
  ) {
    super();
    this.face = new Proxy(method === undefined ? STAND_IN : CALLABLE_STAND_IN, this);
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

  get(_standIn: object, key: string | symbol): unknown {
    if (key === PROBE) return shareWithOtherCopy;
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
    ).face;
  }

  set(_standIn: object, key: string | symbol, value: unknown): boolean {
    this.route.beyond(key).store(this.bag.storable(value));
    return true;
  }

  defineProperty(standIn: object, key: string | symbol, descriptor: PropertyDescriptor): boolean {
    return (
      'value' in descriptor && descriptor.configurable !== false && this.set(standIn, key, descriptor.value)
    );
  }

  deleteProperty(_standIn: object, key: string | symbol): boolean {
    return Reflect.deleteProperty(this.currentObject(), key);
  }

  protected contains(key: string | symbol): boolean {
    return key in this.currentObject() || (key === Symbol.iterator && this.source === undefined);
  }

  ownKeys(): (string | symbol)[] {
    return Reflect.ownKeys(this.currentObject());
  }

  getOwnPropertyDescriptor(_standIn: object, key: string | symbol): PropertyDescriptor | undefined {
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

  apply(_standIn: object, self: unknown, args: unknown[]): unknown {
    const owner = wrapperOf(self);
    return this.method!.apply(owner instanceof Placeholder ? (owner.current() ?? self) : self, args);
  }

  construct(_standIn: object, args: unknown[]): object {
    return Reflect.construct(this.method!, args);
  }

  private asPrimitive(): unknown {
    const isSettled = this.source !== undefined || hasOwn(this.bag.options, 'default');
    return isSettled ? this.asValue() : (this.className ?? this.asValue());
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
    typeof found === 'function' && key !== 'constructor' && !wrapperOf(found) && !hasOwn(value, key);
  return isMethod ? found.bind(value) : found;
}
