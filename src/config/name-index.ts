import { editDistance } from '../internal/edit-distance.js';
import { remember } from '../internal/objects.js';

/** Keys and variables are compared by their letters and digits alone. */
export function lettersOf(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

/** In a shorter name, one typo makes another word. */
export const SHORTEST_NEAR_MISS = 4;

/** A long name is still told from other words with two typos. Past the upper bound, indexing them costs too much. */
const typosAllowed = (length: number): number => (length >= 8 && length <= 32 ? 2 : 1);

const LONGEST_WITH_TYPOS = 200;

/** The text, and all that is left of it when up to `count` characters are taken out. */
function remnantsOf(text: string, count: number, from = 0, found = new Set<string>()): Set<string> {
  found.add(text);
  for (let at = from; count > 0 && at < text.length && text.length <= LONGEST_WITH_TYPOS; at++) {
    remnantsOf(text.slice(0, at) + text.slice(at + 1), count - 1, at, found);
  }
  return found;
}

/** Finds the keys of one object by name, in a time that does not grow with their number. */
export class NameIndex {
  readonly longest: number = 0;
  private readonly byLetters = new Map<string, string[]>();
  /** Two names that are a few typos apart have a remnant in common. */
  private byRemnant: Map<string, string[]> | undefined;

  constructor(keys: Iterable<string>) {
    for (const key of new Set(keys)) {
      remember(this.byLetters, lettersOf(key), () => []).push(key);
      this.longest = Math.max(this.longest, key.length);
    }
  }

  has(letters: string): boolean {
    return this.byLetters.has(letters);
  }

  exact(letters: string): string[] {
    return this.byLetters.get(letters) ?? [];
  }

  /** The keys that `name` may be meant for: in another spelling, or but for a typo. */
  like(name: string): string[] {
    if (this.byLetters.size === 0) return [];
    const letters = lettersOf(name);
    return [...this.exact(letters), ...this.near(letters)];
  }

  /** Nearest first. */
  near(letters: string): string[] {
    if (this.byRemnant === undefined) {
      this.byRemnant = new Map();
      for (const name of this.byLetters.keys()) {
        for (const remnant of remnantsOf(name, typosAllowed(name.length))) {
          remember(this.byRemnant, remnant, () => []).push(name);
        }
      }
    }
    // Where names are dense, as numbered ones are, a few candidates are as good as all.
    const remnants = [...remnantsOf(letters, typosAllowed(letters.length))];
    const candidates = new Set(
      remnants.flatMap((remnant) => this.byRemnant!.get(remnant)?.slice(0, 4) ?? []),
    );
    return Array.from(candidates, (name) => ({ name, distance: editDistance(letters, name) }))
      .filter(({ name, distance }) => distance > 0 && distance <= typosAllowed(name.length))
      .sort((first, second) => first.distance - second.distance)
      .flatMap(({ name }) => this.exact(name));
  }
}
