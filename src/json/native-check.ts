import { type Dictionary, isObject } from '../core/objects.js';
import type { Budget } from '../tree/budget.js';
import { kindOf } from '../values/kinds.js';

/**
 * Tells whether the engine's `JSON.stringify` gives the right text for a value, within the limits. Deeper data than
 * `levels` may be a cycle. Our own writer takes whatever is refused here, and names the path of the fault.
 */
export function suitsEngine(value: unknown, levels: number, budget: Budget): boolean {
  if (typeof value === 'number') return Number.isFinite(value);
  if (!isObject(value)) return typeof value !== 'bigint' && typeof value !== 'function';
  const { toJSON } = value as Dictionary;
  if (typeof toJSON === 'function') return toJSON === Date.prototype.toJSON;
  if (levels < 1) return false;

  // Most values are strings, so they are passed over without a call.
  let count = 0;
  if (Array.isArray(value)) {
    for (; count < value.length; count++) {
      const item: unknown = value[count];
      if (typeof item !== 'string' && !suitsEngine(item, levels - 1, budget)) return false;
    }
  } else {
    if (value.constructor !== Object && kindOf(value) !== 'object') return false;
    for (const name in value) {
      const item = (value as Dictionary)[name];
      if (typeof item !== 'string' && !suitsEngine(item, levels - 1, budget)) return false;
      count++;
    }
  }
  return budget.spendNode(value, count) === undefined;
}
