import type { IsShared } from '../data/copies/graph-copy.js';
import { MAP_KEY } from '../internal/kinds/builtins.js';
import { kindOf } from '../internal/kinds/kinds.js';
import { isObject, type Key, ownValue } from '../internal/objects.js';
import { isUnchangingCopy } from '../internal/proxies/roles.js';
import { unwrap } from '../internal/proxies/unwrap.js';
import { isSparse } from '../internal/sparse.js';

/** After this many searches through an old array, a Set of its items is the faster way. */
const MOST_SEARCHES = 16;

/**
 * Finds what a changed array, Map, Set or object has taken over from the frozen one that it replaces. That is frozen
 * already, so `[...lines, line]` costs a look at one line and not at all of them.
 */
export class OldParts {
  /** For an object in the new value: the frozen one that stood in its place. */
  private readonly replaced = new Map<object, unknown>();

  constructor(value: object, before: unknown) {
    this.replaced.set(value, before);
  }

  sharedIn(source: object): IsShared | undefined {
    const old = unwrap(this.replaced.get(source));
    if (!isObject(old) || !isUnchangingCopy(old)) return undefined;
    const kind = kindOf(old);
    if (kind !== kindOf(source)) return undefined;
    const entries = old as Map<unknown, unknown>;
    if (kind === 'set') return (item) => entries.has(item);
    const isElsewhere = Array.isArray(old) ? searchIn(old) : () => false;
    return (child, key) => {
      if (key === MAP_KEY) return entries.has(child);
      const inPlace = kind === 'map' ? entries.get(key) : ownValue(old, key as Key);
      if (inPlace === child || isElsewhere(child, key as number)) return true;
      if (isObject(inPlace)) this.replaced.set(child, inPlace);
      return false;
    };
  }
}

/** Items mostly move together, as after a filter. So the search starts where the one before would suggest. */
function searchIn(items: unknown[]): (item: object, index: number) => boolean {
  let shift = 0;
  let searches = 0;
  let all: Set<unknown> | undefined;
  return (item, index) => {
    if (items[index + shift] === item) return true;
    if (isSparse(items)) return false;
    if (++searches > MOST_SEARCHES) return (all ??= new Set(items)).has(item);
    const found = items.indexOf(item);
    if (found >= 0) shift = found - index;
    return found >= 0;
  };
}
