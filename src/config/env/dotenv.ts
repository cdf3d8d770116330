import { indexOrEnd } from '../../data/flat/parameter-tree.js';
import { matchFrom } from '../../internal/match-from.js';

// The forms of a .env file are those that the dotenv package reads. It passes over any other line in silence.

/** An empty line or a comment. */
const NOTHING = /[^\S\n]*(?:#.*)?(?:\n|$)/y;
const NAME = /[^\S\n]*(?:export[^\S\n]+)?([\w.-]+)(?:[^\S\n]*=|:(?=\s))[^\S\n]*/y;
const BARE_VALUE = /[^#\n]*/y;

export interface DotEnv {
  readonly variables: Map<string, string>;
  /** The variables whose value dotenv and Compose read differently, each with the cause. */
  readonly doubts: Map<string, string>;
  /** What is wrong, by line. None quotes the line, which may hold a secret. */
  readonly faults: string[];
}

export function readDotEnv(content: string): DotEnv {
  const text = content.replace(/\r\n?/g, '\n');
  const result: DotEnv = { variables: new Map(), doubts: new Map(), faults: [] };
  for (let at = 0, line = 1; at < text.length;) {
    const { end, fault } = readEntry(text, at, result);
    if (fault !== undefined) result.faults.push(`line ${line} ${fault}`);
    const next = text.indexOf('\n', end) + 1 || text.length;
    for (; at < next; at++) if (text[at] === '\n') line++;
  }
  return result;
}

/** Reads what starts at a line, and gives a position in its last line. */
function readEntry(text: string, at: number, { variables, doubts }: DotEnv): { end: number; fault?: string } {
  if (matchFrom(NOTHING, text, at)) return { end: at };
  const [head, name] = matchFrom(NAME, text, at) ?? [];
  if (head === undefined) return { end: at, fault: 'is neither NAME=value nor a comment' };

  const start = at + head.length;
  const close = closingQuote(text, start);
  const value = close < 0 ? matchFrom(BARE_VALUE, text, start)![0].trim() : text.slice(start, close + 1);
  if (isQuote(value[0]) && !value.includes(value[0]!, 1)) {
    return { end: start, fault: 'opens a quote that is not closed at the end of a line' };
  }
  variables.set(name!, unquoted(value));
  const hasComment =
    close < 0 && /^[^\n#]*(?<!\s)#/.test(text.slice(start - 1, indexOrEnd(text, '\n', start)));
  const doubt = hasComment
    ? 'a # with no space before it, which only some take for a comment'
    : doubtAbout(value);
  if (doubt === undefined) doubts.delete(name!);
  else doubts.set(name!, doubt);
  return { end: Math.max(start, close) };
}

/** `value` still has its quotes. A `$` counts only before a brace or a name in capitals, since passwords have others. */
function doubtAbout(value: string): string | undefined {
  if (value[0] === "'") {
    return /\\'./s.test(value) ? 'an escaped quote, which only some read as one' : undefined;
  }
  if (/^`.*`$/s.test(value)) return 'backticks, which only some take for quotes';
  if (/\$(\{|[A-Z_][A-Z\d_]+\b)/.test(value)) return 'a reference to a variable, which only some expand';
  return value[0] === '"' && /\\[abftv0\\"$]./s.test(value)
    ? 'a backslash, which only some take for an escape'
    : undefined;
}

const isQuote = (character: string | undefined): boolean => /^["'`]$/.test(character ?? '');

/** The last quote that only a comment follows, up to the first that has no backslash before it. */
function closingQuote(text: string, start: number): number {
  const quote = text[start]!;
  let found = -1;
  if (!isQuote(quote)) return found;
  for (let at = text.indexOf(quote, start + 1); at >= 0; at = text.indexOf(quote, at + 1)) {
    if (matchFrom(NOTHING, text, at + 1)) found = at;
    if (text[at - 1] !== '\\') break;
  }
  return found;
}

function unquoted(value: string): string {
  const [quote] = value;
  const inner = isQuote(quote) && value.endsWith(quote!) ? value.slice(1, -1) : value;
  return quote === '"' ? inner.replaceAll('\\n', '\n').replaceAll('\\r', '\r') : inner;
}
