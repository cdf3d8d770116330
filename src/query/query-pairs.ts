import { isObject, tagOf } from '../core/objects.js';
import { isForm } from '../values/records.js';
import { maxParametersOf, type QueryLimits, tooManyParameters } from './query-tree.js';

function decode(text: string): string {
  const spaced = text.includes('+') ? text.replace(/\+/g, ' ') : text;
  if (!spaced.includes('%')) return spaced;
  try {
    return decodeURIComponent(spaced);
  } catch {
    // The platform's lenient reading: a stray percent sign stays, and bytes that are not UTF-8 become U+FFFD.
    return spaced.replace(/%[\da-f%]*/gi, (run) => new URLSearchParams(`a=${run}`).get('a')!);
  }
}

/** It stops at the first parameter too many, and never splits the rest. */
function pairsIn(query: string, maxParameters: number): [string, string][] {
  const pairs: [string, string][] = [];
  // The next of each character is looked for only once it has been passed, so plain parameters cost no search.
  let [equals, plus, percent] = [-1, -1, -1];
  for (let start = query[0] === '?' ? 1 : 0, end; start < query.length; start = end + 1) {
    end = indexOrEnd(query, '&', start);
    if (end === start) continue;
    if (pairs.length >= maxParameters) throw tooManyParameters(maxParameters);
    if (equals < start) equals = indexOrEnd(query, '=', start);
    if (plus < start) plus = indexOrEnd(query, '+', start);
    if (percent < start) percent = indexOrEnd(query, '%', start);
    const name = query.slice(start, Math.min(equals, end));
    const value = query.slice(equals + 1, end);
    const firstEscape = Math.min(plus, percent);
    pairs.push([
      firstEscape < start + name.length ? decode(name) : name,
      firstEscape < end ? decode(value) : value,
    ]);
  }
  return pairs;
}

function indexOrEnd(text: string, character: string, start: number): number {
  const index = text.indexOf(character, start);
  return index < 0 ? text.length : index;
}

export function pairsOfQuery(input: unknown, limits: QueryLimits): Iterable<[string, unknown]> {
  if (typeof input === 'string') return pairsIn(input, maxParametersOf(limits));
  if (isForm(input)) return input;
  if (isObject(input) && tagOf(input) === 'URL') return pairsOfQuery((input as URL).search, limits);
  throw new TypeError('parseQuery takes a query string, a URL, URLSearchParams or FormData');
}
