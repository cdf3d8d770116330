import { PathError } from '../../internal/errors.js';
import type { Kind } from '../../internal/kinds/class-facts.js';
import type { Binary, IsNominal, PairList, Untouched } from '../../internal/kinds/kind-types.js';
import { isHeldByReference } from '../../internal/kinds/kinds.js';
import { isSecret, type Secret } from '../../internal/kinds/secret.js';
import type { DataOf, Original } from '../../internal/kinds/types.js';
import type { PathNode } from '../../internal/path-node.js';
import { isViewOrFrozen, PRIVATE_COPY } from '../../internal/proxies/roles.js';
import { bareExtentOf, copyBare } from './bare.js';
import { Budget } from './budget.js';
import { GraphCopy, USUAL_COPY } from './graph-copy.js';

function replace(value: object, kind: Kind | 'proxy', path: PathNode, graph: GraphCopy): unknown {
  if (kind === 'proxy') return USUAL_COPY;
  const original = PRIVATE_COPY.noteOn(value);
  if (original !== undefined) return original;
  if (isSecret(value)) return graph.copy(value.reveal(), path.parent, path.key);
  if (kind === 'handle' || !isHeldByReference(value, kind) || !isViewOrFrozen(value)) return USUAL_COPY;
  const reason = "it is behind a view from another installed copy of nestbox; use that copy's toOptions()";
  throw new PathError('export', path.path(), reason);
}

/**
 * Makes a writable copy to pass to another library. The copy has the real class instances, and the real value of every
 * secret.
 *
 * @throws PathError for an instance behind a view that another installed copy of nestbox made.
 * @example
 * const config = new ReadOnlyMap({ tls: { key: Buffer.from('k') } });
 * ArrayBuffer.isView(toOptions(config.tls).key); // => true
 */
export function toOptions<T>(value: T): AsOptions<T> {
  let budget: Budget | undefined;
  function shortCut(source: object): object | undefined {
    const extent = bareExtentOf(source);
    if (extent === undefined) return undefined;
    budget ??= new Budget({});
    return budget.prepay(extent) ? copyBare(source) : undefined;
  }
  return new GraphCopy({ shortCut, replace }).run(value) as AsOptions<T>;
}

/** The plain, writable type that `toOptions` gives for `T`. */
export type AsOptions<T> = unknown extends T
  ? T
  : T extends Secret<infer Value>
    ? AsOptions<Value>
    : T extends Untouched
      ? T
      : OptionsObject<Original<DataOf<T>>>;

type OptionsObject<T> = T extends Date | RegExp | Binary | PairList
  ? T
  : IsNominal<T> extends true
    ? T
    : T extends ReadonlyMap<infer K, infer V>
      ? Map<AsOptions<K>, AsOptions<V>>
      : T extends ReadonlySet<infer V>
        ? Set<AsOptions<V>>
        : T extends readonly (infer Item)[]
          ? Item[] extends T
            ? AsOptions<Item>[]
            : { -readonly [K in keyof T]: AsOptions<T[K]> }
          : { -readonly [K in keyof T]: AsOptions<T[K]> };
