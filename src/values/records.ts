import { type Dictionary, isObject, tagOf } from '../core/objects.js';
import { unwrap } from '../proxy/unwrap.js';
import { commonKindOf, kindOf } from './kinds.js';

/** Whether `value` is a plain object, or a view or container of one. */
export function isRecord(value: unknown): value is Dictionary {
  const kind = commonKindOf(value);
  if (kind !== undefined) return kind === 'object';
  const source = unwrap(value);
  return isObject(source) && kindOf(source) === 'object';
}

export function isList(value: unknown): value is unknown[] {
  const source = unwrap(value);
  return isObject(source) && kindOf(source) === 'array';
}

/** A value that is passed on whole. A view stays one, and a placeholder gives what it stands for. */
export function leafOf(value: unknown): unknown {
  const source = unwrap(value);
  return isObject(source) ? value : source;
}

/** URLSearchParams or FormData. */
export function isForm(value: unknown): value is Iterable<[string, unknown]> {
  const source = unwrap(value);
  return isObject(source) && /^(URLSearchParams|FormData)$/.test(tagOf(source)) && 'getAll' in source;
}
