import { LimitError } from '../core/errors.js';
import type { Key } from '../core/objects.js';
import { limitOption } from '../core/options.js';

const MAX_KEY_CHARS = 100_000_000;

// V8 hashes a longer name by its length alone, so that many of them take quadratic time.
export const LONGEST_HASHED = 16_383;
const LONG_KEY_WEIGHT = 10;

/** Counts the characters of flat names. Each repeats those of its parents, so they can far outgrow the data. */
export class KeyBudget {
  private readonly limit: number;
  spent = 0;

  constructor(maxKeyChars: number | undefined) {
    this.limit = limitOption('maxKeyChars', maxKeyChars, MAX_KEY_CHARS);
  }

  /** Takes a name, and tells whether it was within the limit. */
  spend(name: string): boolean {
    const { length } = name;
    return (this.spent += length > LONGEST_HASHED ? length * LONG_KEY_WEIGHT : length) <= this.limit;
  }

  canAfford(characters: number): boolean {
    return this.spent + characters <= this.limit;
  }

  refusal(operation: string, path: Key[]): LimitError {
    const reason = `the flat keys have more than ${this.limit} characters in all; use shorter names, or raise maxKeyChars`;
    return new LimitError(operation, path, reason);
  }
}
