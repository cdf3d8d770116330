import { PathError } from '../core/errors.js';
import { isFrozenData } from '../core/frozen-mark.js';
import { isObject, type Key, ownValue, toIndex } from '../core/objects.js';
import { formatPath } from '../core/path-format.js';
import { get, has } from '../paths/access.js';
import type { KnownPath } from '../paths/known-path.js';
import { type At, type Path, toKeys } from '../paths/path.js';
import type { Edit } from '../proxy/container.js';
import {
  editSource,
  extensionOf,
  innermostHandlerOf,
  isContainerRoot,
  isInReadOnlyMap,
  unwrap,
} from '../proxy/unwrap.js';
import { asRootData } from '../values/root-data.js';
import type { DataOf, DeepReadonly } from '../values/types.js';
import { isValueObject } from '../values/value-objects.js';
import { withoutValue, withValue } from './frozen-edit.js';
import { freezeRoot } from './frozen.js';
import { isSameData } from './same-data.js';

/** The read-only value at a path of a state. */
type Current<State, P extends Path> = DeepReadonly<At<State, P>>;

type Accepted<State, P extends Path> = DeepReadonly<At<State, P, 'write'>>;

/** Any value. A type parameter with this bound keeps the compiler from widening a literal that `change` returns. */
type Literal = string | number | bigint | boolean | {} | null | undefined;

/** A `ReadOnlyMap` keeps its class. */
export type Updated<State> = State extends { with: Function; without: Function }
  ? State
  : DeepReadonly<DataOf<State>>;

/**
 * Returns a new read-only state in which the value at the path is `change(old)`. The new state shares everything else
 * with the old one. A value object on the path is copied as by `copyWith`.
 *
 * @throws PathError if an index is past the end of its array, or if the path leads into a single value or a handle.
 * @throws ReadOnlyError if the path leads into a class instance that is no value object.
 * @example
 * const state = frozen({ cart: { count: 1 }, user: { name: 'a' } });
 * const next = update(state, 'cart.count', (count) => count + 1);
 * [next.cart.count, next.user === state.user]; // => [2, true]
 */
export function update<State extends object, const P extends Path, const Next extends Literal = never>(
  state: State,
  path: KnownPath<State, P>,
  change: (old: Current<State, P>) => Accepted<State, P> | (Next & Accepted<State, P>),
): Updated<State>;
export function update(given: object, path: Path, change: (old: unknown) => unknown): unknown {
  if (typeof change !== 'function') {
    throw new TypeError('update takes a function from the old value to the new one, as in () => value');
  }
  const keys = toKeys(path);
  const state = frozenState(given);
  return edited(state, keys, (data, old = get(state, keys, undefined)) => {
    if (old === undefined) refuseStaleIndex(data, keys);
    const value = change(old);
    // The root of a container is always plain data.
    const staysContainer = keys.length === 0 && (isContainerRoot(state) || extensionOf(state) !== undefined);
    const isTakenApart = staysContainer && isValueObject(unwrap(value));
    return withChange(data, keys, isTakenApart ? { ...(value as object) } : value);
  });
}

/**
 * Returns a new read-only state without the property or array item at the path. If there is none, it returns the same
 * state.
 *
 * @throws PathError if the path is malformed or empty, or leads into a handle.
 * @throws ReadOnlyError if the path leads into a class instance that is no value object.
 * @example
 * without(frozen({ tags: ['a', 'b', 'c'] }), 'tags[1]'); // => { tags: ['a', 'c'] }
 */
export function without<State extends object, const P extends Path>(
  state: State,
  path: KnownPath<State, P>,
): Updated<State>;
export function without(given: object, path: Path): unknown {
  const keys = toKeys(path);
  return edited(frozenState(given), keys, (data) => withoutValue(data, keys));
}

/** Frozen data or a view of it, or a value object. */
function frozenState(state: object): object {
  return isFrozenData(state) || isFrozenData(unwrap(state)) ? state : frozenRoot(state);
}

function edited(state: object, keys: readonly Key[], edit: Edit): object {
  const view = isFrozenData(state) ? undefined : innermostHandlerOf(state);
  if (view === undefined) return edit(state);
  const next = isInReadOnlyMap(view) ? view.container.derive(view, keys, edit) : editSource(view, keys, edit);
  return next === view.proxy || next === view.source ? state : next;
}

/** An index from before a deletion must not invent a record, or leave holes. */
function refuseStaleIndex(data: object, keys: readonly Key[]): void {
  let holder: unknown = data;
  for (let depth = 0; depth < keys.length && isObject(holder); depth++) {
    const child = ownValue(holder, keys[depth]!);
    const index = Array.isArray(holder) ? toIndex(keys[depth]!) : undefined;
    const goesOn = depth < keys.length - 1;
    if (index !== undefined && child === undefined && (goesOn || index > (holder as unknown[]).length)) {
      const reason = `${formatPath(keys.slice(0, depth))} has no item ${index}; add a whole item at its end`;
      throw new PathError('update', keys, reason);
    }
    holder = child;
  }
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
  const source = unwrap(value);
  return isValueObject(source) ? (source as object) : freezeRoot(asRootData(value, 'The state of an update'));
}
