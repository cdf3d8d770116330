import { handlerOf } from '../../proxy/unwrap.js';
import { readonly } from '../../readonly/readonly.js';
import { GraphCopy, type GraphRules, USUAL_COPY } from '../../tree/graph-copy.js';
import { isLive } from '../../values/kinds.js';

/** An instance behind a view was only lent, so it must not become writable. */
const BEHIND_VIEW: GraphRules = {
  replace: (value, kind) => (kind !== 'proxy' && isLive(value, kind) ? readonly(value) : USUAL_COPY),
};

/** A bag's own writable copy of data. Class instances are kept by reference. */
export function copyForBag(data: object): object {
  let behindViews: GraphCopy | undefined;
  function replace(value: object): unknown {
    const handler = handlerOf(value);
    if (handler?.role !== 'view') return USUAL_COPY;
    behindViews ??= new GraphCopy(BEHIND_VIEW);
    return behindViews.run(handler.source);
  }
  return new GraphCopy({ replace }).run(data) as object;
}
