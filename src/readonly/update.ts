import { isFrozenCopy } from '../core/frozen-mark.js';
import type { Key } from '../core/objects.js';
import { unwrap } from '../core/wrapper.js';
import { get, has } from '../paths/access.js';
import { type At, type KnownPath, type Path, toKeys } from '../paths/path.js';
import { asRootData } from '../values/root-data.js';
import type { DataOf, DeepReadonly } from '../values/types.js';
import { withValue } from './frozen-edit.js';
import { freeze } from './frozen.js';
import { isSameData } from './same-data.js';
import { viewOf } from './view.js';

/** The read-only value at a path of a state. */
type Current<State, P extends Path> = DeepReadonly<At<State, P>>;

/** A `ReadOnlyMap` keeps its class. */
type Updated<State> = State extends { with: Function; without: Function }
  ? State
  : DeepReadonly<DataOf<State>>;

/**
 * A new state with `change(old)` at the path: a `ReadOnlyMap` for a `ReadOnlyMap`, else frozen data.
 * Every untouched branch is the same object as before, and so is the state if nothing changes.
 *
 * @example
 * const state = frozen({ cart: { count: 1 }, user: { name: 'a' } });
 * const next = update(state, 'cart.count', (count) => count + 1);
 * [next.cart.count, next.user === state.user]; // => [2, true]
 */
export function update<State extends object, const P extends Path>(
  state: State,
  path: P & KnownPath<State, P>,
  change: (old: Current<State, P>) => Current<State, P>,
): Updated<State>;
export function update(state: object, path: Path, change: (old: unknown) => unknown): unknown {
  if (typeof change !== 'function') {
    throw new TypeError('update takes a function from the old value to the new one, as in () => value');
  }
  const keys = toKeys(path);
  const view = viewOf(state);
  const source = unwrap(state);
  const isSealed = view !== undefined && isFrozenCopy(source);
  const data = frozenRoot(isSealed ? source : state);
  const next = withChange(data, keys, change(get(isSealed ? state : data, keys, undefined)));
  if (isSealed && next === data) return state;
  const root = view?.isContainerRoot ? view : viewOf(view?.source);
  return root?.container?.derive?.(next, root) ?? next;
}

/** Frozen `data` with `value` at `keys`, which may be the root; `data` itself if that changes nothing. */
function withChange(data: object, keys: readonly Key[], value: unknown): object {
  // A key that was missing and has got no value stays missing.
  if (value === undefined && !has(data, keys)) return data;
  if (keys.length > 0) return withValue(data, keys, value);
  const root = frozenRoot(value);
  return isSameData(data, root) ? data : root;
}

function frozenRoot(value: unknown): object {
  return isFrozenCopy(value)
    ? (value as object)
    : (freeze(asRootData(value, 'The state of an update')) as object);
}
