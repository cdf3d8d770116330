import type { Handler } from '../../proxy/handler.js';
import { isReadonly } from '../../proxy/is-readonly.js';
import { handlerOf } from '../../proxy/unwrap.js';
import { GraphCopy, USUAL_COPY } from '../../tree/graph-copy.js';
import { isLive, type Kind } from '../../values/kinds.js';

/** A bag's own writable copy of data. Class instances are kept by reference. */
export function copyForBag(data: object): object {
  let behindViews: GraphCopy | undefined;
  let view: Handler | undefined;

  // An instance behind a view must stay read-only. Behind another installed copy's view, it is a view already.
  function protectInstance(value: object, kind: Kind | 'proxy'): unknown {
    if (kind === 'proxy' || !isLive(value, kind)) return USUAL_COPY;
    return isReadonly(value) ? value : view!.readonly!(value);
  }

  function replace(value: object): unknown {
    view = handlerOf(value);
    if (view?.role !== 'view') return USUAL_COPY;
    behindViews ??= new GraphCopy({ replace: protectInstance });
    return behindViews.run(view.source);
  }
  return new GraphCopy({ replace }).run(data) as object;
}
