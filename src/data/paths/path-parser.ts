import { PathError } from '../../internal/errors.js';
import { MAX_DEPTH, pathTooLong } from '../../internal/limits.js';
import { type Key, toIndex } from '../../internal/objects.js';
import { APPEND } from '../../internal/path-format.js';

const OPEN = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE = 0x5d;

/** Splits `a.b[0]["x.y"]` into keys. The empty string is the root. */
export function parsePath(text: string, separator = '.', maxDepth = MAX_DEPTH): Key[] {
  const keys: Key[] = [];
  // Each reader adds one key, and gives the position after it.
  for (let at = 0; at < text.length;) {
    if (keys.length >= maxDepth) throw pathTooLong('follow', keys, maxDepth);
    if (text.charCodeAt(at) === OPEN) at = readBracket(text, at, keys);
    else if (keys.length === 0) at = readName(text, at, keys, separator);
    else if (isSeparatorAt(text, at, separator)) at = readName(text, at + separator.length, keys, separator);
    else throw malformed(`a ${separator} or [ is missing`, at, keys);
  }
  return keys;
}

function isSeparatorAt(text: string, at: number, separator: string): boolean {
  if (text.charCodeAt(at) !== separator.charCodeAt(0)) return false;
  return separator.length === 1 || text.startsWith(separator, at);
}

function readName(text: string, start: number, keys: Key[], separator: string): number {
  let at = start;
  let hasEscapes = false;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === OPEN) break;
    if (code === CLOSE) throw malformed('a ] has no [', at, keys);
    if (code === BACKSLASH) {
      at++;
      if (at === text.length) throw malformed('a backslash escapes nothing', at, keys);
      hasEscapes = true;
    } else if (isSeparatorAt(text, at, separator)) {
      // Environment names may start or end with `__`, so only a dot always separates.
      if (separator === '.' || (at > start && at + separator.length < text.length)) break;
    }
  }
  if (at === start) throw malformed('a key is empty', at, keys);
  const name = text.slice(start, at);
  keys.push(hasEscapes ? name.replace(/\\([^])/g, '$1') : name);
  return at;
}

function readBracket(text: string, open: number, keys: Key[]): number {
  if (text[open + 1] === '"' || text[open + 1] === "'") return readQuoted(text, open, keys);
  const close = text.indexOf(']', open);
  const inside = text.slice(open + 1, close);
  if (close < 0 || inside.includes('[')) throw malformed('a bracket is not closed', open, keys);
  if (inside === '') keys.push(APPEND);
  else keys.push(Number.isSafeInteger(toIndex(inside)) ? Number(inside) : inside);
  return close + 1;
}

/** An escape means what it does in JSON. Before any other character, the backslash is dropped. */
function readQuoted(text: string, open: number, keys: Key[]): number {
  const end = endOfQuoted(text, open + 1);
  if (text[end + 1] !== ']') throw malformed('a quote or its bracket is not closed', open, keys);
  const unescape = (escape: string, other?: string): string => other ?? JSON.parse(`"${escape}"`);
  keys.push(text.slice(open + 2, end).replace(/\\(?:[bfnrt]|u[\da-fA-F]{4}|([^]))/g, unescape));
  return end + 2;
}

function malformed(cause: string, at: number, keys: Key[]): PathError {
  const reason = `${cause} at character ${at + 1}; write a key with special characters as ["key"]`;
  return new PathError('read the path after', keys, reason);
}

/** Where the quote at `start` is closed, or the end of the text. A regular expression would overflow on a long one. */
export function endOfQuoted(text: string, start: number): number {
  const quote = text[start]!;
  for (let end = text.indexOf(quote, start + 1); end >= 0; end = text.indexOf(quote, end + 1)) {
    let backslashes = 0;
    while (text.charCodeAt(end - 1 - backslashes) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return end;
  }
  return text.length;
}
