import { isFrozenCopy } from '../core/frozen-mark.js';
import { isReference } from '../core/objects.js';
import { HANDLER_REQUEST, answeredHandler } from './handler.js';
import { infoFrom } from './other-copies.js';
import { handlerOf } from './unwrap.js';

/** Whether a value is frozen data or a view. */
export function isProtected(value: unknown): boolean {
  if (isFrozenCopy(value)) return true;
  if (!isReference(value) || !(HANDLER_REQUEST in value)) return false;
  const handler = answeredHandler(value) ?? infoFrom(value);
  return handler?.role === 'view';
}

/**
 * Tells whether a value is a bag's placeholder for a key that is still missing. A placeholder is truthy, so `if`
 * cannot tell you.
 *
 * @example
 * const bag = new RecursiveArrayAccess({ page: 1 });
 * isMissing(bag.sort); // => true
 * isMissing(bag.page); // => false
 */
export function isMissing(value: unknown): boolean {
  const handler = handlerOf(value);
  return handler?.role === 'placeholder' && handler.source === undefined;
}
