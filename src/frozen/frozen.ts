import { GraphCopy, type GraphRules, type IsShared, USUAL_COPY } from '../data/copies/graph-copy.js';
import { isSameData } from '../data/equals/same-data.js';
import { freezeAndMark, FROZEN_BUILTIN, isFrozenData, SAFE_FIELDS } from '../internal/frozen-mark.js';
import { builtinOf, copyEntries, isLockableKind, type LockableKind } from '../internal/kinds/builtins.js';
import type { Kind } from '../internal/kinds/class-facts.js';
import { isHeldByReference, isPlainData, kindOf } from '../internal/kinds/kinds.js';
import { isOfImmutableClass } from '../internal/kinds/registry.js';
import { withPrototypeOf } from '../internal/kinds/shallow-copy.js';
import type { HolderOf, ReadonlyData } from '../internal/kinds/types.js';
import {
  closeValueObject,
  isImmutableInstance,
  isValueObject,
  withoutNeedlessProxy,
} from '../internal/kinds/value-objects.js';
import { isObject, isReference, type Key } from '../internal/objects.js';
import { type PathNode, pathNodeAt } from '../internal/path-node.js';
import type { Handler } from '../internal/proxies/handler.js';
import { isUnchangingCopy, isViewOrFrozen, PRIVATE_COPY } from '../internal/proxies/roles.js';
import { asValue, handlerOf, unwrap } from '../internal/proxies/unwrap.js';
import { CopyMembrane } from '../views/copy-membrane.js';
import { copyFieldsOfBuiltin, lock } from '../views/locked-builtins.js';
import { View } from '../views/view.js';
import { InstanceCopies, showsInstance } from './instance-copies.js';
import { OldParts } from './old-parts.js';

/** Guards what `Object.freeze` cannot: the instances and the other built-ins inside a frozen copy. */
class FrozenMembrane extends CopyMembrane {
  override wrap(value: object, parent?: PathNode, key?: Key): unknown {
    return isFrozenData(value) || isGuard(handlerOf(value)) ? value : super.wrap(value, parent, key);
  }

  protected override needsNoView(source: object, kind: Kind): boolean {
    return kind === 'handle' || FROZEN_BUILTIN.isOn(source) || isImmutableInstance(source);
  }
}

/** Whether this is the view that some frozen copy holds for a built-in or an instance. Another copy can share it. */
function isGuard(handler: Handler | undefined): boolean {
  if (!(handler instanceof View && handler.membrane instanceof FrozenMembrane)) return false;
  return (isUnchangingCopy(handler.source) && !isFrozenData(handler.source)) || showsInstance(handler);
}

/** Is asked about each instance that can still change. It gives what stands for it, or throws. */
type OnInstance = (instance: object, path: PathNode) => object;

/** One frozen copy. */
export class Freezing implements GraphRules {
  readonly graph = new GraphCopy(this);
  private membrane: FrozenMembrane | undefined = undefined;
  private instances: InstanceCopies | undefined = undefined;
  /** They are closed only at the end, so that a copy that fails changes nothing. */
  private valueObjects: object[] | undefined = undefined;

  constructor(
    private readonly oldParts?: OldParts,
    private readonly onInstance?: OnInstance,
  ) {}

  /** The frozen form of a value that is to stand at `key` below `parent`, or else to be a root. */
  run(value: unknown, parent?: PathNode, key?: Key): unknown {
    const copy = this.guard(this.graph.run(value, parent, key), parent, key);
    this.complete();
    return copy;
  }

  /** Finishes the copies that `graph` has begun. */
  complete(): void {
    this.graph.complete();
    this.instances?.complete();
    this.valueObjects?.forEach(closeValueObject);
  }

  /** A frozen copy shares all that is frozen already. */
  shortCut(source: object, isPlain: boolean): object | undefined {
    if (isPlain) return isFrozenData(source) ? source : undefined;
    return SAFE_FIELDS.isOn(source) && this.takesAsValueObject(source) ? source : undefined;
  }

  private takesAsValueObject(instance: object): boolean {
    if (!isValueObject(instance) || isOfImmutableClass(instance)) return false;
    (this.valueObjects ??= []).push(instance);
    return true;
  }

  sharedIn(source: object): IsShared | undefined {
    return this.oldParts?.sharedIn(source);
  }

  finish(copy: object, source: object, path: PathNode): void {
    freezeAndMark(copy, this.graph.copyNames(source, copy, path));
  }

