import { freezeAndMark, isFrozenData } from '../core/frozen-mark.js';
import { isObject, isReference, type Key } from '../core/objects.js';
import { PathNode } from '../core/path-node.js';
import type { Handler } from '../proxy/handler.js';
import { isSnapshot, isViewOrFrozen, PRIVATE_COPY } from '../proxy/roles.js';
import { asValue, handlerOf, isContainerRoot, unwrap } from '../proxy/unwrap.js';
import { GraphCopy, USUAL_COPY } from '../tree/graph-copy.js';
import type { Kind } from '../values/class-facts.js';
import { isPlainData, keepsIdentity, kindOf } from '../values/kinds.js';
import type { HolderOf, ReadonlyData } from '../values/types.js';
import { isImmutableInstance } from '../values/value-objects.js';
import { CopyMembrane } from './copy-membrane.js';
import { View, viewOf } from './view.js';

/** Guards what `Object.freeze` cannot: the built-ins and class instances inside a frozen copy. */
class FrozenMembrane extends CopyMembrane {
  override wrap(value: object, parent?: PathNode, key?: Key): unknown {
    return isFrozenData(value) || isGuard(handlerOf(value)) ? value : super.wrap(value, parent, key);
  }

  protected override needsNoView(source: object, kind: Kind): boolean {
    return kind === 'handle' || isImmutableInstance(source);
  }
}

/** Whether this is the view that some frozen copy holds for a built-in or an instance. Another copy can share it. */
function isGuard(handler: Handler | undefined): boolean {
  if (!(handler instanceof View && handler.membrane instanceof FrozenMembrane)) return false;
  return isSnapshot(handler.source) || keepsIdentity(handler.source, kindOf(handler.source));
}

/** A frozen copy shares all that is frozen already. */
const shortCut = (source: object): object | undefined => (isFrozenData(source) ? source : undefined);

const finish = (copy: object): void => freezeAndMark(copy);

function replace(value: object, kind: Kind | 'proxy', path: PathNode, graph: GraphCopy): unknown {
  if (kind === 'proxy') {
    const isNestedMap = path.parent !== undefined && isContainerRoot(value) && isViewOrFrozen(value);
    return isNestedMap || isGuard(handlerOf(value)) ? value : USUAL_COPY;
  }
  if (keepsIdentity(value, kind) || isSnapshot(value)) return value;
  return PRIVATE_COPY.putOn(graph.copyWithState(value, kind, path));
}

/** The frozen form of a value that is to stand at `key` below `parent`, or else to be a root. */
export function freeze(value: unknown, parent?: PathNode, key?: Key): unknown {
  let membrane: FrozenMembrane | undefined;

  /** Puts a view in front of whatever will not be frozen. */
  function guard(copy: unknown, holder?: PathNode, name?: Key): unknown {
    if (!isObject(copy)) return copy;
    const kind = kindOf(copy);
    if (
      handlerOf(copy) === undefined &&
      (kind === 'handle' || isPlainData(copy, kind) || isImmutableInstance(copy))
    ) {
      return copy;
    }
    membrane ??= new FrozenMembrane();
    return membrane.readOnlyOf(copy, holder, name);
  }
  const graph = new GraphCopy({ shortCut, replace, guard, finish });
  return guard(graph.run(value, parent, key), parent, key);
}

/** The same for a value that is to stand at a path. */
export function freezeAt(keys: readonly Key[], value: unknown): unknown {
  if (!isReference(value)) return value;
  let parent = new PathNode(undefined, '', false);
  for (const key of keys.slice(0, -1)) parent = new PathNode(parent, key, false);
  return freeze(asValue(value), parent, keys.at(-1));
}

/** Frozen data for an object or array. For a view of such data, that is the data itself. */
export function freezeRoot(root: object): object {
  const source = unwrap(root);
  return (isFrozenData(source) ? source : freeze(root)) as object;
}

/**
 * Makes a deep copy that is really frozen, and reads as fast as plain data. Maps, Sets and Dates inside it are
 * read-only too.
 *
 * @throws TypeError from a write to a plain object or array in the copy, in strict mode.
 * @throws ReadOnlyError from a write to anything else in it.
 * @example
 * const limits = frozen({ retry: { max: 3 } });
 * Object.isFrozen(limits.retry); // => true
 */
export function frozen<T, Data = never>(value: T | HolderOf<Data>): ReadonlyData<T, Data>;
export function frozen(value: unknown): unknown {
  return viewOf(value)?.membrane instanceof FrozenMembrane ? value : freeze(value);
}
