import { PathError } from '../core/errors.js';
import type { Key } from '../core/objects.js';
import type { PathNode } from '../core/path-node.js';
import { isReadonly } from '../proxy/is-readonly.js';
import type { Kind } from '../values/kinds.js';
import { isSecret } from '../values/secret.js';
import { BareBudget, copyBare } from './bare.js';
import { GraphCopier } from './graph-copier.js';
import type { Options } from './options-type.js';

class OptionsCopier extends GraphCopier {
  private readonly budget = new BareBudget();

  protected override shortCut(source: object): object | undefined {
    return this.budget.spendOn(source) && copyBare(source);
  }

  protected copyInstance(source: object, _kind: Kind, pathNode: PathNode): object {
    if (!isReadonly(source)) return source;
    const reason = "it is behind a view from another installed copy of nestbox; use that copy's toOptions()";
    throw new PathError('export', pathNode.path(), reason);
  }

  protected override copyKept(value: object, parent: PathNode | undefined, key: Key): unknown {
    return isSecret(value) ? this.copy(value.reveal(), parent, key) : value;
  }
}

/**
 * Anything, in the form that another library needs: writable copies of the data, the original of every class
 * instance and handle, and the value of every secret. It is the one deliberate way through a view.
 *
 * @example
 * const config = new ReadOnlyMap({ tls: { key: Buffer.from('k') } });
 * ArrayBuffer.isView(toOptions(config.tls).key); // => true
 */
export function toOptions<T>(value: T): Options<T> {
  return new OptionsCopier().run(value) as Options<T>;
}
