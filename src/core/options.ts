import { editDistance } from './edit-distance.js';
import type { Dictionary } from './objects.js';

/** Reads an option that takes one of a few words. The first is the default. */
export function choiceOption<T extends string>(name: string, given: T | undefined, words: readonly T[]): T {
  if (given === undefined) return words[0]!;
  if (words.includes(given)) return given;
  throw new TypeError(`The option ${name} must be ${words.map((word) => `'${word}'`).join(' or ')}`);
}

export function flagOption(name: string, given: boolean | undefined): boolean {
  checkOption(name, given === undefined || typeof given === 'boolean', 'be true or false');
  return given === true;
}

export function limitOption(name: string, given: number | undefined, standard: number): number {
  if (given === undefined) return standard;
  checkOption(name, typeof given === 'number' && given >= 0, 'be a number, 0 or more');
  return given;
}

export function separatorOption(given: string | undefined, standard: string): string {
  if (given === undefined) return standard;
  const isValid = typeof given === 'string' && /^[^[\]\\]+$/.test(given);
  checkOption('separator', isValid, 'be a non-empty string without brackets or backslashes');
  return given;
}

export function checkOption(name: string, isValid: boolean, demand: string): asserts isValid {
  if (!isValid) throw new TypeError(`The option ${name} must ${demand}`);
}

/** Refuses a name that is one typo away from an option that is not given. Any other extra key is ignored. */
export function checkOptionNames(caller: string, options: object, known: readonly string[]): void {
  for (const name of Object.keys(options)) {
    if (known.includes(name)) continue;
    const isMeant = (option: string): boolean =>
      (options as Dictionary)[option] === undefined &&
      editDistance(name.toLowerCase(), option.toLowerCase()) <= 1;
    const meant = known.find(isMeant);
    if (meant !== undefined) throw new TypeError(`${caller} has no option ${name}; did you mean ${meant}?`);
  }
}
