import { classPrototypes } from '../internal/classes.js';
import { timeOf } from '../internal/kinds/builtins.js';
import { hasOwn, isEnumerable, type Key, type Method, methodOf } from '../internal/objects.js';
import type { PathNode } from '../internal/path-node.js';
import { HANDLER_REQUEST, INSPECT, REAL_VIEW } from '../internal/proxies/handler.js';
import { describeForOtherCopy } from '../internal/proxies/other-copies.js';
import { adapter } from './adapters.js';
import { isDateReader, type Members, refusalsFor } from './locked-builtins.js';
import { asReader } from './readers.js';
import { classMethod } from './rules.js';
import { View } from './view.js';

const reading = adapter((view, method, args) => method.apply((view as DateView).refresh(), args));

export const DATE_SETTERS: Members = /* @__PURE__ */ refusalsFor(Date.prototype, 'date');

const DATE_MEMBERS: Members = [
  [INSPECT, { value: reading(Object.prototype.valueOf, INSPECT) }],
  ...DATE_SETTERS,
  ...Reflect.ownKeys(Date.prototype)
    .filter(isDateReader)
    .map((key): Members[number] => [key, { value: reading(methodOf(Date.prototype, key)!, key) }]),
];

/**
 * A proxied Date fails native checks and loses its milliseconds in `new Date(d)`. So the proxy is a real Date,
 * frozen, whose own methods refuse writes and keep it in step with the source.
 */
export class DateView extends View {
  protected override createProxy(): object {
    const proxy = Object.setPrototypeOf(
      new Date(timeOf(this.source as Date)),
      Object.getPrototypeOf(this.source),
    );
    this.defineMembers(proxy);
    Object.defineProperty(REAL_VIEW.putOn(proxy, this), HANDLER_REQUEST, { value: describeForOtherCopy });
    return Object.freeze(proxy);
  }

  /** The first definition of a key stays: a field, then what a subclass declares, then Date's own. */
  protected defineMembers(proxy: object): void {
    const { source } = this;
    for (const holder of [source, ...classPrototypes(source).slice(0, -1)]) {
      for (const key of Reflect.ownKeys(holder)) {
        if (key === 'constructor' || DATE_SETTERS.some(([setter]) => setter === key)) continue;
        const get = (): unknown => {
          const value: unknown = Reflect.get(source, key);
          this.refresh();
          if (holder === source || typeof value !== 'function') return this.child(value, key);
          // A subclass's own version of one of Date's readers only reads too, and may need private fields.
          const isReader = hasOwn(Date.prototype, key) && isDateReader(key);
          return isReader ? asReader(value as Method, key) : classMethod(this, key, value as Method);
        };
        const enumerable = holder === source && isEnumerable(source, key);
        Reflect.defineProperty(proxy, key, { get, enumerable });
      }
    }
    for (const [key, descriptor] of DATE_MEMBERS) {
      if (!hasOwn(proxy, key)) Object.defineProperty(proxy, key, descriptor);
    }
  }

  override reachedFrom(parent: PathNode, key: Key): object {
    this.refresh();
    return super.reachedFrom(parent, key);
  }

  refresh(): object {
    Date.prototype.setTime.call(this.proxy, timeOf(this.source as Date));
    return this.proxy;
  }
}
