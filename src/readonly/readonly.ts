import { isObject } from '../core/objects.js';
import { isReadonly } from '../proxy/is-readonly.js';
import { unwrap } from '../proxy/unwrap.js';
import type { HolderOf, ReadonlyData } from '../values/types.js';
import { rootViewOf } from './view-membrane.js';

/**
 * A live, deeply read-only view, made in constant time. The owner may go on changing the source;
 * a write through the view is a `ReadOnlyError` with the path.
 *
 * @example
 * const state = { user: { visits: 1 } };
 * const view = readonly(state);
 * state.user.visits++;
 * view.user.visits; // => 2
 */
export function readonly<T, Data = never>(value: T | HolderOf<Data>): ReadonlyData<T, Data>;
export function readonly(value: unknown): unknown {
  if (isReadonly(value)) return value;
  const source = unwrap(value);
  return isObject(source) ? rootViewOf(source) : source;
}
