import { isFrozenData } from '../internal/frozen-mark.js';
import { factsAbout } from '../internal/kinds/class-facts.js';
import { isClassInstance, kindOf } from '../internal/kinds/kinds.js';
import { asRootData } from '../internal/kinds/root-data.js';
import { isValueObject, withoutNeedlessProxy } from '../internal/kinds/value-objects.js';
import { isObject, type Key } from '../internal/objects.js';
import type { Edit } from '../internal/proxies/container.js';
import { isViewOrFrozen } from '../internal/proxies/roles.js';
import { innermostHandlerOf, unwrap } from '../internal/proxies/unwrap.js';
import { changedCopy } from './changed-copy.js';
import { freeze, freezeRoot } from './frozen.js';

// What `update`, `without` and `copyWith` do with the state that they are given.

export const STATE = 'The state of an update';

/** `state` is what the caller's callback may read from. `secretValue` is given if the path leads into a secret. */
type StateEdit = (data: object, secretValue: unknown, state: object) => object;

/** Runs an edit of the value at `keys`. A container gives a container, an instance an instance, and other data frozen data. */
export function editState(given: object, keys: readonly Key[], edit: StateEdit): object {
  if (isFrozenData(given)) return edit(given, undefined, given);
  const view = innermostHandlerOf(given);
  if (view?.role !== 'view' || !isFrozenData(view.source)) {
    const root = rootOf(given);
    const next = edit(root, undefined, root);
    return next === root ? finished(root) : next;
  }
  const editData: Edit = (data, secretValue) => edit(data, secretValue, given);
  const next = view.mapContainer?.()?.derive(view, keys, editData) ?? editData(view.source as object);
  return next === view.proxy || next === view.source ? given : next;
}

/** Frozen data, a frozen Map, or else the real instance. */
export function rootOf(value: unknown): object {
  const source = unwrap(value);
  const facts = isObject(source) ? factsAbout(source) : undefined;
  if (facts?.kind === 'map' && isMapItself(source as object)) return freeze(value) as object;
  // `process.env` has a class of the engine's, but its type is plain data.
  const hasClass = facts?.kind === 'instance' && !facts.isNative;
  return hasClass ? withoutNeedlessProxy(source as object) : freezeRoot(asRootData(value, STATE));
}

const isMapItself = (source: object): boolean => kindOf(source) === 'map' && !isClassInstance(source, 'map');

/** An instance that can still change is no state, so it gives way to its frozen copy. */
export const finished = (root: object): object =>
  isViewOrFrozen(root) || isValueObject(root) ? root : changedCopy(root, {});
