import type { Key } from './objects.js';

/** The step `[]`: one past the end of an array. */
export const APPEND: unique symbol = /* @__PURE__ */ Symbol('append');

const NEEDS_QUOTES = /[[\]\\\r\n]/;
const NEEDS_QUOTES_AFTER_DOT = /[.[\]\\\r\n]/;

/** Extends a path string by one key, in a spelling that the path parser reads back as that key. */
export function appendKey(prefix: string, key: Key, separator = '.'): string {
  if (typeof key !== 'string') return `${prefix}[${key === APPEND ? '' : String(key)}]`;
  const needsQuotes =
    separator === '.'
      ? NEEDS_QUOTES_AFTER_DOT.test(key)
      : NEEDS_QUOTES.test(key) || (key + separator).indexOf(separator) < key.length;
  if (needsQuotes || key === '') return `${prefix}[${JSON.stringify(key)}]`;
  return prefix === '' ? key : prefix + separator + key;
}

const shortened = (key: Key): Key =>
  typeof key === 'string' && key.length > 200 ? `${key.slice(0, 40)}…` : key;

const spell = (keys: readonly Key[]): string =>
  keys.reduce<string>((text, key) => appendKey(text, shortened(key)), '');

/** A path as error messages show it. The middle of a very long one is left out; `error.path` has it all. */
export function formatPath(path: readonly Key[]): string {
  if (path.length === 0) return 'the root';
  return path.length > 40 ? `${spell(path.slice(0, 8))} … ${spell(path.slice(-8))}` : spell(path);
}
