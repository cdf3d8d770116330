import { isFrozenCopy } from '../../core/frozen-mark.js';
import { isObject, type Key, put } from '../../core/objects.js';
import type { PathNode } from '../../core/path-node.js';
import { resetShadow } from '../../proxy/shadow-target.js';
import { sharedCopies } from '../../readonly/frozen.js';
import { readProperty, View } from '../../readonly/view.js';

// A `ReadOnlyMap`'s data never changes, so an object that is read often can do without a `get` trap. Its values are
// stored on the shadow target, which the engine then reads by itself. A member or a missing key falls through to
// the target's prototype. That is a second Proxy, which answers as the trap did, and stores no missing key.

// Storing costs time and memory for each key, which an object that is read only a few times would not win back.
const READS_BEFORE_CACHING = 32;
const MORE_READS_PER_KEY = 8;

function countingRead(this: CachingView, shadow: object, key: string | symbol, receiver: unknown): unknown {
  this.reads++;
  if (this.reads === READS_BEFORE_CACHING) {
    this.readsNeeded += MORE_READS_PER_KEY * Object.keys(this.source).length;
  }
  if (this.reads === this.readsNeeded && Object.isExtensible(shadow)) this.startCaching(shadow);
  return readProperty.call(this, shadow, key, receiver);
}

/** The view of a frozen object or array in a `ReadOnlyMap`. */
export class CachingView extends View {
  override get: View['get'] = countingRead;
  reads = 0;
  readsNeeded = READS_BEFORE_CACHING;
  /** A read that runs no code cannot bring the path up to date. So once a parent has stored this view, its path stays. */
  private isStored = false;

  override reachedFrom(parent: PathNode, key: Key): object {
    return this.isStored ? this.proxy : super.reachedFrom(parent, key);
  }

  startCaching(shadow: object): void {
    resetShadow(shadow, this.source);
    for (const [key, value] of Object.entries(this.source)) this.store(shadow, key, value);
    const get = (prototype: object, key: string | symbol, receiver: unknown): unknown => {
      if (receiver !== shadow) return this.readUnstored(shadow, key, receiver);
      // Node looks at the target itself to print the proxy.
      this.stopCaching(shadow);
      return Reflect.get(prototype, key, shadow);
    };
    Object.setPrototypeOf(shadow, new Proxy(Object.getPrototypeOf(shadow), { get }));
    this.get = undefined;
  }

  protected override lock(shadow: object): boolean {
    if (this.get === undefined) this.stopCaching(shadow);
    return super.lock(shadow);
  }

  /** A method gets a getter on the target, which is faster than the second Proxy and still sees a replaced method. */
  private readUnstored(shadow: object, key: string | symbol, receiver: unknown): unknown {
    const read = (self: unknown): unknown => readProperty.call(this, shadow, key, self);
    const found = read(receiver);
    const isMethod = typeof found === 'function' && typeof key === 'string' && key !== 'constructor';
    if (!isMethod || this.get !== undefined) return found;
    Object.defineProperty(shadow, key, {
      configurable: true,
      get() {
        return read(this);
      },
    });
    return found;
  }

  private stopCaching(shadow: object): void {
    resetShadow(shadow, this.source);
    this.get = countingRead;
    this.reads = READS_BEFORE_CACHING;
  }

  private store(shadow: object, key: string, value: unknown): void {
    // Node prints a proxy as revoked if its target has `null` at index 0.
    if (value === null && key === '0') return;
    if (!isObject(value)) return put(shadow, key, value);
    if (isFrozenCopy(value) && !sharedCopies.has(value)) {
      put(shadow, key, this.child(value, key));
      const child = this.membrane.views.get(value);
      if (child instanceof CachingView) child.isStored = true;
    } else {
      // A Date has to be brought up to date on each read, and so has the path of a shared object.
      Object.defineProperty(shadow, key, { get: () => this.child(value, key), configurable: true });
    }
  }
}
