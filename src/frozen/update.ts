import { checkHasFromFields } from '../data/copies/remake.js';
import { isSameData } from '../data/equals/same-data.js';
import { hasValueAt, valueAt } from '../data/paths/access.js';
import type { KnownPath } from '../data/paths/known-path.js';
import { type At, type Path, toKeys } from '../data/paths/path.js';
import { PathError } from '../internal/errors.js';
import { isFrozenData } from '../internal/frozen-mark.js';
import type { IsInstance } from '../internal/kinds/kind-types.js';
import { hasKeys } from '../internal/kinds/records.js';
import { asRootData } from '../internal/kinds/root-data.js';
import type { DataOf, DeepReadonly } from '../internal/kinds/types.js';
import { isValueObject } from '../internal/kinds/value-objects.js';
import { type Key, toIndex } from '../internal/objects.js';
import { formatPath } from '../internal/path-format.js';
import { isViewOrFrozen } from '../internal/proxies/roles.js';
import { extensionOf, isContainerRoot } from '../internal/proxies/unwrap.js';
import { checkCopyable } from './changed-copy.js';
import type { WithFields } from './copy-with.js';
import { editState, finished, rootOf, STATE } from './edit-state.js';
import { isFrozenMap, withoutKey, withValue } from './frozen-edit.js';
import { freeze, freezeRoot } from './frozen.js';
import { replacementFor } from './replaced-secrets.js';

/** The read-only value at a path of a state. */
type Current<State, P extends Path> = DeepReadonly<At<State, P>>;

type Accepted<State, P extends Path> = DeepReadonly<At<State, P, 'write'>>;

/** Any value. A type parameter with this bound keeps the compiler from widening a literal that `change` returns. */
type Literal = string | number | bigint | boolean | {} | null | undefined;

/** A `ReadOnlyMap` and an instance keep their class. */
export type Updated<State> = State extends { with: Function; without: Function }
  ? State
  : [State, DataOf<State>, IsInstance<State>] extends [DataOf<State>, State, true]
    ? State
    : DeepReadonly<DataOf<State>>;

/**
 * Returns a new read-only state in which the value at the path is `change(old)`. The new state shares everything else
 * with the old one. The path may go through Maps. Each instance on it is copied as by `copyWith`.
 *
 * @throws PathError if an index is past the end of its array, if an array would get a named key, or if the path leads into `null`,
 * a single value or a handle.
 * @throws PathError as `copyWith` does, for an instance on the path.
 * @throws ReadOnlyError if the path leads into an instance with private state or a built-in base class.
 * @throws TypeError if the state is an instance that `copyWith` cannot copy.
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
/** For `this` in a method, whose type is still open. */
export function update<
  Self extends object,
  const P extends Path,
  Fields = Self,
  const Next extends Literal = never,
>(
  state: Self | WithFields<Fields>,
  path: KnownPath<NoInfer<Fields>, P>,
  change: (
    old: Current<NoInfer<Fields>, P>,
  ) => Accepted<NoInfer<Fields>, P> | (Next & Accepted<NoInfer<Fields>, P>),
): Self;
export function update(given: object, path: Path, change: (old: unknown) => unknown): unknown {
  if (typeof change !== 'function') {
    throw new TypeError('update takes a function from the old value to the new one, as in () => value');
  }
  const keys = toKeys(path);
  return editState(given, keys, (data, secretValue, state) => {
    checkState(data);
    const old = secretValue ?? valueAt(state, keys);
    if (old === undefined) refuseMissingParent(data, keys);
    const value = change(isViewOrFrozen(state) || isValueObject(state) ? old : freeze(old));
    // A key that was missing and has got no value stays missing.
    if (value === undefined && !hasValueAt(data, keys)) return data;
    if (keys.length > 0) return withValue(data, keys, value);
    // The root of a container is always plain data.
    const staysContainer = isContainerRoot(state) || extensionOf(state) !== undefined;
    if (!isFrozenData(data) || !(staysContainer || hasKeys(value))) {
      const root = finished(rootOf(isFrozenMap(data) ? replacementFor(data, value, []) : value));
      return isSameData(data, root) ? data : root;
    }
    const root = asRootData(value, STATE);
    return isContainerRoot(root) ? freezeRoot(root) : (replacementFor(data, root, []) as object);
  });
}

/**
 * Returns a new read-only state without the property or array item at the path. If there is none, it returns the same
 * state.
 *
 * @throws PathError if the path is malformed or empty, or leads into a handle or to an item of a Set.
 * @throws ReadOnlyError and TypeError, as `update` does.
 * @example
 * without(frozen({ tags: ['a', 'b', 'c'] }), 'tags[1]'); // => { tags: ['a', 'c'] }
 */
export function without<State extends object, const P extends Path>(
  state: State,
  path: KnownPath<State, P>,
): Updated<State>;
/** For `this` in a method. */
export function without<Self extends object, const P extends Path, Fields = Self>(
  state: Self | WithFields<Fields>,
  path: KnownPath<NoInfer<Fields>, P>,
): Self;
export function without(given: object, path: Path): unknown {
  const keys = toKeys(path);
  return editState(given, keys, (data) => {
    checkState(data);
    return withoutKey(data, keys);
  });
}

/** An instance that cannot be copied is refused before anything is asked of the path. */
function checkState(data: object): void {
  if (isViewOrFrozen(data)) return;
  if (!isValueObject(data)) checkCopyable(data);
  checkHasFromFields(data, 'copy', []);
}

/** An index from before a deletion must not invent a record, and nor must a parent that is `null`. */
function refuseMissingParent(data: object, keys: readonly Key[]): void {
  let holder: unknown = data;
  for (let depth = 0; depth < keys.length && holder !== undefined; depth++) {
    const place = (): string => formatPath(keys.slice(0, depth));
    if (holder === null) {
      throw new PathError('update', keys, `${place()} is null; update ${place()}, and return all of it`);
    }
    const child = valueAt(holder, [keys[depth]!]);
    const index = Array.isArray(holder) ? toIndex(keys[depth]!) : undefined;
    const goesOn = depth < keys.length - 1;
    if (index !== undefined && child === undefined && (goesOn || index > (holder as unknown[]).length)) {
      throw new PathError('update', keys, `${place()} has no item ${index}; add a whole item at its end`);
    }
    holder = child;
  }
}
