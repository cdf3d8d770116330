import { PathError } from '../core/errors.js';
import { MAX_DEPTH, pathTooLong } from '../core/limits.js';
import { type Key, toIndex } from '../core/objects.js';

/** The step `[]`: one past the end of an array. */
export const APPEND: unique symbol = /* @__PURE__ */ Symbol('append');

const QUOTED_KEY = /"((?:[^"\\]|\\[^])*)"\]|'((?:[^'\\]|\\[^])*)'\]/y;
const ESCAPED_CONTROLS: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

/** Splits `a.b[0]["x.y"]` into keys. The empty string is the root. */
export function parsePath(text: string, separator = '.', maxDepth = MAX_DEPTH): Key[] {
  const keys: Key[] = [];
  let at = 0;

  function malformed(reason: string): PathError {
    return new PathError(
      'read the path after',
      keys,
      `${reason} at character ${at + 1}; write an odd key as ["key"]`,
    );
  }

  function readName(): string {
    let name = '';
    for (; at < text.length && text[at] !== '['; at++) {
      // Environment names may start or end with `__`, so only a dot always separates.
      const canSeparate = separator === '.' || (name !== '' && at + separator.length < text.length);
      if (canSeparate && text.startsWith(separator, at)) break;
      if (text[at] === ']') throw malformed('a ] has no [');
      if (text[at] === '\\' && ++at === text.length) throw malformed('a backslash escapes nothing');
      name += text[at];
    }
    if (name === '') throw malformed('a key is empty');
    return name;
  }

  function readBracket(): Key {
    QUOTED_KEY.lastIndex = at + 1;
    const quoted = QUOTED_KEY.exec(text);
    if (quoted !== null) {
      at = QUOTED_KEY.lastIndex;
      return unescapeKey(quoted[1] ?? quoted[2]!);
    }
    const end = text.indexOf(']', at);
    const inside = text.slice(at + 1, end);
    if (end < 0 || /^["']|\[/.test(inside)) throw malformed('a bracket or quote is not closed');
    at = end + 1;
    if (inside === '') return APPEND;
    return Number.isSafeInteger(toIndex(inside)) ? Number(inside) : inside;
  }

  while (at < text.length) {
    if (keys.length >= maxDepth) throw pathTooLong('follow', keys, maxDepth);
    if (text[at] === '[') {
      keys.push(readBracket());
      continue;
    }
    if (keys.length > 0) {
      if (!text.startsWith(separator, at)) throw malformed(`a ${separator} or [ is missing`);
      at += separator.length;
    }
    keys.push(readName());
  }
  return keys;
}

function unescapeKey(text: string): string {
  return text.replace(/\\(?:u([\da-fA-F]{4})|([^]))/g, (_, code: string | undefined, character: string) =>
    code === undefined ? (ESCAPED_CONTROLS[character] ?? character) : String.fromCharCode(parseInt(code, 16)),
  );
}
