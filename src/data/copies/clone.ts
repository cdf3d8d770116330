import { whileRunning } from '../../internal/calls.js';
import { PathError } from '../../internal/errors.js';
import { stateKeysOf } from '../../internal/kinds/class-equality.js';
import type { Kind } from '../../internal/kinds/class-facts.js';
import { fieldsOf } from '../../internal/kinds/from-fields.js';
import { isHeldByReference } from '../../internal/kinds/kinds.js';
import {
  explainPrivateState,
  hasPrivateState,
  needsItsConstructor,
} from '../../internal/kinds/private-state/private-state.js';
import { isOfImmutableClass } from '../../internal/kinds/registry.js';
import type { DataOf, Writable } from '../../internal/kinds/types.js';
import { SHALLOW, withinEngine } from '../../internal/limits.js';
import { type Dictionary, isObject, methodOf, remember } from '../../internal/objects.js';
import type { PathNode } from '../../internal/path-node.js';
import type { Handler } from '../../internal/proxies/handler.js';
import { handlerOf, isContainerRoot, unwrap } from '../../internal/proxies/unwrap.js';
import { currentDataOf, TentativeList, tentativeListOf } from '../paths/tentative-list.js';
import { Buffers } from './buffers.js';
import { GraphCopy, type GraphRules, USUAL_COPY } from './graph-copy.js';
import { containersWithin } from './inner-containers.js';
import { checkHasFromFields, remade } from './remake.js';

// Instances whose own clone() is running, in case it calls back.
const delegating = new Set<object>();

/** The tentative lists of a bag. One that the data also holds by its proxy has two holders, and cannot turn. */
type Lists = Map<TentativeList, 'tentative' | 'settled'>;

/** The rules of one call of `clone`. Each container's data is copied by itself, since the container owns it. */
class Cloning implements GraphRules {
  /** By proxy. One that is being cloned has no clone yet, so that two which hold each other come to an end. */
  private containers: Map<object, object | undefined> | undefined = undefined;
  /** For each bag that is being cloned, the innermost last. */
  private readonly open: Lists[] = [];

  /** The instances that their class makes anew. One that is being made has no clone yet. */
  private remade: Map<object, object | undefined> | undefined = undefined;

  constructor(public buffers?: Buffers) {}

  run(value: unknown): unknown {
    const handler = handlerOf(value);
    return handler?.container ? this.cloneContainer(handler) : new GraphCopy(this).run(value);
  }

  private cloneContainer(handler: Handler, path?: PathNode): object {
    const { proxy, source, container } = handler;
    // Only the copy of nestbox that made a container can make another.
    if (container === undefined) return Object.getPrototypeOf(proxy).clone.call(proxy);
    this.containers ??= new Map();
    // The data of a `ReadOnlyMap` cannot change, so there is nothing to copy.
    if (handler.role === 'view') {
      return remember(this.containers, proxy, () => container.rebuild(source as object, handler))!;
    }
    this.containers.set(proxy, undefined);
    const lists: Lists = new Map();
    this.open.push(lists);
    for (const inner of this.open.length === SHALLOW ? containersWithin(source, this.containers) : []) {
      if (!this.containers.has(inner.proxy)) this.cloneContainer(inner);
    }
    const graph = new GraphCopy(this);
    const data = graph.run(source, path?.parent, path?.key) as object;
    for (const [{ data: list, holder, key }, state] of lists) {
      const copyOf = (part: object): unknown => graph.copies.get(currentDataOf(part));
      if (state === 'tentative') {
        new TentativeList(copyOf(list) as unknown[], holder && (copyOf(holder) as object), key);
      }
    }
    const copy = container.rebuild(data, handler);
    this.open.pop();
    this.containers.set(proxy, copy);
    return copy;
  }

  replace(value: object, kind: Kind | 'proxy', path: PathNode, graph: GraphCopy): unknown {
    if (kind === 'proxy') {
      const list = tentativeListOf(unwrap(value));
      if (list !== undefined) this.open.at(-1)?.set(list, 'settled');
      if (this.containers?.has(value)) return this.containers.get(value) ?? USUAL_COPY;
      return isContainerRoot(value) ? this.cloneContainer(handlerOf(value)!, path) : USUAL_COPY;
    }
    if (isOfImmutableClass(value)) return value;
    if (kind === 'binary') {
      this.buffers ??= new Buffers();
      const copy = this.buffers.copy(value);
      graph.copies.set(value, copy);
      graph.copyFields(value, stateKeysOf(value, kind), copy, path);
      return copy;
    }
    if (kind === 'handle' || !isHeldByReference(value, kind)) return USUAL_COPY;
    if (hasPrivateState(value, kind)) {
      const copy = cloneByItsMethod(value);
      if (copy === undefined) throw refusal(path, explainPrivateState(value));
      return copy;
    }
    if (needsItsConstructor(value, kind)) return cloneByItsMethod(value) ?? this.remake(value, kind, path);
    return graph.copyWithState(value, kind, path);
  }

  /** The constructor needs finished fields, so they are cloned apart from the data around them. */
  private remake(instance: object, kind: Kind, path: PathNode): object {
    if (kind !== 'instance') throw refusal(path, 'only its constructor can make a copy that works');
    checkHasFromFields(instance, 'clone', path.path());
    this.remade ??= new Map();
    const known = this.remade.get(instance);
    if (known !== undefined) return known;
    if (this.remade.has(instance)) throw refusal(path, 'it contains itself, so fromFields cannot make it');
    this.remade.set(instance, undefined);
    const fields = new GraphCopy(this).run(fieldsOf(instance), path.parent, path.key) as Dictionary;
    const copy = remade(instance, fields, fields, [], path.path());
    this.remade.set(instance, copy);
    return copy;
  }

  finish(copy: object, source: object, path: PathNode, graph: GraphCopy): void {
    graph.copyNames(source, copy, path);
    const list = tentativeListOf(source);
    const lists = list && this.open.at(-1);
    if (lists?.has(list!) === false) lists.set(list!, 'tentative');
  }
}

function cloneByItsMethod(instance: object): object | undefined {
  const method = delegating.has(instance) ? undefined : methodOf(instance, 'clone');
  const copy = method && whileRunning(delegating, instance, () => method.call(instance));
  return isObject(copy) && unwrap(copy) !== instance ? copy : undefined;
}

function refusal(path: PathNode, cause: string): PathError {
  const advice =
    'give its class a clone() method that builds a new instance, or mark it with opaque() or opaqueClass()';
  return new PathError('clone', path.path(), `${cause}; ${advice}`);
}

// A container keeps its type, and so does a class with private members, which no mapped type can spell.
export type Cloned<T> = [T, DataOf<T>] extends [DataOf<T>, T] ? (Writable<T> extends T ? Writable<T> : T) : T;

/**
 * Makes a deep copy that keeps classes, cycles and shared references. A container gives a container of the same class,
 * and a view or frozen data gives writable data.
 *
 * @throws PathError for a WeakMap, a WeakSet, or an instance that has private state and no `clone()` method.
 * @throws PathError for an instance with `#methods`, unless its class has `clone()` or `static fromFields`.
 * @example
 * const copy = clone(frozen({ tags: ['a'] }));
 * copy.tags.push('b');
 * copy; // => { tags: ['a', 'b'] }
 */
export function clone<T>(value: T): Cloned<T>;
export function clone(value: unknown): unknown {
  const cloning = new Cloning();
  const copy = withinEngine('clone', () => cloning.run(value));
  return cloning.buffers?.regroup() ? new Cloning(cloning.buffers).run(value) : copy;
}
