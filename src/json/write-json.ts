import { asLimitError, type Limits, maxDepthOf, SHALLOW } from '../core/limits.js';
import { isContainerRoot, unwrap } from '../proxy/unwrap.js';
import { Budget } from '../tree/budget.js';
import { Walk } from '../tree/walk.js';
import { suitsEngine } from './native-check.js';
import { applyToJson, JSON_EXPORT, Writer, type WriterHooks } from './writer.js';

/** Checking the data and then letting the engine write it is much faster than writing it ourselves. */
export function writeJson(
  operation: string,
  value: unknown,
  options: Limits & { space?: number | string },
  hooks: WriterHooks = {},
): string | undefined {
  const data = isContainerRoot(value) ? applyToJson(value, '') : value;
  const { omits, replace, onCycle, select } = hooks;
  if (!omits && !replace && !onCycle && !select) {
    const budget = new Budget(options, JSON_EXPORT);
    budget.root = unwrap(data);
    try {
      const isSuited = suitsEngine(budget.root, Math.min(maxDepthOf(options), SHALLOW), budget);
      if (isSuited) return JSON.stringify(budget.root, undefined, options.space);
    } catch (error) {
      throw asLimitError(error, operation, []);
    }
  }
  const walk = new Walk(operation, options, {
    ...JSON_EXPORT,
    isFiltered: Boolean(omits ?? replace ?? select),
  });
  // One level of indentation, by the engine's own rules.
  const indent = JSON.stringify([0], undefined, options.space).slice(2, -3);
  return new Writer(walk, indent, hooks).run(data);
}
