import { FROZEN_BUILTIN, isFrozenData } from '../frozen-mark.js';
import { createMark, type Mark } from '../mark.js';
import { isObject, isReference } from '../objects.js';
import { answeredHandler, HANDLER_REQUEST } from './handler.js';
import { infoFrom } from './other-copies.js';
import { handlerOf, isContainerRoot, unwrap } from './unwrap.js';

/** Whether a value is frozen data or a view. */
export function isViewOrFrozen(value: unknown): boolean {
  if (isFrozenData(value)) return true;
  if (!isReference(value)) return false;
  if (!(HANDLER_REQUEST in value)) return FROZEN_BUILTIN.isOn(value);
  const handler = answeredHandler(value) ?? infoFrom(value);
  return handler?.role === 'view';
}

/**
 * The mark of a copy that nobody else holds, so that it cannot change although it is not frozen. That of an instance
 * has the original.
 */
export const PRIVATE_COPY: Mark<object | undefined> = /* @__PURE__ */ createMark();

/** Whether this is a copy that nestbox made, and that nobody can change. */
export function isUnchangingCopy(source: object): boolean {
  if (isFrozenData(source) || FROZEN_BUILTIN.isOn(source) || PRIVATE_COPY.isOn(source)) return true;
  return isContainerRoot(source) && isViewOrFrozen(source);
}

/** The object behind a view, or the instance that this is a copy of. */
export function originalOf(value: unknown): unknown {
  const source = unwrap(value);
  return (isObject(source) && PRIVATE_COPY.noteOn(source)) || source;
}

declare const missingBrand: unique symbol;

/** The type of a bag's placeholder, where the bag's type has an optional single value. */
export interface Missing {
  readonly [missingBrand]: true;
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
export function isMissing(value: unknown): value is Missing {
  const handler = handlerOf(value);
  return handler?.role === 'placeholder' && handler.source === undefined;
}
