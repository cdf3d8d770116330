import { endOfQuoted } from '../data/paths/path-parser.js';
import { matchFrom } from '../internal/match-from.js';
import type { Fault } from './diagnosis.js';

export type Token = '{' | '}' | '[' | ']' | ':' | ',' | 'string' | 'scalar' | 'end';

/** A flavour of JSON: its tokens, and what its values become. */
export interface Dialect {
  readonly maxDepth: number;
  /** Comments and trailing commas. */
  readonly allowsComments: boolean;
  /** Whether half a surrogate pair is refused as an escape, and replaced by this as a character. */
  readonly replaceSurrogate?: () => string;
  integer(digits: string): unknown;
  /** What a number with a fraction or an exponent becomes. */
  readonly float?: ((value: number) => unknown) | undefined;
  createObject(): object;
  addMember(holder: object, name: string, value: unknown): void;
  /** Set where an object may not have a key twice. */
  readonly isRepeated?: ((holder: object, name: string) => boolean) | undefined;
  fail(fault: Fault, offset: number): never;
}

const LITERAL = /true|false|null/y;
const NUMBER = /-?(?:0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?/y;
// With the u flag, a whole surrogate pair is one character and does not match.
const LONE_SURROGATES = /[\ud800-\udfff]/gu;
// oxlint-disable-next-line no-control-regex
const END_OF_RUN = /["\\\0-\x1f\ud800-\udfff]/gu;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const ESCAPED_SURROGATE = /\\u[dD][89a-fA-F]/y;
const ESCAPED_PAIR = /\\u[dD][89abAB]..\\u[dD][c-fC-F][\da-fA-F]{2}/y;
const LINE_END = /[\r\n]|$/g;

/** Cuts a text into tokens. */
export class Scanner {
  /** Where the latest token starts. */
  start = 0;
  /** The value of the latest token, if it is a string or a scalar. */
  value: unknown;
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
  ) {}

  next(): Token {
    const { allowsComments } = this.dialect;
    this.start = this.at = endOfBlanks(this.text, this.at, allowsComments);
    const character = this.text[this.at];
    if (character === '/' && allowsComments && this.text[this.at + 1] === '*') {
      this.dialect.fail('unclosed comment', this.at);
    }
    if (character === undefined) return 'end';
    if ('{}[]:,'.includes(character)) {
      this.at++;
      return character as Token;
    }
    this.value = character === '"' ? this.readString() : this.readScalar();
    return character === '"' ? 'string' : 'scalar';
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    return matchFrom(pattern, this.text, this.at);
  }

  private readScalar(): unknown {
    const number = this.match(NUMBER);
    const [word] = number ?? this.match(LITERAL) ?? this.dialect.fail('character', this.at);
    this.at += word.length;
    if (number === null) return JSON.parse(word);
    if (number[1] === undefined && number[2] === undefined) return this.dialect.integer(word);
    return this.dialect.float?.(Number(word)) ?? Number(word);
  }

  /** Only checks the string. The engine then reads its escapes. */
  private readString(): string {
    const { text, start, dialect } = this;
    let replacement: string | undefined;
    for (this.at++; ;) {
      this.at = this.match(END_OF_RUN)?.index ?? dialect.fail('unclosed string', start);
      const character = text[this.at]!;
      if (character === '"') break;
      if (character < ' ') dialect.fail('control', this.at);
      if (character !== '\\') replacement = dialect.replaceSurrogate?.();
      this.at += character === '\\' ? this.escapeLength() : 1;
    }
    const written = text.slice(start + 1, this.at++);
    const valid = replacement === undefined ? written : written.replace(LONE_SURROGATES, replacement);
    return valid.includes('\\') ? JSON.parse(`"${valid}"`) : valid;
  }

  private escapeLength(): number {
    const { dialect, at } = this;
    const [escape] = this.match(ESCAPE) ?? dialect.fail('escape', at);
    if (dialect.replaceSurrogate === undefined || !this.match(ESCAPED_SURROGATE)) return escape.length;
    return this.match(ESCAPED_PAIR)?.[0].length ?? dialect.fail('surrogate', at);
  }
}

/** Whether a text has no token, but only white space and, if they are allowed, comments. */
export function isBlank(text: string, allowsComments: boolean): boolean {
  return endOfBlanks(text, 0, allowsComments) === text.length;
}

/** Stops at a comment that is not closed. */
function endOfBlanks(text: string, start: number, allowsComments: boolean): number {
  for (let at = start; ;) {
    const character = text[at];
    if (character === ' ' || character === '\n' || character === '\r' || character === '\t') {
      at++;
    } else if (character !== '/' || !allowsComments) {
      return at;
    } else if (text[at + 1] === '/') {
      at = matchFrom(LINE_END, text, at)!.index;
    } else {
      const end = text[at + 1] === '*' ? text.indexOf('*/', at + 2) : -1;
      if (end < 0) return at;
      at = end + 2;
    }
  }
}

/**
 * How many brackets are open at the end of a text, without building its data. It stops as soon as that is
 * more than `limit`. Comments are passed over, whether they are allowed or not.
 */
export function openBrackets(text: string, limit = Infinity): number {
  let depth = 0;
  for (let at = 0; at < text.length && depth <= limit; at++) {
    const code = text.charCodeAt(at);
    if (code === 0x22) at = endOfQuoted(text, at);
    else if (code === 0x5b || code === 0x7b) depth++;
    else if (code === 0x5d || code === 0x7d) depth--;
    else if (code === 0x2f) at = Math.max(at, endOfBlanks(text, at, true) - 1);
  }
  return depth;
}
