import { isPlainKind } from '../values/kinds.js';
import type { Limits } from '../core/limits.js';
import { type Dictionary, type Key, put } from '../core/objects.js';
import { separatorOption } from '../core/options.js';
import { appendKey } from '../core/path-format.js';
import { Walk } from '../core/walk.js';
import { unwrap } from '../core/wrapper.js';
import { isList, isRecord } from '../tree/plain-data.js';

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
}

/**
 * One property for each leaf, named by its path. Empty objects and arrays are leaves, and so is whatever is
 * not plain data. `unflatten` reverses it.
 *
 * @example
 * flatten({ a: { b: [1] }, 'x.y': {} }); // => { 'a.b[0]': 1, '["x.y"]': {} }
 */
export function flatten(data: unknown, options: FlatOptions = {}): Record<string, unknown> {
  const separator = separatorOption(options.separator, '.');
  const walk = new Walk('flatten', options, (_source, kind) => isPlainKind(kind));
  const flat: Record<string, unknown> = {};

  function visit(value: unknown, key: Key, name: string): void {
    const isArray = isList(value);
    if (!isArray && !isRecord(value)) return put(flat, name, leafOf(value));
    walk.enter(unwrap(value) as object, key);
    // A hole is written as undefined: with a gap in its indices the branch would come back as an object.
    const keys = isArray ? Array.from({ length: value.length }, (_, index) => index) : Object.keys(value);
    if (keys.length === 0 && (isArray || name !== '')) put(flat, name, isArray ? [] : {});
    for (const child of keys) visit((value as Dictionary)[child], child, appendKey(name, child, separator));
    walk.leave();
  }

  walk.run(() => visit(data, '', ''));
  return flat;
}

function leafOf(value: unknown): unknown {
  const source = unwrap(value);
  return typeof source === 'object' ? value : source;
}
