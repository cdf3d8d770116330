import { SHALLOW } from '../core/descent.js';
import { PathError } from '../core/errors.js';
import { isObject, type Key, methodOf, ownValue, put, toIndex } from '../core/objects.js';
import type { PathNode } from '../core/path-node.js';
import type { Handler } from '../proxy/handler.js';
import { handlerOf, unwrap } from '../proxy/unwrap.js';
import { CONTENTS } from '../values/children.js';
import { stateKeysOf } from '../values/evidence.js';
import type { Kind } from '../values/kinds.js';
import { hasPrivateState } from '../values/private-state.js';
import type { DataOf, Writable } from '../values/types.js';
import { bareExtentOf } from './bare.js';
import { Buffers } from './buffers.js';
import { GraphCopier } from './graph-copier.js';

// Instances whose own clone() is running, in case it calls back.
const delegating = new Set<object>();

/** What the copiers of one call share. Each container's data has a copier of its own. */
interface Job {
  /** By proxy. One that is being cloned has no clone yet, so that two which hold each other come to an end. */
  readonly containers: Map<object, object | undefined>;
  readonly buffers: Buffers;
}

class Cloner extends GraphCopier {
  constructor(
    private readonly job: Job,
    private readonly nesting = 0,
    /** Whether the copy is for a `ReadOnlyMap`, which can share what cannot change. */
    private readonly isForSealed = false,
  ) {
    super();
  }

  cloneContainer(handler: Handler, parent?: PathNode, key?: Key): object {
    const { proxy, source, container } = handler;
    const { containers } = this.job;
    // Only the copy of nestbox that made a container can make another.
    if (container === undefined) return Object.getPrototypeOf(proxy).clone.call(proxy);
    containers.set(proxy, undefined);
    if (this.nesting === SHALLOW) {
      for (const inner of containersWithin(source, containers)) {
        if (!containers.has(inner.proxy)) new Cloner(this.job).cloneContainer(inner);
      }
    }
    const cloner = new Cloner(this.job, this.nesting + 1, handler.role === 'view');
    const copy = container.rebuild(cloner.run(source, parent, key) as object, handler);
    containers.set(proxy, copy);
    return copy;
  }

  protected override shortCut(source: object): object | undefined {
    return this.isForSealed && bareExtentOf(source) !== undefined ? source : undefined;
  }

  protected override copyProxy(handler: Handler, parent: PathNode | undefined, key: Key): unknown {
    if (!handler.isContainerRoot) return super.copyProxy(handler, parent, key);
    const { containers } = this.job;
    if (!containers.has(handler.proxy)) return this.cloneContainer(handler, parent, key);
    return containers.get(handler.proxy) ?? super.copyProxy(handler, parent, key);
  }

  protected override copyWithState(source: object, kind: Kind, pathNode: PathNode): object {
    if (kind !== 'binary') return super.copyWithState(source, kind, pathNode);
    const copy = this.remember(source, this.job.buffers.copy(source));
    for (const key of stateKeysOf(source, kind))
      put(copy, key, this.copy(ownValue(source, key), pathNode, key));
    return copy;
  }

  /** The result of a match has `index` and `groups`, for example. */
  protected override namedKeysOf(array: unknown[]): Key[] | undefined {
    const keys = Object.keys(array);
    // Names come after the indexes, so the last key tells whether there are any.
    if (keys.length === 0 || keys[keys.length - 1] === `${array.length - 1}`) return undefined;
    return keys.filter((key) => toIndex(key) === undefined);
  }

  protected copyInstance(source: object, kind: Kind, pathNode: PathNode): object {
    if (!hasPrivateState(source)) return this.copyWithState(source, kind, pathNode);
    const cloneItself = methodOf(source, 'clone');
    if (cloneItself !== undefined && !delegating.has(source)) {
      delegating.add(source);
      try {
        const copy = cloneItself.call(source);
        if (isObject(copy) && unwrap(copy) !== source) return copy;
      } finally {
        delegating.delete(source);
      }
    }
    const advice =
      'give its class a clone() method that builds a new instance, or mark it with opaque() or opaqueClass()';
    throw new PathError('clone', pathNode.path(), `it has private state; ${advice}`);
  }
}

/** The containers below `root` that are not `known`, each after those inside it, so that cloning them needs no recursion. */
function containersWithin(root: unknown, known: Map<object, unknown>): Handler[] {
  const found: Handler[] = [];
  const seen = new Set<unknown>();
  const todo: [value: unknown, finished?: Handler][] = [[root]];
  for (let step = todo.pop(); step !== undefined; step = todo.pop()) {
    const [value, finished] = step;
    if (finished !== undefined) found.push(finished);
    if (!isObject(value) || seen.has(value) || known.has(value)) continue;
    seen.add(value);
    const handler = handlerOf(value);
    if (handler?.isContainerRoot) todo.push([undefined, handler]);
    for (const child of (handler ? [handler.source] : CONTENTS(value)) ?? []) todo.push([child]);
  }
  return found;
}

// A container keeps its type, and so does a class with private members, which no mapped type can spell.
type Cloned<T> = [T] extends [DataOf<T>]
  ? [DataOf<T>] extends [T]
    ? Writable<T> extends T
      ? Writable<T>
      : T
    : T
  : T;

/**
 * A deep copy of the same kind: a container gives a container, a view or frozen value gives writable data.
 * Prototypes, cycles and shared references are kept. An instance with private state is copied by its own
 * `clone()`, or refused with a `PathError`.
 *
 * @example
 * const copy = clone(frozen({ tags: ['a'] }));
 * copy.tags.push('b');
 * copy; // => { tags: ['a', 'b'] }
 */
export function clone<T>(value: T): Cloned<T> {
  const handler = handlerOf(value);
  if (handler?.container?.derive !== undefined && bareExtentOf(handler.source as object) !== undefined) {
    return handler.container.rebuild(handler.source as object, handler) as Cloned<T>;
  }
  const buffers = new Buffers();
  function run(): Cloned<T> {
    const cloner = new Cloner({ containers: new Map(), buffers });
    return (
      handler?.container === undefined ? cloner.run(value) : cloner.cloneContainer(handler)
    ) as Cloned<T>;
  }
  const copy = run();
  return buffers.regroup() ? run() : copy;
}
