import { isFrozenCopy } from '../core/mark.js';
import { isReference } from '../core/objects.js';
import { PROBE, probedHandler } from './handler.js';
import { infoFrom } from './other-copies.js';

/**
 * Tells whether an object came from `readonly`, `frozen` or a `ReadOnlyMap`, at any depth. It is false for a
 * primitive, and for an object that was only passed to `Object.freeze`.
 *
 * @example
 * isReadonly(frozen({ a: [] }).a); // => true
 * isReadonly(Object.freeze({})); // => false
 */
export function isReadonly(value: unknown): boolean {
  if (isFrozenCopy(value)) return true;
  if (!isReference(value) || !(PROBE in value)) return false;
  const handler = probedHandler(value) ?? infoFrom(value);
  return handler?.role === 'view';
}
