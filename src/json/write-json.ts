import { Budget } from '../data/copies/budget.js';
import { Walk } from '../data/copies/walk.js';
import { kindOf } from '../internal/kinds/kinds.js';
import { type Limits, maxDepthOf, SHALLOW, withinEngine } from '../internal/limits.js';
import { type Dictionary, isObject } from '../internal/objects.js';
import { isContainerRoot, unwrap } from '../internal/proxies/unwrap.js';
import { isSparse } from '../internal/sparse.js';
import { applyToJson } from './to-json.js';
import { JSON_EXPORT, Writer, type WriterHooks } from './writer.js';

type Format = Limits & { space?: number | string };

/** Checking the data and then letting the engine write it is much faster than writing it ourselves. */
export function writeJson(
  operation: string,
  value: unknown,
  options: Format,
  hooks: WriterHooks = {},
): string | undefined {
  const data = isContainerRoot(value) ? applyToJson(value, '') : value;
  const { omits, replace, onCycle, select } = hooks;
  const hasHooks = Boolean(omits ?? replace ?? onCycle ?? select);
  const text = hasHooks ? undefined : withinEngine(operation, () => textByEngine(unwrap(data), options));
  if (text !== undefined) return text;

  const isFiltered = Boolean(omits ?? replace ?? select);
  const walk = new Walk(operation, options, { ...JSON_EXPORT, isFiltered });
  // One level of indentation, by the engine's own rules.
  const indent = JSON.stringify([0], undefined, options.space).slice(2, -3);
  return new Writer(walk, indent, hooks).run(data);
}

function textByEngine(data: unknown, options: Format): string | undefined {
  const budget = new Budget(options, JSON_EXPORT);
  budget.root = data;
  const isSuited = suitsEngine(data, Math.min(maxDepthOf(options), SHALLOW), budget);
  return isSuited ? JSON.stringify(data, undefined, options.space) : undefined;
}

/**
 * Tells whether the engine's `JSON.stringify` gives the right text for a value, within the limits. Deeper data than
 * `levels` may be a cycle. Our own writer takes whatever is refused here, and names the path of the fault.
 */
function suitsEngine(value: unknown, levels: number, budget: Budget): boolean {
  if (typeof value === 'number') return Number.isFinite(value);
  if (!isObject(value)) return typeof value !== 'bigint' && typeof value !== 'function';
  const { toJSON } = value as Dictionary;
  if (typeof toJSON === 'function') return toJSON === Date.prototype.toJSON && !Number.isNaN(Number(value));
  if (levels < 1) return false;

  // Most values are strings, so they are passed over without a call.
  let count = 0;
  if (Array.isArray(value)) {
    if (isSparse(value)) return false;
    for (; count < value.length; count++) {
      const item: unknown = value[count];
      if (typeof item !== 'string' && !suitsEngine(item, levels - 1, budget)) return false;
    }
  } else {
    if (Object.getPrototypeOf(value) !== Object.prototype && kindOf(value) !== 'object') return false;
    for (const name in value) {
      const item = (value as Dictionary)[name];
      if (typeof item !== 'string' && !suitsEngine(item, levels - 1, budget)) return false;
      count++;
    }
  }
  return budget.spendNode(value, count) === undefined;
}
