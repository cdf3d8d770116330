import type { LimitError } from '../core/errors.js';
import type { Limits } from '../core/limits.js';
import { type Dictionary, isReference, type Key, put } from '../core/objects.js';
import { separatorOption } from '../core/options.js';
import { appendKey } from '../core/path-format.js';
import { type Forecast, Walk } from '../core/walk.js';
import { unwrap } from '../proxy/unwrap.js';
import { childrenWhere } from '../values/children.js';
import { commonKindOf, isPlainKind } from '../values/kinds.js';
import { isList, isRecord, leafOf } from '../values/records.js';
import { isSecret, MASK } from '../values/secret.js';
import { KeyBudget } from './key-budget.js';

/**
 * Options of `flatten`, `unflatten` and `toRows`.
 *
 * @example
 * const options: FlatOptions = { separator: '__' };
 * flatten({ DB: { HOST: 'a' } }, options); // => { DB__HOST: 'a' }
 */
export interface FlatOptions extends Limits {
  /** What joins names. Default `.`, and `_` for `toRows`. */
  separator?: string;
  /** Characters in all the keys that `flatten` makes, or the column names of `toRows`. Default 100,000,000. */
  maxKeyChars?: number;
  /** Cells in all the rows of `toRows`. Default 20,000,000. */
  maxCells?: number;
}

const FORECAST: Forecast = { certain: /* @__PURE__ */ childrenWhere((_source, kind) => isPlainKind(kind)) };

/** Up to this many characters of keys are stored as they come. */
const STORED_AT_ONCE = 10_000_000;

class Leaves {
  readonly flat = {};
  /** Until a name is used as a key the engine keeps it as two pointers, so a refusal costs little memory. */
  readonly waiting: [name: string, value: unknown][] = [];
  readonly walk: Walk;
  private readonly separator: string;
  private readonly budget: KeyBudget;

  constructor(options: FlatOptions) {
    this.separator = separatorOption(options.separator, '.');
    this.walk = new Walk('flatten', options, FORECAST);
    this.budget = new KeyBudget(options.maxKeyChars);
  }

  visit(value: unknown, key: Key, name: string): void {
    if (!isReference(value)) return this.add(value, key, name);
    const kind = commonKindOf(value);
    if (kind === 'date') return this.add(value, key, name);
    const source = kind ? value : (isList(value) || isRecord(value)) && (unwrap(value) as object);
    if (source === false) return this.add(isSecret(value) ? MASK : leafOf(value), key, name);
    const keys = Array.isArray(source) ? undefined : Object.keys(value);
    const { length } = keys ?? (source as unknown[]);
    if (!this.budget.canAfford(keys ? 0 : length * (name.length + 3))) throw this.tooLong(key);
    if (length === 0 && (keys === undefined || name !== '')) this.add(keys ? {} : [], key, name);
    this.walk.enter(source, key);
    // A hole is written as undefined: with a gap in its indices the branch would come back as an object.
    for (let index = 0; index < length; index++) {
      const child = keys === undefined ? index : keys[index]!;
      this.visit((value as Dictionary)[child], child, appendKey(name, child, this.separator));
    }
    this.walk.leave();
  }

  private add(value: unknown, key: Key, name: string): void {
    if (!this.budget.spend(name)) throw this.tooLong(key);
    if (this.budget.spent <= STORED_AT_ONCE) put(this.flat, name, value);
    else this.waiting.push([name, value]);
  }

  private tooLong(key: Key): LimitError {
    return this.budget.refusal('flatten', this.walk.pathTo(key));
  }
}

/**
 * One property for each leaf, named by its path. Empty objects and arrays are leaves, and so is whatever is
 * not plain data. `unflatten` reverses it.
 *
 * @example
 * flatten({ a: { b: [1] }, 'x.y': {} }); // => { 'a.b[0]': 1, '["x.y"]': {} }
 */
export function flatten(data: unknown, options: FlatOptions = {}): Record<string, unknown> {
  const leaves = new Leaves(options);
  leaves.walk.run(() => leaves.visit(data, '', ''));
  for (const [name, value] of leaves.waiting) put(leaves.flat, name, value);
  return leaves.flat;
}
