import { commonKindOf, kindOf } from '../internal/kinds/kinds.js';
import { hasOwn } from '../internal/objects.js';
import { unwrap } from '../internal/proxies/unwrap.js';

const NOUNS = {
  string: 'text',
  number: 'a number',
  bigint: 'a whole number',
  boolean: 'true or false',
  date: 'a date',
  url: 'a URL',
  array: 'an array',
  object: 'an object',
  other: 'a value that only code can give',
};

/** `other` is a value that no text can give, such as a function or an instance. */
export type Type = keyof typeof NOUNS;

export type ScalarType = Exclude<Type, 'string' | 'array' | 'object' | 'other'>;

/** The type that a keyword or the name of a class stands for. */
export function typeNamed(given: unknown): Type | undefined {
  const name = String(given).toLowerCase();
  if (name === 'integer') return 'number';
  return name !== 'other' && hasOwn(NOUNS, name) ? (name as Type) : undefined;
}

/** The type of a value; none for `null` and `undefined`. */
export function typeOf(value: unknown): Type | undefined {
  if (typeof value === 'string') return 'string';
  if (typeof value === 'number') return 'number';
  const common = commonKindOf(value);
  if (common !== undefined) return common;
  const source = unwrap(value);
  if (source === null || source === undefined) return undefined;
  const name = kindOf(source) ?? typeof source;
  return name in NOUNS ? (name as Type) : 'other';
}

export function mismatch(types: readonly Type[], found: string): string {
  if (types.length === 1 && types[0] === 'other') return 'it can only be set in code';
  const wanted = types.map((type) => NOUNS[type]).join(' or ') || NOUNS.string;
  return `it must be ${wanted}, but it is ${found}`;
}
