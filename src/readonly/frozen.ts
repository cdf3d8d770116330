import { freezeAndMark, isFrozenData } from '../core/frozen-mark.js';
import { isObject, isReference, type Key, remember } from '../core/objects.js';
import { PathNode, pathNodeFor } from '../core/path-node.js';
import { type Handler, STAND_IN } from '../proxy/handler.js';
import { isSnapshot, isViewOrFrozen, PRIVATE_COPY } from '../proxy/roles.js';
import { asValue, extensionOf, handlerOf, isContainerRoot, unwrap } from '../proxy/unwrap.js';
import { GraphCopy, type GraphRules, type IsShared, USUAL_COPY } from '../tree/graph-copy.js';
import { builtinOf } from '../values/builtins.js';
import type { Kind } from '../values/class-facts.js';
import { isPlainData, keepsIdentity, kindOf } from '../values/kinds.js';
import { copyProperties, withPrototypeOf } from '../values/shallow-copy.js';
import type { HolderOf, ReadonlyData } from '../values/types.js';
import { isImmutableInstance, withoutNeedlessProxy } from '../values/value-objects.js';
import { CopyMembrane } from './copy-membrane.js';
import { fillTwin, FrozenCollection, type Members, membersFor } from './frozen-collection.js';
import { OldParts } from './old-parts.js';
import { RULES } from './rules.js';
import { View, viewOf } from './view.js';

/** Guards what `Object.freeze` cannot: the built-ins and class instances inside a frozen copy. */
class FrozenMembrane extends CopyMembrane {
  override wrap(value: object, parent?: PathNode, key?: Key): unknown {
    if (isFrozenData(value) || isGuard(handlerOf(value))) return value;
    if (!isSectionWithSecrets(value)) return super.wrap(value, parent, key);
    // The section's data alone would forget the secret paths, so the view is of the section itself.
    const kind = Array.isArray(value) ? 'array' : 'object';
    return this.add(this.createView(value, kind, pathNodeFor(value, parent, key))).proxy;
  }

  protected override needsNoView(source: object, kind: Kind): boolean {
    return kind === 'handle' || isImmutableInstance(source);
  }
}

const isSectionWithSecrets = (value: object): boolean =>
  isFrozenData(unwrap(value)) && !isContainerRoot(value) && extensionOf(value) !== undefined;

/** Whether this is the view that some frozen copy holds for a built-in or an instance. Another copy can share it. */
function isGuard(handler: Handler | undefined): boolean {
  if (!(handler instanceof View && handler.membrane instanceof FrozenMembrane)) return false;
  return isSnapshot(handler.source) || keepsIdentity(handler.source, kindOf(handler.source));
}

/** The rules of one frozen copy. */
class Freezing implements GraphRules {
  private knownMembrane: FrozenMembrane | undefined = undefined;
  /** What a frozen Map or Set gets, by its prototype. */
  private members: Map<object, Members> | undefined = undefined;

  constructor(private readonly oldParts: OldParts | undefined) {}

  private get membrane(): FrozenMembrane {
    this.knownMembrane ??= new FrozenMembrane();
    return this.knownMembrane;
  }

  /** A frozen copy shares all that is frozen already. */
  shortCut(source: object): object | undefined {
    return isFrozenData(source) ? source : undefined;
  }

  sharedIn(source: object): IsShared | undefined {
    return this.oldParts?.sharedIn(source);
  }

  finish(copy: object): void {
    freezeAndMark(copy);
  }

  replace(value: object, kind: Kind | 'proxy', path: PathNode, graph: GraphCopy): unknown {
    if (kind === 'proxy') {
      const isNestedMap = path.parent !== undefined && isContainerRoot(value) && isViewOrFrozen(value);
      return isNestedMap || isGuard(handlerOf(value)) ? value : USUAL_COPY;
    }
    if (keepsIdentity(value, kind)) return kind === 'instance' ? withoutNeedlessProxy(value) : value;
    if (kind === 'map' || kind === 'set') return this.freezeCollection(value, kind, path, graph);
    return isSnapshot(value) ? value : PRIVATE_COPY.putOn(graph.copyWithState(value, kind, path));
  }

  /** Puts a view in front of whatever will not be frozen. */
  guard(copy: unknown, holder?: PathNode, name?: Key): unknown {
    if (!isObject(copy) || STAND_IN.noteOn(copy) instanceof FrozenCollection) return copy;
    const kind = kindOf(copy);
    const isSafe =
      handlerOf(copy) === undefined &&
      (kind === 'handle' || isPlainData(copy, kind) || isImmutableInstance(copy));
    return isSafe ? copy : this.membrane.readOnlyOf(copy, holder, name);
  }

  private freezeCollection(source: object, kind: 'map' | 'set', path: PathNode, graph: GraphCopy): object {
    // The Map in a `ReadOnlyMap` is a view of a twin, which can be shared.
    const twin = isSnapshot(source)
      ? source
      : PRIVATE_COPY.putOn(withPrototypeOf(source, builtinOf(kind).copy(source)));
    const handler = new FrozenCollection(twin, this.membrane, path, RULES[kind]);
    const prototype: object = Object.getPrototypeOf(twin);
    this.members ??= new Map();
    const members = remember(this.members, prototype, () => membersFor(prototype, kind));
    graph.postpone(() => {
      const keys = Reflect.ownKeys(source);
      if (twin !== source) {
        fillTwin(source, twin, kind, path, graph, this.sharedIn(source));
        copyProperties(source, keys, twin, (value, key) =>
          isReference(value) ? graph.copyChild(value, path, key) : value,
        );
      }
      handler.seal(members, keys);
    });
    return handler.proxy;
  }
}

/** The frozen form of a value that is to stand at `key` below `parent`, or else to be a root. It replaces `before`. */
export function freeze(value: unknown, parent?: PathNode, key?: Key, before?: unknown): unknown {
  const rules = new Freezing(isObject(before) && isObject(value) ? new OldParts(value, before) : undefined);
  return rules.guard(new GraphCopy(rules).run(value, parent, key), parent, key);
}

/** The same for a value that is to stand at a path. */
export function freezeAt(keys: readonly Key[], value: unknown, before?: unknown): unknown {
  if (!isReference(value) || isFrozenData(value)) return value;
  if (keys.length === 0) return freeze(asValue(value), undefined, undefined, before);
  let parent = new PathNode(undefined, '', false);
  for (const key of keys.slice(0, -1)) parent = new PathNode(parent, key, false);
  return freeze(asValue(value), parent, keys.at(-1), before);
}

/** Frozen data for an object or array. For a view of such data, that is the data itself. */
export function freezeRoot(root: object): object {
  const source = unwrap(root);
  return (isFrozenData(source) ? source : freeze(root)) as object;
}

/**
 * Makes a deep copy that is really frozen, and reads as fast as plain data. Maps, Sets and Dates inside it are
 * real ones, and are read-only too.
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
