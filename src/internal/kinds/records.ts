import { type Dictionary, enumerableKeys, isObject, isReference, type Key, put, tagOf } from '../objects.js';
import { unwrap } from '../proxies/unwrap.js';
import { dataOfInstance } from './instance-data.js';
import { isPlainKind, kindOf } from './kinds.js';

/** Whether `value` is a plain object, or a view or container of one. */
export const isRecord = (value: unknown): value is Dictionary => kindOf(value) === 'object';

export const isList = (value: unknown): value is unknown[] => kindOf(value) === 'array';

export const hasKeys = (value: unknown): value is Dictionary => isPlainKind(kindOf(value));

/** A new object or array with `change` applied to each child. Any other value is given back. */
export function mapChildren(value: unknown, change: (child: unknown, key: Key) => unknown): unknown {
  if (!isRecord(value)) return isList(value) ? value.map((item, index) => change(item, index)) : value;
  const fields = {};
  for (const key of enumerableKeys(value)) put(fields, key, change(value[key], key));
  return fields;
}

/** A new object with `change` applied to each value. A key with `undefined` counts as not given. */
export function mapGiven(data: Dictionary, change: (value: unknown, key: Key) => unknown): Dictionary {
  const fields = {};
  for (const key of enumerableKeys(data)) {
    const value = leafOf(data[key]);
    if (value !== undefined) put(fields, key, change(value, key));
  }
  return fields;
}

/** The keys and values directly inside an unwrapped object. Nothing for a value that has no children, such as a Date. */
export function childrenOf(source: object): [key: unknown, value: unknown][] | undefined {
  const kind = kindOf(source);
  if (kind === 'map' || kind === 'set') return [...(source as Map<unknown, unknown>).entries()];
  if (kind === 'instance') return Object.entries(dataOfInstance(source));
  return isPlainKind(kind) || kind === 'error' ? Object.entries(source) : undefined;
}

/** A value that is passed on whole. A view stays one, and a placeholder gives what it stands for. */
export function leafOf(value: unknown): unknown {
  if (!isReference(value)) return value;
  const source = unwrap(value);
  return isObject(source) ? value : source;
}

/** URLSearchParams or FormData. */
export function isForm(value: unknown): value is Iterable<[string, unknown]> {
  const source = unwrap(value);
  return isObject(source) && /^(URLSearchParams|FormData)$/.test(tagOf(source)) && 'getAll' in source;
}
