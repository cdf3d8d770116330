import { GraphCopy, type GraphRules, USUAL_COPY } from '../../data/copies/graph-copy.js';
import { LimitError } from '../../internal/errors.js';
import type { Kind } from '../../internal/kinds/class-facts.js';
import { isHeldByReference, kindOf } from '../../internal/kinds/kinds.js';
import { childrenOf } from '../../internal/kinds/records.js';
import { MAX_NODES } from '../../internal/limits.js';
import { isObject, type Key, put } from '../../internal/objects.js';
import { type Handler, mayBeProxy } from '../../internal/proxies/handler.js';
import { isViewOrFrozen } from '../../internal/proxies/roles.js';
import { handlerOf } from '../../internal/proxies/unwrap.js';
import type { View } from '../../views/view.js';

/** A bag's own writable copy of data. Class instances are kept by reference. */
export function copyForBag(data: object): object {
  let view: Handler | undefined;

  // An instance behind a view must stay read-only. Another installed copy has made it so already.
  function protectInstance(value: object, kind: Kind | 'proxy'): unknown {
    if (kind === 'proxy' || kind === 'handle' || !isHeldByReference(value, kind)) return USUAL_COPY;
    return isViewOrFrozen(value) ? value : ((view as View).membrane?.rootViewOf(value) ?? value);
  }

  let behindViews: GraphCopy | undefined;
  function replace(value: object): unknown {
    view = handlerOf(value);
    if (view?.role !== 'view') return USUAL_COPY;
    behindViews ??= new GraphCopy({ replace: protectInstance });
    return behindViews.run(view.source);
  }
  const graph = new GraphCopy({ replace });
  const copy = graph.run(data) as object;
  if (graph.hasMetRepeat || behindViews?.hasMetRepeat) separateRepeats(copy);
  return copy;
}

const isOwned = (value: unknown): value is object =>
  isObject(value) && !mayBeProxy(value) && !isHeldByReference(value, kindOf(value));

const KEEPING_VIEWS: GraphRules = { replace: (value, kind) => (kind === 'proxy' ? value : USUAL_COPY) };

/**
 * Gives each path its own copy of an object that stands at several, so that a write to one leaves the others alone.
 * The objects of one cycle stay together, and are copied as a whole.
 */
function separateRepeats(root: object): void {
  const { repeats, size } = repeatsIn(root);
  if (size > MAX_NODES) {
    const reason = `its shared parts come to more than ${MAX_NODES} objects; assign them to the bag instead, which keeps them shared`;
    throw new LimitError('copy', [], reason);
  }
  for (const { holder, key, child } of repeats) {
    const copy = new GraphCopy(KEEPING_VIEWS).run(child);
    if (kindOf(holder) === 'map') (holder as Map<unknown, unknown>).set(key, copy);
    else put(holder, key as Key, copy);
  }
}

interface Visit {
  readonly holder: object;
  readonly children: Iterator<[unknown, unknown], undefined>;
  /** Its position in `open`, and the lowest such position that it leads back to. */
  readonly position: number;
  lowest: number;
  /** The number of objects at and below it, once they are separated. */
  size: number;
  isClosed: boolean;
}

type Repeat = { holder: object; key: unknown; child: object };

/** The links to objects that were met before and are in no cycle with their holder, innermost first. It is Tarjan's search. */
function repeatsIn(root: object): { repeats: Repeat[]; size: number } {
  const repeats: Repeat[] = [];
  const visits = new Map<object, Visit>();
  /** The objects whose cycle is not complete yet. */
  const open: Visit[] = [];
  const path: Visit[] = [];
  function enter(holder: object): void {
    const children = (kindOf(holder) === 'set' ? [] : (childrenOf(holder) ?? [])).values();
    const visit = { holder, children, position: open.length, lowest: open.length, size: 1, isClosed: false };
    visits.set(holder, visit);
    open.push(visit);
    path.push(visit);
  }

  enter(root);
  for (let visit = path.at(-1); visit !== undefined; visit = path.at(-1)) {
    const { done, value } = visit.children.next();
    if (done) {
      path.pop();
      const parent = path.at(-1);
      if (parent === undefined) break;
      parent.lowest = Math.min(parent.lowest, visit.lowest);
      parent.size += visit.size;
      if (visit.lowest < visit.position) continue;
      for (const member of open.splice(visit.position)) {
        Object.assign(member, { isClosed: true, size: visit.size });
      }
    } else if (isOwned(value[1])) {
      const known = visits.get(value[1]);
      if (known === undefined) enter(value[1]);
      else if (!known.isClosed) visit.lowest = Math.min(visit.lowest, known.position);
      else {
        visit.size += known.size;
        repeats.push({ holder: visit.holder, key: value[0], child: value[1] });
      }
    }
  }
  return { repeats, size: visits.get(root)!.size };
}
