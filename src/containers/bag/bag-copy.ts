import type { Key } from '../../core/objects.js';
import type { PathNode } from '../../core/path-node.js';
import type { Handler } from '../../proxy/handler.js';
import { readonly } from '../../readonly/readonly.js';
import { GraphCopier } from '../../tree/graph-copier.js';

/** For what is behind a view. An instance there was only lent, so it stays read-only. */
class LentCopier extends GraphCopier {
  protected copyInstance(source: object): object {
    return readonly(source);
  }
}

class BagCopier extends GraphCopier {
  private lent: LentCopier | undefined;

  protected copyInstance(source: object): object {
    return source;
  }

  protected override copyProxy(handler: Handler, parent: PathNode | undefined, key: Key): unknown {
    if (handler.role !== 'view') return super.copyProxy(handler, parent, key);
    return (this.lent ??= new LentCopier()).run(handler.source);
  }
}

/** A bag's own writable copy of data. Class instances are kept by reference. */
export function copyForBag(data: object): object {
  return new BagCopier().run(data) as object;
}