  replace(value: object, kind: Kind | 'proxy', path: PathNode): unknown {
    if (kind === 'proxy') return this.replaceProxy(value, path);
    if (isUnchangingCopy(value)) return value;
    if (isHeldByReference(value, kind)) return this.replaceInstance(value, kind, path);
    if (isLockableKind(kind)) return this.freezeBuiltin(value, kind, path);
    return PRIVATE_COPY.putOn(this.graph.copyWithState(value, kind, path), undefined);
  }

  /** Puts a view in front of whatever will not be frozen. */
  guard(copy: unknown, holder?: PathNode, name?: Key): unknown {
    if (!isObject(copy) || FROZEN_BUILTIN.isOn(copy) || copy === this.valueObjects?.at(-1)) return copy;
    if (handlerOf(copy) === undefined) {
      const kind = kindOf(copy);
      if (kind === 'handle' || isPlainData(copy, kind) || isImmutableInstance(copy)) return copy;
    }
    this.membrane ??= new FrozenMembrane();
    return this.membrane.readOnlyOf(copy, holder, name);
  }

  private replaceProxy(proxy: object, path: PathNode): unknown {
    const handler = handlerOf(proxy)!;
    const isNestedMap = path.parent !== undefined && handler.isContainerRoot && handler.role === 'view';
    if (isNestedMap || isGuard(handler)) return proxy;
    const source = handler.source as object;
    return showsInstance(handler) && !isImmutableInstance(source) ? source : USUAL_COPY;
  }

  private replaceInstance(value: object, kind: Kind, path: PathNode): object {
    if (kind === 'handle' || kind === 'weak' || isOfImmutableClass(value)) return value;
    const instance = kind === 'instance' && !SAFE_FIELDS.isOn(value) ? withoutNeedlessProxy(value) : value;
    if (this.takesAsValueObject(instance)) return instance;
    // Another installed copy's view cannot be seen through.
    if (isOfImmutableClass(instance) || isViewOrFrozen(value)) return instance;
    if (kind === 'instance' && this.onInstance !== undefined) return this.onInstance(value, path);
    this.instances ??= new InstanceCopies(this.graph);
    return this.instances.copy(value, kind, path);
  }

  /** Its contents come later, when a cycle can find the copy. */
  private freezeBuiltin(source: object, kind: LockableKind, path: PathNode): object {
    const copy = FROZEN_BUILTIN.putOn(withPrototypeOf(source, builtinOf(kind).copy(source)), path);
    this.graph.postpone(() => {
      const isShared = this.sharedIn(source);
      const frozenOf = (part: unknown, step: Key, key: unknown = step): unknown =>
        isReference(part) && !isShared?.(part, key) ? this.graph.copyChild(part, path, step) : part;
      if (kind === 'map' || kind === 'set') copyEntries(source, copy, kind, frozenOf);
      copyFieldsOfBuiltin(source, copy, kind, frozenOf);
      lock(copy, kind);
    });
    return copy;
  }
}

export const freeze = (value: unknown): unknown => new Freezing().run(value);

/** The frozen form of a value that is to stand at a path. It is `before` if that is the same data. */
export function freezeAt(keys: readonly Key[], given: unknown, before?: unknown): unknown {
  if (!isReference(given) || isFrozenData(given)) return given;
  const value = asValue(given);
  const replaces = isObject(before) && isObject(value);
  const freezing = new Freezing(replaces ? new OldParts(value, before) : undefined);
  const copy = freezing.run(value, pathNodeAt(keys).parent, keys.at(-1));
  if (!replaces) return copy;
  let made: Set<unknown> | undefined;
  const isNew = (part: object): boolean => {
    made ??= new Set(
      [...freezing.graph.copies.toMap()].flatMap(([source, each]) => (source === each ? [] : [each])),
    );
    return made.has(part);
  };
  return isSameData(before, copy, isNew) ? before : copy;
}

/** Frozen data for an object or array. For a view of such data, that is the data itself. */
export function freezeRoot(root: object): object {
  const source = unwrap(root);
  return (isFrozenData(source) ? source : freeze(root)) as object;
}

/**
 * Makes a deep copy that is really frozen, and reads as fast as plain data. Maps, Sets and Dates inside it are
 * real ones, and are read-only too. An ordinary instance is copied, and shown through a view.
 *
 * @throws TypeError from a write to a plain object or array in the copy, in strict mode.
 * @throws ReadOnlyError from a write to anything else in it.
 * @example
 * const limits = frozen({ retry: { max: 3 } });
 * Object.isFrozen(limits.retry); // => true
 */
export function frozen<T, Data = never>(value: T | HolderOf<Data>): ReadonlyData<T, Data>;
export function frozen(value: unknown): unknown {
  return freeze(value);
}
