import type { HolderOf, ReadonlyData } from '../internal/kinds/types.js';
import { isObject } from '../internal/objects.js';
import { isViewOrFrozen } from '../internal/proxies/roles.js';
import { unwrap } from '../internal/proxies/unwrap.js';
import { rootViewOf } from './view-membrane.js';

/**
 * Makes a deeply read-only view of a value, without copying it. The view shows every later change to the value.
 *
 * @throws ReadOnlyError from any write through the view. It names the path.
 * @example
 * const state = { user: { visits: 1 } };
 * const view = readonly(state);
 * state.user.visits++;
 * view.user.visits; // => 2
 */
export function readonly<T, Data = never>(value: T | HolderOf<Data>): ReadonlyData<T, Data>;
export function readonly(value: unknown): unknown {
  if (isViewOrFrozen(value)) return value;
  const source = unwrap(value);
  return isObject(source) ? rootViewOf(source) : source;
}
