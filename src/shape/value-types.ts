import { isObject, isReference, ownValue } from '../core/objects.js';
import { unwrap } from '../proxy/unwrap.js';
import { commonKindOf, kindOf } from '../values/kinds.js';

export type ScalarType = 'number' | 'bigint' | 'boolean' | 'date' | 'url';

/** `other` is a value that no text can give, such as a function or an instance. */
export type Type = ScalarType | 'string' | 'list' | 'object' | 'other';

const TYPE_BY_NAME: Record<string, Type | undefined> = {
  string: 'string',
  number: 'number',
  integer: 'number',
  bigint: 'bigint',
  boolean: 'boolean',
  date: 'date',
  url: 'url',
  array: 'list',
  object: 'object',
};

/** The type that a keyword or the name of a class stands for. */
export function typeNamed(name: unknown): Type | undefined {
  return ownValue(TYPE_BY_NAME, String(name).toLowerCase()) as Type | undefined;
}

/** The type of a value; none for `null` and `undefined`. */
export function typeOf(value: unknown): Type | undefined {
  if (value === null || value === undefined) return undefined;
  if (!isReference(value)) return TYPE_BY_NAME[typeof value] ?? 'other';
  const kind = commonKindOf(value);
  if (kind !== undefined) return TYPE_BY_NAME[kind];
  const source = unwrap(value);
  if (source !== value) return typeOf(source);
  return (isObject(source) && TYPE_BY_NAME[kindOf(source)]) || 'other';
}

const NOUNS: Record<Type, string> = {
  string: 'text',
  number: 'a number',
  bigint: 'a whole number',
  boolean: 'true or false',
  date: 'a date',
  url: 'a URL',
  list: 'an array',
  object: 'an object',
  other: 'a value that only code can give',
};

/** What a message calls a value, since it may not quote one. */
export function describeType(value: unknown): string {
  const type = typeOf(value);
  if (type === undefined) return 'null';
  if (type === 'other') return 'of another type';
  return type === 'boolean' || type === 'string' ? `a ${type}` : NOUNS[type];
}

export function mismatch(types: readonly Type[], found: string): string {
  if (types.length === 1 && types[0] === 'other') return 'it can only be set in code';
  const wanted = types.map((type) => NOUNS[type]).join(' or ') || NOUNS.string;
  return `it must be ${wanted}, but it is ${found}`;
}
