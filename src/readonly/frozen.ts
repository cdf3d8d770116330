import { freezeAndMark, isFrozenCopy } from '../core/frozen-mark.js';
import { isObject, type Key } from '../core/objects.js';
import type { Place } from '../core/place.js';
import { unwrap, type Wrapper, wrapperOf } from '../core/wrapper.js';
import { GraphCopier } from '../tree/graph-copier.js';
import { isKeptKind, isLive, isPlainData, type Kind, kindOf } from '../values/kinds.js';
import type { HolderOf, ReadonlyData } from '../values/types.js';
import { CopyScope, isSettled, markAsPrivateCopy } from './copy-scope.js';
import { View, viewOf } from './view.js';

/** Guards what `Object.freeze` cannot: the built-ins and class instances inside a frozen copy. */
class FrozenScope extends CopyScope {
  override admit(value: object, parent?: Place, key?: Key): unknown {
    return isFrozenCopy(value) || isGuard(wrapperOf(value)) ? value : super.admit(value, parent, key);
  }
}

/** Whether this is the view that some frozen copy holds for a built-in or an instance. Another copy can share it. */
function isGuard(wrapper: Wrapper | undefined): boolean {
  if (!(wrapper instanceof View && wrapper.scope instanceof FrozenScope)) return false;
  return isSettled(wrapper.source) || isLive(wrapper.source, kindOf(wrapper.source));
}

/** Makes a frozen copy, which shares all that is frozen already. */
class Freezer extends GraphCopier {
  private scope: FrozenScope | undefined;

  protected override shortCut(source: object): object | undefined {
    return isFrozenCopy(source) ? source : undefined;
  }

  protected override copyWrapper(wrapper: Wrapper, parent: Place | undefined, key: Key): unknown {
    const isSealed = wrapper.role === 'view' && wrapper.isContainerRoot && parent !== undefined;
    return isSealed || isGuard(wrapper) ? wrapper.face : super.copyWrapper(wrapper, parent, key);
  }

  protected copyInstance(source: object): object {
    return source;
  }

  protected override copyWithState(source: object, kind: Kind, place: Place): object {
    return isSettled(source) ? source : markAsPrivateCopy(super.copyWithState(source, kind, place));
  }

  protected override finish(copy: object): void {
    freezeAndMark(copy);
  }

  /** Puts a view in front of whatever will not be frozen. */
  override enclose(copy: unknown, parent?: Place, key?: Key): unknown {
    if (!isObject(copy)) return copy;
    const kind = kindOf(copy);
    if (wrapperOf(copy) === undefined && (isKeptKind(kind) || isPlainData(copy, kind))) return copy;
    this.scope ??= new FrozenScope();
    return this.scope.protect(copy, parent, key);
  }
}

/** The frozen form of a value that is to stand at `key` below `parent`, or else to be a root. */
export function freeze(value: unknown, parent?: Place, key?: Key): unknown {
  const freezer = new Freezer();
  return freezer.enclose(freezer.run(value, parent, key), parent, key);
}

/** Frozen data for an object or array. For a view of such data, that is the data itself. */
export function freezeRoot(root: object): object {
  const source = unwrap(root);
  return (isFrozenCopy(source) ? source : freeze(root)) as object;
}

/**
 * A deep copy that is really frozen, and so reads at native speed. Maps, dates and class instances inside it,
 * which `Object.freeze` cannot protect, are behind views.
 *
 * @example
 * const limits = frozen({ retry: { max: 3 } });
 * Object.isFrozen(limits.retry); // => true
 */
export function frozen<T, Data = never>(value: T | HolderOf<Data>): ReadonlyData<T, Data>;
export function frozen(value: unknown): unknown {
  return viewOf(value)?.scope instanceof FrozenScope ? value : freeze(value);
}
