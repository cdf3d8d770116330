import type { Key } from '../../core/objects.js';
import { idOf } from '../../core/path-format.js';
import type { Target } from './variable-names.js';

/** A variable with the key that it sets. */
export interface Assignment extends Omit<Target, 'isAlias'> {
  readonly origin: string;
  readonly value: unknown;
  /** A higher one wins. It rises from file to file, and within one from the aliases to the prefixed names. */
  readonly rank: number;
}

export const isBlank = (value: unknown): boolean => typeof value === 'string' && value.trim() === '';

/** The assignments that count, in the order in which to lay them. */
export function inOrder(all: readonly Assignment[]): Assignment[] {
  if (all.every(({ rank }) => rank === all[0]!.rank)) return all.toSorted(parentsFirst);

  // Blank text may be "not given", so it leaves the one before it in force.
  const ranks = new Map<string, number>();
  for (const { path, value, rank } of all) {
    if (!isBlank(value)) ranks.set(idOf(path), Math.max(rank, ranks.get(idOf(path)) ?? 0));
  }
  const isOutranked = (path: readonly Key[], rank: number): boolean => (ranks.get(idOf(path)) ?? 0) > rank;

  const turns = all
    .filter(({ path, rank }) => !isOutranked(path, rank))
    .map((assignment) => {
      const { path, rank } = assignment;
      const isBelowHigher = path.some((_, depth) => depth > 0 && isOutranked(path.slice(0, depth), rank));
      return { assignment, turn: isBelowHigher ? rank : Number.MAX_SAFE_INTEGER };
    });
  turns.sort(
    (first, second) => first.turn - second.turn || parentsFirst(first.assignment, second.assignment),
  );
  return turns.map(({ assignment }) => assignment);
}

/** The environment has no order. So a whole list comes before its items, and the items by their numbers. */
function parentsFirst(first: Assignment, second: Assignment): number {
  const depth = first.path.findIndex((key, index) => key !== second.path[index]);
  if (depth < 0 || depth >= second.path.length) {
    return first.path.length - second.path.length || first.rank - second.rank;
  }
  return (first.path[depth] as number) < (second.path[depth] as number) ? -1 : 1;
}
