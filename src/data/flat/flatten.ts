import { commonKindOf, isPlainKind, kindOf } from '../../internal/kinds/kinds.js';
import { leafOf } from '../../internal/kinds/records.js';
import { isSecret, MASK } from '../../internal/kinds/secret.js';
import { type Dictionary, isReference, type Key, put } from '../../internal/objects.js';
import { checkedOptions } from '../../internal/options.js';
import { appendKey } from '../../internal/path-format.js';
import { unwrap } from '../../internal/proxies/unwrap.js';
import type { Export } from '../copies/budget.js';
import { Walk } from '../copies/walk.js';
import { FLAT_OPTIONS, type FlatOptions } from './flat-options.js';

const FLAT_EXPORT: Export = {
  formOf: (source) => (isPlainKind(kindOf(source)) ? source : undefined),
  output: 'keys',
};

/**
 * Makes an object with one property for each leaf, named by its path. Empty objects and arrays count as leaves, and so
 * does anything that is not plain data.
 *
 * @throws CycleError if the data contains itself.
 * @throws LimitError if the data is too deep or the result too large.
 * @example
 * flatten({ a: { b: [1] }, 'x.y': {} }); // => { 'a.b[0]': 1, '["x.y"]': {} }
 */
export function flatten(data: unknown, options?: FlatOptions): Record<string, unknown> {
  const settings = checkedOptions('flatten', options, FLAT_OPTIONS);
  const { separator = '.' } = settings;
  const walk = new Walk('flatten', settings, FLAT_EXPORT);
  const flat = {};

  function add(value: unknown, key: Key, name: string): void {
    walk.check(walk.budget.spendKey(name), key);
    put(flat, name, value);
  }

  function visit(value: unknown, key: Key, name: string): void {
    if (!isReference(value)) return add(value, key, name);
    const commonKind = commonKindOf(value);
    const source = commonKind === undefined ? unwrap(value) : value;
    const kind = commonKind ?? kindOf(source);
    if (!isPlainKind(kind)) return add(isSecret(value) ? MASK : leafOf(value), key, name);
    const isArray = kind === 'array';
    const keys = isArray ? undefined : Object.keys(value);
    const { length } = keys ?? (source as unknown[]);
    if (isArray) walk.check(walk.budget.checkKeyChars(length * (name.length + '[0]'.length)), key);
    if (length === 0 && (isArray || name !== '')) add(isArray ? [] : {}, key, name);
    walk.enter(source as object, key, length);
    // A hole is written as undefined: with a gap in its indexes the array would come back as an object.
    for (let index = 0; index < length; index++) {
      const child = keys === undefined ? index : keys[index]!;
      visit((value as Dictionary)[child], child, appendKey(name, child, separator));
    }
    walk.leave();
  }

  walk.run(data, () => visit(data, '', ''));
  return flat;
}
