import { type Key, toIndex } from '../../internal/objects.js';
import type { Sort } from '../../schema/sorts.js';

/** Decides what a missing key in a bag reads as, and what a write through it creates. */
export interface Layout {
  /** What belongs here. A key of the sort `single` or `nothing` reads as `undefined`, and any other as a placeholder. */
  readonly sort: Sort;
  /** The keys that a schema names here. Without a schema there is no such set. */
  readonly keys?: ReadonlySet<string>;
  /** Whether an array that index 0 begins may still turn into an object. */
  readonly isTentative?: boolean;
  /** A number asks for the item of an array. */
  child(key: Key): Layout;
  hasSameBranches?(other: Layout): boolean;
}

/** A plain bag. */
export const LIKE_PHP: Layout = { sort: 'either', isTentative: true, child: () => LIKE_PHP };

/** `autoArrays: false`. Only `set` can begin an array here. */
export const OBJECTS: Layout = { sort: 'object', isTentative: true, child: () => OBJECTS };

/** `autoArrays: true`, and whatever a schema leaves open. */
export const AUTO_ARRAYS: Layout = { sort: 'either', child: () => AUTO_ARRAYS };

export const hasSchema = (layout: Layout): boolean =>
  layout !== LIKE_PHP && layout !== OBJECTS && layout !== AUTO_ARRAYS;

export function areAlike(first: Layout, second: Layout): boolean {
  return first === second || (hasSchema(second) && first.hasSameBranches?.(second) === true);
}

/** Whether a missing value becomes an array when `key` is written into it. */
export function becomesArray({ sort }: Layout, key: Key): boolean {
  return sort === 'array' || (sort === 'either' && key === '0');
}

/** Where a schema takes anything, it has nothing more to say. */
export function layoutFor(part: Layout): Layout {
  return part.sort === 'anything' ? AUTO_ARRAYS : part;
}

export function layoutBelow(layout: Layout, key: Key, isInArray: boolean): Layout {
  if (!hasSchema(layout)) return layout;
  return layoutFor(layout.child(isInArray ? (toIndex(key) ?? key) : key));
}
