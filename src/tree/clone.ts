import { whileRunning } from '../core/calls.js';
import { PathError } from '../core/errors.js';
import { SHALLOW } from '../core/limits.js';
import { isObject, methodOf, toIndex } from '../core/objects.js';
import type { PathNode } from '../core/path-node.js';
import type { Handler } from '../proxy/handler.js';
import { handlerOf, isContainerRoot, isInReadOnlyMap, unwrap } from '../proxy/unwrap.js';
import { stateKeysOf } from '../values/class-equality.js';
import type { Kind } from '../values/class-facts.js';
import { keepsIdentity } from '../values/kinds.js';
import { hasPrivateState } from '../values/private-state.js';
import { childrenOf } from '../values/records.js';
import { isOfImmutableClass } from '../values/registry.js';
import type { DataOf, Writable } from '../values/types.js';
import { isValueObject } from '../values/value-objects.js';
import { bareExtentOf } from './bare.js';
import { Buffers } from './buffers.js';
import { partsThatFollowOwners } from './changing-parts.js';
import { GraphCopy, type GraphRules, USUAL_COPY } from './graph-copy.js';

// Instances whose own clone() is running, in case it calls back.
const delegating = new Set<object>();

interface OpenContainer {
  readonly handler: Handler;
  /** The copies of value objects in a `ReadOnlyMap`, which it must freeze again. */
  readonly valueObjects: object[];
  following?: Set<object>;
}

/** The rules of one call of `clone`. Each container's data is copied by itself, since the container owns it. */
class Cloning implements GraphRules {
  /** By proxy. One that is being cloned has no clone yet, so that two which hold each other come to an end. */
  private readonly containers = new Map<object, object | undefined>();
  /** The containers that are being cloned, the innermost last. */
  private readonly open: OpenContainer[] = [];

  constructor(private readonly buffers: Buffers) {}

  /** A `ReadOnlyMap` shares the plain data that cannot change. */
  shortCut(source: object): object | undefined {
    return this.isInMap && bareExtentOf(source) ? source : undefined;
  }

  private get isInMap(): boolean {
    return this.open.length > 0 && this.open.at(-1)!.handler.role === 'view';
  }

  cloneContainer(handler: Handler, path?: PathNode): object {
    const { proxy, source, container } = handler;
    // Only the copy of nestbox that made a container can make another.
    if (container === undefined) return Object.getPrototypeOf(proxy).clone.call(proxy);
    this.containers.set(proxy, undefined);
    const valueObjects: object[] = [];
    this.open.push({ handler, valueObjects });
    for (const inner of this.open.length === SHALLOW ? containersWithin(source, this.containers) : []) {
      if (!this.containers.has(inner.proxy)) this.cloneContainer(inner);
    }
    const data = new GraphCopy(this).run(source, path?.parent, path?.key) as object;
    const copy = container.rebuild(data, handler, valueObjects);
    this.open.pop();
    this.containers.set(proxy, copy);
    return copy;
  }

  replace(value: object, kind: Kind | 'proxy', path: PathNode, graph: GraphCopy): unknown {
    if (kind === 'proxy') {
      if (this.containers.has(value)) return this.containers.get(value) ?? USUAL_COPY;
      return isContainerRoot(value) ? this.cloneContainer(handlerOf(value)!, path) : USUAL_COPY;
    }
    if (isOfImmutableClass(value)) return value;
    const map = this.isInMap && isValueObject(value) ? this.open.at(-1)! : undefined;
    if (map !== undefined) {
      map.following ??= partsThatFollowOwners(map.handler.source as object);
      if (!map.following.has(value)) return value;
    }
    if (kind === 'binary') {
      const copy = this.buffers.copy(value);
      graph.copies.set(value, copy);
      graph.copyFields(value, stateKeysOf(value, kind), copy, path);
      return copy;
    }
    if (kind === 'handle' || !keepsIdentity(value, kind)) return USUAL_COPY;
    const copy = hasPrivateState(value)
      ? cloneByItsMethod(value, path)
      : graph.copyWithState(value, kind, path);
    map?.valueObjects.push(copy);
    return copy;
  }

  /** Copies an array's named properties. The result of a match has `index` and `groups`, for example. */
  finish(copy: object, source: object, path: PathNode, graph: GraphCopy): void {
    if (!Array.isArray(source)) return;
    const keys = Object.keys(source);
    // Names come after the indexes, so the last key tells whether there are any.
    if (keys.length === 0 || keys[keys.length - 1] === `${source.length - 1}`) return;
    const names = keys.filter((key) => toIndex(key) === undefined);
    graph.copyFields(source, names, copy, path);
  }
}

function cloneByItsMethod(instance: object, path: PathNode): object {
  const method = methodOf(instance, 'clone');
  if (method !== undefined && !delegating.has(instance)) {
    const copy = whileRunning(delegating, instance, () => method.call(instance));
    if (isObject(copy) && unwrap(copy) !== instance) return copy;
  }
  const advice =
    'give its class a clone() method that builds a new instance, or mark it with opaque() or opaqueClass()';
  throw new PathError('clone', path.path(), `it has private state; ${advice}`);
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
    if (handler !== undefined) todo.push([handler.source]);
    else for (const [, child] of childrenOf(value) ?? []) todo.push([child]);
  }
  return found;
}

// A container keeps its type, and so does a class with private members, which no mapped type can spell.
export type Cloned<T> = [T, DataOf<T>] extends [DataOf<T>, T] ? (Writable<T> extends T ? Writable<T> : T) : T;

/**
 * Makes a deep copy that keeps classes, cycles and shared references. A container gives a container of the same class,
 * and a view or frozen data gives writable data.
 *
 * @throws PathError for a WeakMap, a WeakSet, or an instance that has private state and no `clone()` method.
 * @example
 * const copy = clone(frozen({ tags: ['a'] }));
 * copy.tags.push('b');
 * copy; // => { tags: ['a', 'b'] }
 */
export function clone<T>(value: T): Cloned<T>;
export function clone(value: unknown): unknown {
  const handler = handlerOf(value);
  // A `ReadOnlyMap` of plain data has nothing to copy.
  if (isInReadOnlyMap(handler) && bareExtentOf(handler.source as object) !== undefined) {
    return handler.container.rebuild(handler.source as object, handler);
  }
  const buffers = new Buffers();
  function run(): unknown {
    const cloning = new Cloning(buffers);
    return handler?.container ? cloning.cloneContainer(handler) : new GraphCopy(cloning).run(value);
  }
  const copy = run();
  return buffers.regroup() ? run() : copy;
}
