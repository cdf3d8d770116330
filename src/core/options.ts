/** Reads an option that takes one of a few words. The first is the default. */
export function choiceOption<T extends string>(name: string, given: T | undefined, words: readonly T[]): T {
  if (given === undefined) return words[0]!;
  if (words.includes(given)) return given;
  throw new TypeError(`The option ${name} must be ${words.map((word) => `'${word}'`).join(' or ')}`);
}

export function flagOption(name: string, given: boolean | undefined): boolean {
  if (given === undefined || typeof given === 'boolean') return given === true;
  throw new TypeError(`The option ${name} must be true or false`);
}

export function limitOption(name: string, given: number | undefined, standard: number): number {
  if (given === undefined) return standard;
  if (typeof given === 'number' && given >= 0) return given;
  throw new TypeError(`The option ${name} must be a number, 0 or more`);
}

export function separatorOption(given: string | undefined, standard: string): string {
  if (given === undefined) return standard;
  if (typeof given === 'string' && /^[^[\]\\]+$/.test(given)) return given;
  throw new TypeError('The option separator must be a non-empty string without brackets or backslashes');
}
