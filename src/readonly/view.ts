import { ReadOnlyError } from '../core/errors.js';
import { dataDescriptor, type Dictionary, hasOwn, isObject, type Key } from '../core/objects.js';
import type { Place } from '../core/place.js';
import { createProxy, reportableDescriptor } from '../core/stand-in.js';
import { type Container, INSPECT, PROBE, shareWithOtherCopy, Wrapper, wrapperOf } from '../core/wrapper.js';
import { guardedIterator } from './iterators.js';

/** What differs from one kind of value to another. */
export interface Rules {
  /** Answers a read that found a function or `undefined`. */
  member(view: View, key: string | symbol, found: unknown, receiver: unknown): unknown;
  readonly container?: Container | undefined;
  readonly hasReadingNext?: true;
}

/** The views below one root. Each root has its own, so that a path is always from the root in use. */
export interface Scope {
  readonly views: WeakMap<object, View>;
  /** The read-only form of an object that `views` does not know. */
  admit(value: object, parent: Place, key: Key): unknown;
  /** The wrapper that the source holds in place of this view's source, if it holds one. */
  aliasOf(view: View): object | undefined;
  /** Freezes the stand-in of a view whose source cannot change, and tells whether it is such a view. */
  lock?(view: View, standIn: object): boolean;
}

/** The hot path of every read: whatever is rare is left to the rules. */
export function readProperty(this: View, standIn: object, key: string | symbol, receiver: unknown): unknown {
  const value = (this.source as Dictionary)[key];
  if (typeof value === 'object') return value === null ? null : this.childObject(value, key);
  return value === undefined || typeof value === 'function'
    ? readMember(this, standIn, key, value, receiver)
    : value;
}

function readMember(
  view: View,
  standIn: object,
  key: string | symbol,
  found: unknown,
  receiver: unknown,
): unknown {
  if (key === PROBE) return shareWithOtherCopy;
  // A frozen stand-in may have this of its own, and the engine then insists on it.
  if (key === INSPECT && hasOwn(standIn, key)) return (standIn as Dictionary)[key];
  return view.rules.member(view, key, found, receiver);
}

/** The traps of one read-only object. */
export class View extends Wrapper implements ProxyHandler<object> {
  // An own property, because the engine looks the trap up anew on every read.
  get = readProperty;
  /** The child read last. Checking it first saves the WeakMap lookup when a path is read again. */
  private last: View = this;
  readonly face: object;

  constructor(
    readonly source: object,
    readonly scope: Scope,
    readonly place: Place,
    public rules: Rules,
  ) {
    super();
    this.face = this.createFace();
  }

  get role(): 'view' {
    return 'view';
  }

  override get container(): Container | undefined {
    return this.rules.container;
  }

  path(): Key[] {
    return this.place.path();
  }

  override child(value: unknown, key: Key): unknown {
    return isObject(value) ? this.childObject(value, key) : value;
  }

  childObject(value: object, key: Key): unknown {
    if (this.last.source !== value) {
      const known = this.scope.views.get(value);
      if (known === undefined) return this.newChild(value, key);
      this.last = known;
    }
    return this.last.reachedFrom(this.place, key);
  }

  private newChild(value: object, key: Key): unknown {
    const child = this.scope.admit(value, this.place, key);
    // A stored iterator is a handle. One that a getter makes is a route to the children.
    const isMade =
      child === value &&
      'next' in value &&
      key in this.source &&
      !Object.getOwnPropertyDescriptor(this.source, key)?.value;
    return (isMade && guardedIterator(value, (item) => this.child(item, key))) || child;
  }

  reachedFrom(parent: Place, key: Key): object {
    this.place.moveTo(parent, key);
    return this.face;
  }

  refusal(operation: string, ...keys: Key[]): ReadOnlyError {
    return new ReadOnlyError(operation, this.place.path(...keys));
  }

  protected createFace(): object {
    return createProxy(this);
  }

  protected contains(key: string | symbol, standIn: object): boolean {
    if (!Object.isExtensible(standIn) && hasOwn(standIn, key)) return true;
    return (
      key in this.source || (typeof key === 'symbol' && key in (this.container?.prototype ?? this.source))
    );
  }

  ownKeys(standIn: object): (string | symbol)[] {
    return Reflect.ownKeys(Object.isExtensible(standIn) ? this.source : standIn);
  }

  getOwnPropertyDescriptor(standIn: object, key: string | symbol): PropertyDescriptor | undefined {
    if (!Object.isExtensible(standIn)) return Object.getOwnPropertyDescriptor(standIn, key);
    const descriptor = reportableDescriptor(this.source, key);
    if (descriptor === undefined || !descriptor.configurable) return descriptor;
    const { enumerable } = descriptor;
    if (!('value' in descriptor)) {
      return { get: () => (this.face as Dictionary)[key], enumerable, configurable: true };
    }
    return { value: this.child(descriptor.value, key), writable: false, enumerable, configurable: true };
  }

  getPrototypeOf(): object | null {
    return this.container?.prototype ?? Object.getPrototypeOf(this.source);
  }

  set(_standIn: object, key: string | symbol, value: unknown, receiver: object): boolean {
    if (receiver === this.face) throw this.refusal('set', key);
    // The write is to an object that inherits from the view.
    return Reflect.defineProperty(receiver, key, dataDescriptor(value));
  }

  deleteProperty(_standIn: object, key: string | symbol): never {
    throw this.refusal('delete', key);
  }

  defineProperty(standIn: object, key: string | symbol, descriptor: PropertyDescriptor): true {
    // `Object.freeze` defines each property anew. A frozen stand-in accepts only what changes nothing.
    if (!Object.isExtensible(standIn) && Reflect.defineProperty(standIn, key, descriptor)) return true;
    throw this.refusal('define', key);
  }

  setPrototypeOf(): never {
    throw this.refusal('set the prototype of');
  }

  /** Asking is enough to lock it: immer patches the methods of a Map that does not say it is frozen. */
  isExtensible(standIn: object): boolean {
    return !this.scope.lock?.(this, standIn);
  }

  preventExtensions(standIn: object): true {
    if (this.scope.lock?.(this, standIn)) return true;
    throw this.refusal('freeze or seal');
  }
}

export function viewOf(value: unknown): View | undefined {
  const wrapper = wrapperOf(value);
  return wrapper instanceof View ? wrapper : undefined;
}
