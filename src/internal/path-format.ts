import type { Key } from './objects.js';

/** The step `[]`: one past the end of an array. */
export const APPEND: unique symbol = /* @__PURE__ */ Symbol('append');

/** In the options `omit` and `secrets`, these steps stand for every item and every key. */
export const isWildcard = (key: Key): boolean => key === APPEND || key === '*';

/** A loop, which for a short key is several times faster than a regular expression. */
function isBare(key: string, separator: string): boolean {
  const first = separator.charCodeAt(0);
  for (let at = 0; at < key.length; at++) {
    const code = key.charCodeAt(at);
    // [, \, ], CR and LF.
    if ((code >= 0x5b && code <= 0x5d) || code === 0x0d || code === 0x0a) return false;
    if (code === first && (key + separator).startsWith(separator, at)) return false;
  }
  return key !== '';
}

/** Extends a path string by one key, in a spelling that the path parser reads back as that key. */
export function appendKey(prefix: string, key: Key, separator = '.'): string {
  if (typeof key === 'number') return `${prefix}[${key}]`;
  if (typeof key === 'symbol') return `${prefix}[${key === APPEND ? '' : String(key)}]`;
  if (!isBare(key, separator)) return `${prefix}[${JSON.stringify(key)}]`;
  return prefix === '' ? key : prefix + separator + key;
}

const shortened = (key: Key): Key =>
  typeof key === 'string' && key.length > 200 ? `${key.slice(0, 40)}…` : key;

/** Control characters, line separators, and the invisible ones that can reverse the text after them. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/gu;

export const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Text from outside, in a form that cannot forge a line of a log or steer a terminal. */
export const printable = (text: string): string => text.replace(UNPRINTABLE, unicodeEscape);

function appendForMessage(text: string, given: Key): string {
  const key = shortened(given);
  const needsQuotes = typeof key === 'string' && printable(key) !== key;
  return printable(needsQuotes ? `${text}[${JSON.stringify(key)}]` : appendKey(text, key));
}

const spell = (keys: readonly Key[]): string => keys.reduce(appendForMessage, '');

/** A path as error messages show it. The middle of a very long one is left out; `error.path` has it all. */
export function formatPath(path: readonly Key[]): string {
  if (path.length === 0) return 'the root';
  return path.length > 40 ? `${spell(path.slice(0, 8))} … ${spell(path.slice(-8))}` : spell(path);
}

/** A path as the key of a Map. An index and its text are the same step. */
export const idOf = (path: readonly Key[]): string => JSON.stringify(path.map(String));

/** The ids of the root, of each path above `path`, and of `path` itself. */
export const idsAlong = (path: readonly Key[]): string[] => [
  ...path.map((_, end) => idOf(path.slice(0, end))),
  idOf(path),
];
