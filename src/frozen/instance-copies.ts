import { GraphCopy, type GraphRules, USUAL_COPY } from '../data/copies/graph-copy.js';
import { remade } from '../data/copies/remake.js';
import { isFrozenData } from '../internal/frozen-mark.js';
import { copiedKeysOf } from '../internal/kinds/builtins.js';
import type { Kind } from '../internal/kinds/class-facts.js';
import { classOf, fieldsOf, hasFromFields } from '../internal/kinds/from-fields.js';
import { inheritedDataKeys } from '../internal/kinds/instance-data.js';
import { isHeldByReference, kindOf } from '../internal/kinds/kinds.js';
import { hasPrivateState, needsItsConstructor } from '../internal/kinds/private-state/private-state.js';
import { isOfImmutableClass } from '../internal/kinds/registry.js';
import { closeValueObject, isValueObject } from '../internal/kinds/value-objects.js';
import { type Dictionary, type Key, methodOf } from '../internal/objects.js';
import type { PathNode } from '../internal/path-node.js';
import { type Handler, mayBeProxy } from '../internal/proxies/handler.js';
import { isUnchangingCopy, PRIVATE_COPY } from '../internal/proxies/roles.js';
import { handlerOf } from '../internal/proxies/unwrap.js';

/** Whether a copy could not stand in for this instance, so that read-only data shows the instance itself. */
function staysLive(instance: object, kind: Kind): boolean {
  if (hasPrivateState(instance, kind)) return true;
  // Only the constructor can make an object on which `#methods` work.
  if (needsItsConstructor(instance, kind) && !(kind === 'instance' && hasFromFields(classOf(instance)))) {
    return true;
  }
  const isEmitter = methodOf(instance, 'emit') !== undefined && methodOf(instance, 'on') !== undefined;
  // Such a function may have closed over the instance. Decimal has its own `constructor`, and in Node 26 an error's
  // `stack` is an accessor.
  const isOwnCode = (key: Key): boolean => {
    const { value, get, set } = Object.getOwnPropertyDescriptor(instance, key)!;
    return key !== 'constructor' && key !== 'stack' && typeof (get ?? set ?? value) === 'function';
  };
  return isEmitter || copiedKeysOf(instance, kind).some(isOwnCode);
}

/**
 * Copies the ordinary instances in frozen data, with all that they hold. A view guards each copy, so nothing in it is
 * frozen: a getter runs on the copy itself, and may fill a cache there.
 */
export class InstanceCopies implements GraphRules {
  private readonly graph = new GraphCopy(this);

  /** `outer` copies the data round the instances. An object that it has too stays one object. */
  constructor(private readonly outer: GraphCopy) {}

  copy(instance: object, kind: Kind, path: PathNode): object {
    const copy = this.graph.copy(instance, path.parent, path.key) as object;
    // The view of one of these takes its fields at once.
    if (kind === 'date' || kind === 'regexp') this.complete();
    return copy;
  }

  /** Call it when `outer` is complete. */
  complete(): void {
    this.graph.complete();
  }

  shortCut(source: object): object | undefined {
    return isFrozenData(source) ? source : (this.outer.copies.get(source) as object | undefined);
  }

  finish(copy: object, source: object, path: PathNode, graph: GraphCopy): void {
    graph.copyNames(source, copy, path);
  }

  replace(value: object, kind: Kind | 'proxy', path: PathNode, graph: GraphCopy): unknown {
    if (kind === 'proxy') return this.replaceProxy(value, path);
    if (isUnchangingCopy(value) || kind === 'handle' || isOfImmutableClass(value)) return value;
    if (!isHeldByReference(value, kind)) return USUAL_COPY;
    if (isValueObject(value)) return closeValueObject(value);
    if (staysLive(value, kind)) return value;
    if (needsItsConstructor(value, kind)) return PRIVATE_COPY.putOn(this.madeByClass(value, path), value);
    const copy = PRIVATE_COPY.putOn(graph.copyWithState(value, kind, path), value);
    // What it inherits from plain data can change too.
    for (const key of inheritedDataKeys(value)) {
      const inherited = graph.copy((value as Dictionary)[key], path, key);
      Object.defineProperty(copy, key, { value: inherited, writable: true, configurable: true });
    }
    return copy;
  }

  private replaceProxy(proxy: object, path: PathNode): unknown {
    const handler = handlerOf(proxy)!;
    if (handler.role === 'view') {
      return handler.isContainerRoot || showsInstance(handler) ? proxy : USUAL_COPY;
    }
    // The instance's own code may call the methods of a bag.
    if (!handler.isContainerRoot || handler.container === undefined) return USUAL_COPY;
    return handler.container.rebuild(
      this.graph.copy(handler.source, path.parent, path.key) as object,
      handler,
    );
  }

  /** The constructor needs finished fields. If they lead back to the instance, that link shows the original. */
  private madeByClass(instance: object, path: PathNode): object {
    this.graph.copies.set(instance, instance);
    const fields = this.graph.run(fieldsOf(instance), path.parent, path.key) as Dictionary;
    return remade(instance, fields, fields, [], path.path());
  }
}

/** Whether this is the view of an instance. It was passed as `readonly(x)`, or shows a copy already. */
export function showsInstance({ role, source }: Handler): boolean {
  return (
    role === 'view' &&
    !mayBeProxy(source as object) &&
    isHeldByReference(source as object, kindOf(source as object))
  );
}
