import { PathError } from '../core/errors.js';
import { isObject, type Key, methodOf } from '../core/objects.js';
import type { Place } from '../core/place.js';
import { unwrap, type Wrapper, wrapperOf } from '../core/wrapper.js';
import type { Kind } from '../values/kinds.js';
import { hasPrivateState } from '../values/private-state.js';
import type { DataOf, Writable } from '../values/types.js';
import { GraphCopier } from './graph-copier.js';

// Instances whose own clone() is running, in case it calls back.
const delegating = new Set<object>();

class Cloner extends GraphCopier {
  constructor(
    /** The containers being cloned, so that two which hold each other come to an end. */
    private readonly enclosing: readonly Wrapper[] = [],
  ) {
    super();
  }

  cloneContainer(wrapper: Wrapper, parent?: Place, key?: Key): object {
    const data = new Cloner([...this.enclosing, wrapper]).run(wrapper.source, parent, key);
    return wrapper.container!.rebuild(data as object, wrapper);
  }

  protected override copyWrapper(wrapper: Wrapper, parent: Place | undefined, key: Key): unknown {
    if (!wrapper.isContainerRoot || this.enclosing.includes(wrapper)) {
      return super.copyWrapper(wrapper, parent, key);
    }
    return this.copies.get(wrapper) ?? this.remember(wrapper, this.cloneContainer(wrapper, parent, key));
  }

  protected copyInstance(source: object, kind: Kind, place: Place): object {
    if (!hasPrivateState(source)) return this.copyWithState(source, kind, place);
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
    throw new PathError('clone', place.path(), `it has private state; ${advice}`);
  }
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
  const wrapper = wrapperOf(value);
  const cloner = new Cloner();
  return (wrapper?.container === undefined ? cloner.run(value) : cloner.cloneContainer(wrapper)) as Cloned<T>;
}
