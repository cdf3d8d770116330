import { type Dictionary, isObject } from '../../internal/objects.js';
import { readProperty, View } from '../../views/view.js';

const NO_KEY = /* @__PURE__ */ Symbol('no key');

function readFrozen(this: FrozenView, shadow: object, key: string | symbol, receiver: unknown): unknown {
  if (key === this.lastKey) return this.lastChild.reachedFrom(this.pathNode, key);
  const value = (this.source as Dictionary)[key];
  if (typeof value === 'string' || typeof value === 'number') return value;
  const child = isObject(value) ? this.membrane.views.get(value) : undefined;
  if (child === undefined) return readProperty.call(this, shadow, key, receiver);
  this.lastKey = key;
  this.lastChild = child;
  return child.reachedFrom(this.pathNode, key);
}

/** The view of frozen data. That never loses a child, so the view can keep the last one at hand, which saves two lookups. */
export class FrozenView extends View {
  override readonly get = readFrozen as View['get'];
  lastKey: string | symbol = NO_KEY;
  lastChild: View = this;
}
