import { type Dictionary, enumerableKeys, isObject, isReference, type Key, put, tagOf } from '../objects.js';
import { unwrap } from '../proxies/unwrap.js';
import type { Kind } from './class-facts.js';
import { dataOfInstance } from './instance-data.js';
import { commonKindOf, isPlainKind, kindOf } from './kinds.js';

/** The kind of an object, or of the one behind a proxy. Nothing for any other value. */
export function kindBehind(value: unknown): Kind | undefined {
  if (!isReference(value)) return undefined;
  const kind = commonKindOf(value);
  if (kind !== undefined) return kind;
  const source = unwrap(value);
  return isObject(source) ? kindOf(source) : undefined;
}

/** Whether `value` is a plain object, or a view or container of one. */
export const isRecord = (value: unknown): value is Dictionary => kindBehind(value) === 'object';

export const isList = (value: unknown): value is unknown[] => kindBehind(value) === 'array';

export const hasKeys = (value: unknown): value is Dictionary => isPlainKind(kindBehind(value));

/** A new object or array with `change` applied to each child. Any other value is given back. */
export function mapChildren(value: unknown, change: (child: unknown, key: Key) => unknown): unknown {
  if (!isRecord(value)) return isList(value) ? value.map((item, index) => change(item, index)) : value;
  const fields = {};
  for (const key of enumerableKeys(value)) put(fields, key, change(value[key], key));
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
