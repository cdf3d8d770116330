import { freezeAndMark, isFrozenCopy } from '../core/frozen-mark.js';
import { isObject, type Key } from '../core/objects.js';
import type { PathNode } from '../core/path-node.js';
import type { Handler } from '../proxy/handler.js';
import { handlerOf, unwrap } from '../proxy/unwrap.js';
import { GraphCopier } from '../tree/graph-copier.js';
import { isKeptKind, isLive, isPlainData, type Kind, kindOf } from '../values/kinds.js';
import type { HolderOf, ReadonlyData } from '../values/types.js';
import { CopyMembrane, isUnchangeable, markAsPrivateCopy } from './copy-membrane.js';
import { View, viewOf } from './view.js';

/** Guards what `Object.freeze` cannot: the built-ins and class instances inside a frozen copy. */
class FrozenMembrane extends CopyMembrane {
  override admit(value: object, parent?: PathNode, key?: Key): unknown {
    return isFrozenCopy(value) || isGuard(handlerOf(value)) ? value : super.admit(value, parent, key);
  }
}

/** Whether this is the view that some frozen copy holds for a built-in or an instance. Another copy can share it. */
function isGuard(handler: Handler | undefined): boolean {
  if (!(handler instanceof View && handler.membrane instanceof FrozenMembrane)) return false;
  return isUnchangeable(handler.source) || isLive(handler.source, kindOf(handler.source));
}

/** Makes a frozen copy, which shares all that is frozen already. */
class Freezer extends GraphCopier {
  private membrane: FrozenMembrane | undefined;

  protected override shortCut(source: object): object | undefined {
    return isFrozenCopy(source) ? source : undefined;
  }

  protected override copyProxy(handler: Handler, parent: PathNode | undefined, key: Key): unknown {
    const isSealed = handler.role === 'view' && handler.isContainerRoot && parent !== undefined;
    return isSealed || isGuard(handler) ? handler.proxy : super.copyProxy(handler, parent, key);
  }

  protected copyInstance(source: object): object {
    return source;
  }

  protected override copyWithState(source: object, kind: Kind, pathNode: PathNode): object {
    return isUnchangeable(source) ? source : markAsPrivateCopy(super.copyWithState(source, kind, pathNode));
  }

  protected override finish(copy: object): void {
    freezeAndMark(copy);
  }

  /** Puts a view in front of whatever will not be frozen. */
  override enclose(copy: unknown, parent?: PathNode, key?: Key): unknown {
    if (!isObject(copy)) return copy;
    const kind = kindOf(copy);
    if (handlerOf(copy) === undefined && (isKeptKind(kind) || isPlainData(copy, kind))) return copy;
    this.membrane ??= new FrozenMembrane();
    return this.membrane.protect(copy, parent, key);
  }
}

/** The frozen form of a value that is to stand at `key` below `parent`, or else to be a root. */
export function freeze(value: unknown, parent?: PathNode, key?: Key): unknown {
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
  return viewOf(value)?.membrane instanceof FrozenMembrane ? value : freeze(value);
}
