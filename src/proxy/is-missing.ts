import { handlerOf } from './unwrap.js';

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
