import { type Batch, batchOf, freezeAndMark, isFrozenCopy } from '../core/frozen-mark.js';
import { isPlainData, kindOf } from '../values/kinds.js';
import { isObject, type Key } from '../core/objects.js';
import type { Place } from '../core/place.js';
import type { DataOf, DeepReadonly } from '../values/types.js';
import { type Wrapper, wrapperOf } from '../core/wrapper.js';
import { GraphCopier } from '../tree/graph-copier.js';
import { ViewScope } from './scope.js';
import { viewOf } from './view.js';

/** Guards what `Object.freeze` cannot: the built-ins and class instances inside a frozen copy. */
class FrozenScope extends ViewScope {
  override admit(value: object, parent?: Place, key?: Key): unknown {
    return isFrozenCopy(value) ? value : super.admit(value, parent, key);
  }
}

/** Whether a frozen object that is met on the way is taken over as it is. */
type Sharing = (batch: Batch) => boolean;

export class Freezer extends GraphCopier {
  private readonly batch: Batch = { holdsViews: false };
  private scope: FrozenScope | undefined;

  constructor(private readonly shares: Sharing) {
    super();
  }

  freeze(value: unknown): unknown {
    return this.enclose(this.run(value));
  }

  protected override isShared(source: object): boolean {
    const batch = batchOf(source);
    if (batch === undefined || !this.shares(batch)) return false;
    this.batch.holdsViews ||= batch.holdsViews;
    return true;
  }

  protected override copyWrapper(wrapper: Wrapper, parent: Place | undefined, key: Key): unknown {
    const isSealed = wrapper.role === 'view' && wrapper.isContainerRoot;
    return isSealed && parent !== undefined ? wrapper.face : super.copyWrapper(wrapper, parent, key);
  }

  protected copyInstance(source: object): object {
    return source;
  }

  protected override finish(copy: object): void {
    freezeAndMark(copy, this.batch);
  }

  /** Puts a view in front of whatever will not be frozen. */
  protected override enclose(copy: unknown, parent?: Place, key?: Key): unknown {
    if (!isObject(copy)) return copy;
    const kind = kindOf(copy);
    if (kind === 'opaque' || (wrapperOf(copy) === undefined && isPlainData(copy, kind))) return copy;
    this.batch.holdsViews = true;
    return (this.scope ??= new FrozenScope()).protect(copy, parent, key);
  }
}

/**
 * A deep copy that is really frozen, and so reads at native speed. Maps, dates and class instances inside it,
 * which `Object.freeze` cannot protect, are behind views.
 *
 * @example
 * const limits = frozen({ retry: { max: 3 } });
 * Object.isFrozen(limits.retry); // => true
 */
export function frozen<T>(value: T): DeepReadonly<DataOf<T>>;
export function frozen(value: unknown): unknown {
  const view = viewOf(value);
  if (isFrozenCopy(value) || view?.scope instanceof FrozenScope) return value;
  if (isFrozenCopy(view?.source)) return view!.source;
  return new Freezer((batch) => !batch.holdsViews).freeze(value);
}
