import { SHALLOW } from '../core/descent.js';
import type { Dictionary } from '../core/objects.js';
import { kindOf } from '../values/kinds.js';

/** Tells whether the engine's `JSON.stringify` gives the right text for a value, within the limits. */
export class NativeCheck {
  constructor(
    private readonly maxDepth: number,
    private nodesLeft: number,
  ) {}

  /** Deep data may be a cycle. Our own writer takes it, and names the path of any fault. */
  accepts(value: unknown, levels = Math.min(this.maxDepth, SHALLOW)): boolean {
    if (typeof value === 'object') return value === null || this.acceptsObject(value as Dictionary, levels);
    if (typeof value === 'number') return Number.isFinite(value);
    return typeof value !== 'bigint' && typeof value !== 'function';
  }

  private acceptsObject(value: Dictionary, levels: number): boolean {
    const { toJSON } = value;
    if (typeof toJSON === 'function') return toJSON === Date.prototype.toJSON;
    if (levels < 1 || --this.nodesLeft < 0) return false;
    // Most values are strings, so they are passed over without a call.
    if (Array.isArray(value)) {
      for (let index = 0; index < value.length; index++) {
        const item: unknown = value[index];
        if (typeof item !== 'string' && !this.accepts(item, levels - 1)) return false;
      }
      return true;
    }
    if (value.constructor !== Object && kindOf(value) !== 'object') return false;
    for (const name in value) {
      const item = value[name];
      if (typeof item !== 'string' && !this.accepts(item, levels - 1)) return false;
    }
    return true;
  }
}
