import { matchFrom } from '../core/match-from.js';
import { TextBuilder } from '../core/text-builder.js';

/** What can be wrong with a text. Each dialect turns these into its own errors. */
export type Fault =
  | 'character'
  | 'control'
  | 'escape'
  | 'surrogate'
  | 'unclosed string'
  | 'unclosed comment'
  | 'wrong bracket'
  | 'trailing comma'
  | 'depth'
  | `expected ${'a value' | 'a name' | 'a colon' | 'a comma' | 'the end'}`;

export type Token = '{' | '}' | '[' | ']' | ':' | ',' | 'string' | 'scalar' | 'end';

/** Where the flavours of JSON differ in their tokens. */
export interface Lexicon {
  /** Comments and trailing commas. */
  readonly allowsComments: boolean;
  /** Whether half a surrogate pair is refused as an escape, and replaced by this as a character. */
  readonly replaceSurrogate?: () => string;
  integer(digits: string): unknown;
  /** What a number with a fraction or an exponent becomes. */
  readonly float?: ((value: number) => unknown) | undefined;
  fail(fault: Fault, offset: number): never;
}

const LITERAL = /true|false|null/y;
const NUMBER = /-?(?:0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?/y;
// oxlint-disable-next-line no-control-regex
const END_OF_RUN = /["\\\0-\x1f\ud800-\udfff]/g;
const UNICODE_ESCAPE = /\\u([\da-fA-F]{4})/y;
const LINE_END = /[\r\n]|$/g;
const ESCAPES: Record<string, string | undefined> = {
  '"': '"',
  '\\': '\\',
  '/': '/',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
};

const isLeading = (code: number): boolean => code >= 0xd800 && code <= 0xdbff;
const isTrailing = (code: number): boolean => code >= 0xdc00 && code <= 0xdfff;

/** Cuts a text into tokens. */
export class Scanner {
  /** Where the latest token starts. */
  start = 0;
  /** The value of the latest token, if it is a string or a scalar. */
  value: unknown;
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly lexicon: Lexicon,
  ) {}

  next(): Token {
    const { allowsComments } = this.lexicon;
    this.start = this.at = endOfBlanks(this.text, this.at, allowsComments);
    const character = this.text[this.at];
    if (character === '/' && allowsComments && this.text[this.at + 1] === '*') {
      this.lexicon.fail('unclosed comment', this.at);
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
    const [word] = number ?? this.match(LITERAL) ?? this.lexicon.fail('character', this.at);
    this.at += word.length;
    if (number === null) return JSON.parse(word);
    if (number[1] === undefined && number[2] === undefined) return this.lexicon.integer(word);
    return this.lexicon.float?.(Number(word)) ?? Number(word);
  }

  private readString(): string {
    const { text } = this;
    // Made at the first escape. Millions of them, joined with `+`, would take many times the memory of their text.
    let parts: TextBuilder | undefined;
    for (this.at++; ;) {
      const end = this.match(END_OF_RUN)?.index ?? this.lexicon.fail('unclosed string', this.start);
      const run = text.slice(this.at, end);
      this.at = end;
      if (text[end] === '"') {
        this.at++;
        return parts === undefined ? run : parts.toString() + run;
      }
      if (text[end]! < ' ') this.lexicon.fail('control', end);
      (parts ??= new TextBuilder()).add(
        run + (text[end] === '\\' ? this.readEscape() : this.readSurrogates()),
      );
    }
  }

  private readSurrogates(): string {
    const { text, at } = this;
    const isPair = isLeading(text.charCodeAt(at)) && isTrailing(text.charCodeAt(at + 1));
    this.at += isPair ? 2 : 1;
    return (isPair ? undefined : this.lexicon.replaceSurrogate?.()) ?? text.slice(at, this.at);
  }

  private readEscape(): string {
    const { at } = this;
    const simple = ESCAPES[this.text.charAt(at + 1)];
    if (simple !== undefined) {
      this.at += 2;
      return simple;
    }
    const code = this.readCodeUnit() ?? this.lexicon.fail('escape', at);
    if (this.lexicon.replaceSurrogate === undefined || !(isLeading(code) || isTrailing(code))) {
      return String.fromCharCode(code);
    }
    const trailing = this.readCodeUnit() ?? 0;
    return isLeading(code) && isTrailing(trailing)
      ? String.fromCharCode(code, trailing)
      : this.lexicon.fail('surrogate', at);
  }

  private readCodeUnit(): number | undefined {
    const escape = this.match(UNICODE_ESCAPE);
    if (escape === null) return undefined;
    this.at += escape[0].length;
    return parseInt(escape[1]!, 16);
  }
}

/** Whether a text has no token, but only white space and, if they are allowed, comments. */
export function isBlank(text: string, allowsComments: boolean): boolean {
  return endOfBlanks(text, 0, allowsComments) === text.length;
}

/** Stops at a comment that is not closed. */
export function endOfBlanks(text: string, start: number, allowsComments: boolean): number {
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
