import { PathError } from '../core/errors.js';
import { MAX_DEPTH, pathTooLong } from '../core/limits.js';
import { type Key, toIndex } from '../core/objects.js';
import { APPEND } from '../core/path-format.js';

const ESCAPED_CONTROLS: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

const OPEN = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE = 0x5d;

class PathParser {
  /** When a collection finds no instance alive, V8 discards the code that it optimised for them. */
  static readonly specimen: PathParser = new PathParser('', '.');

  private readonly keys: Key[] = [];
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly separator: string,
  ) {}

  parse(maxDepth: number): Key[] {
    const { text, keys, separator } = this;
    while (this.at < text.length) {
      if (keys.length >= maxDepth) throw pathTooLong('follow', keys, maxDepth);
      if (text.charCodeAt(this.at) === OPEN) {
        keys.push(this.readBracket());
        continue;
      }
      if (keys.length > 0) {
        if (!this.isSeparatorAt(this.at)) throw this.malformed(`a ${separator} or [ is missing`);
        this.at += separator.length;
      }
      keys.push(this.readName());
    }
    return keys;
  }

  private isSeparatorAt(at: number): boolean {
    const { text, separator } = this;
    return (
      text.charCodeAt(at) === separator.charCodeAt(0) &&
      (separator.length === 1 || text.startsWith(separator, at))
    );
  }

  private readName(): string {
    const { text, separator, at: start } = this;
    let hasEscapes = false;
    for (; this.at < text.length; this.at++) {
      const code = text.charCodeAt(this.at);
      if (code === OPEN) break;
      if (code === CLOSE) throw this.malformed('a ] has no [');
      if (code === BACKSLASH) {
        if (++this.at === text.length) throw this.malformed('a backslash escapes nothing');
        hasEscapes = true;
      } else if (this.isSeparatorAt(this.at)) {
        // Environment names may start or end with `__`, so only a dot always separates.
        if (separator === '.' || (this.at > start && this.at + separator.length < text.length)) break;
      }
    }
    if (this.at === start) throw this.malformed('a key is empty');
    const name = text.slice(start, this.at);
    return hasEscapes ? name.replace(/\\([^])/g, '$1') : name;
  }

  private readBracket(): Key {
    const { text } = this;
    const start = this.at + 1;
    if (text[start] === '"' || text[start] === "'") return this.readQuoted();
    const end = text.indexOf(']', start);
    const inside = text.slice(start, end);
    if (end < 0 || inside.includes('[')) throw this.malformed('a bracket is not closed');
    this.at = end + 1;
    if (inside === '') return APPEND;
    return Number.isSafeInteger(toIndex(inside)) ? Number(inside) : inside;
  }

  private readQuoted(): string {
    const { text } = this;
    const start = this.at + 2;
    const end = endOfQuoted(text, start - 1);
    if (text[end + 1] !== ']') throw this.malformed('a quote or its bracket is not closed');
    this.at = end + 2;
    return unescapeKey(text.slice(start, end));
  }

  private malformed(reason: string): PathError {
    return new PathError(
      'read the path after',
      this.keys,
      `${reason} at character ${this.at + 1}; write a key with special characters as ["key"]`,
    );
  }
}

/** Splits `a.b[0]["x.y"]` into keys. The empty string is the root. */
export function parsePath(text: string, separator = '.', maxDepth = MAX_DEPTH): Key[] {
  return new PathParser(text, separator).parse(maxDepth);
}

function unescapeKey(text: string): string {
  return text.replace(/\\(?:u([\da-fA-F]{4})|([^]))/g, (_, code: string | undefined, character: string) =>
    code === undefined ? (ESCAPED_CONTROLS[character] ?? character) : String.fromCharCode(parseInt(code, 16)),
  );
}

/** Where the quote at `start` is closed, or the end of the text. A regular expression would overflow on a long one. */
export function endOfQuoted(text: string, start: number): number {
  for (let end = start; (end = text.indexOf(text[start]!, end + 1)) >= 0;) {
    let backslashes = 0;
    while (text.charCodeAt(end - 1 - backslashes) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return end;
  }
  return text.length;
}
