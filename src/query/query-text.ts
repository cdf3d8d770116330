import { indexOrEnd, type ParameterTree } from '../flat/parameter-tree.js';

/** A path or a scheme, or else a relative path before a `?`. The name in `active?=1` is none. */
const URL_START = /^(\/|[a-z][a-z\d+.-]*:\/\/|[^=&?[\]]+\?(?![=&]|$))/i;

export function queryOfText(text: string): string {
  return URL_START.test(text) ? queryOfUrl(text) : text;
}

export function queryOfUrl(url: string): string {
  const end = indexOrEnd(url, '#', 0);
  return url.slice(indexOrEnd(url, '?', 0), end);
}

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
export function addQueryText(tree: ParameterTree, query: string): void {
  // The next of each character is looked for only once it has been passed, so plain parameters cost no search.
  let [equals, plus, percent] = [-1, -1, -1];
  for (let start = query[0] === '?' ? 1 : 0, end; start < query.length; start = end + 1) {
    end = indexOrEnd(query, '&', start);
    if (end === start) continue;
    if (equals < start) equals = indexOrEnd(query, '=', start);
    if (plus < start) plus = indexOrEnd(query, '+', start);
    if (percent < start) percent = indexOrEnd(query, '%', start);
    const name = query.slice(start, Math.min(equals, end));
    const value = query.slice(equals + 1, end);
    const firstEscape = Math.min(plus, percent);
    tree.addPair(
      firstEscape < start + name.length ? decode(name) : name,
      firstEscape < end ? decode(value) : value,
    );
  }
}
