import { maxDepthOf, tooDeep } from '../internal/limits.js';
import { type Dictionary, hasOwn, put } from '../internal/objects.js';
import { checkedOptions, FLAG, LIMIT, oneOf, type OptionRules } from '../internal/options.js';
import { decodeText, type JsonInput } from './decode.js';
import { explain, type Explanation, jsonError, positionAt, spellPosition } from './diagnosis.js';
import { Reader } from './reader.js';
import { openBrackets } from './scanner.js';

/**
 * Options of `parse`, `parseLines` and `fromJSON`.
 *
 * @example
 * const options: ParseOptions = { comments: true, bigint: 'string' };
 * parse('[9007199254740993, /* an id *\/]', options); // => ['9007199254740993']
 */
export interface ParseOptions {
  /** What an integer past 2^53 becomes: `'bigint'`, `'string'`, or `'number'`, which rounds it. Default `'bigint'`. */
  bigint?: 'bigint' | 'string' | 'number';
  /** Allows line comments, block comments and trailing commas. */
  comments?: boolean;
  /** How many levels deep the data may be. Default 1,000. */
  maxDepth?: number;
}

export const PARSE_OPTIONS: OptionRules<ParseOptions> = {
  bigint: /* @__PURE__ */ oneOf('bigint', 'string', 'number'),
  comments: FLAG,
  maxDepth: LIMIT,
};

/**
 * Reads JSON from a string, or from bytes in UTF-8. An integer that is too large for a number becomes a
 * bigint.
 *
 * @throws JsonError if the input is not JSON. It names the cause, the line and the column.
 * @throws LimitError if the data is nested too deeply.
 * @example
 * parse('{"id": 9007199254740993}'); // => { id: 9007199254740993n }
 */
export function parse<Result = unknown>(json: JsonInput, options?: ParseOptions): Result {
  const settings = checkedOptions('parse', options, PARSE_OPTIONS);
  return parseText(decodeText(json), settings) as Result;
}

// The engine has no limit on depth, and spends some hundred bytes on each level. A shorter text cannot do harm.
const LONGEST_UNCHECKED = 2 ** 20;

/** Where a text is one line of many: its number, and better words for some faults. */
export interface LineContext {
  readonly line: number;
  reword(explanation: Explanation): Explanation;
}

export function parseText(text: string, settings: ParseOptions, context?: LineContext): unknown {
  return parseByEngine(text, maxDepthOf(settings)) ?? readCarefully(text, settings, context);
}

/** The engine's parser is much the faster. This gives nothing for what it refuses or rounds, which is for our reader. */
export function parseByEngine(text: string, maxDepth: number): unknown {
  if (text.length > LONGEST_UNCHECKED && openBrackets(text, maxDepth) > maxDepth) return undefined;
  try {
    const value: unknown = JSON.parse(text);
    return isExact(value, maxDepth, text.includes('\\')) ? value : undefined;
  } catch {
    return undefined;
  }
}

function isExact(value: unknown, levels: number, hasEscapes: boolean): boolean {
  if (typeof value === 'number') return Math.abs(value) <= Number.MAX_SAFE_INTEGER;
  if (typeof value !== 'object' || value === null) return true;
  if (levels < 1) return false;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) {
      if (!isExact(value[index], levels - 1, hasEscapes)) return false;
    }
  } else {
    for (const key in value) {
      if (hasEscapes && key.includes('\\')) return false;
      if (!isExact((value as Dictionary)[key], levels - 1, hasEscapes)) return false;
    }
  }
  return true;
}

/** For a configuration, in which the second of two equal keys would silently take the place of the first. */
export function parseWithDistinctKeys(text: string, settings: ParseOptions): unknown {
  return readCarefully(text, { ...settings, refusesRepeats: true });
}

function readCarefully(
  text: string,
  settings: ParseOptions & { refusesRepeats?: true },
  context?: LineContext,
): unknown {
  const { bigint, comments = false } = settings;
  const maxDepth = maxDepthOf(settings);
  const reader: Reader = new Reader(text, {
    allowsComments: comments,
    maxDepth,
    createObject: () => ({}),
    addMember: put,
    isRepeated: settings.refusesRepeats && hasOwn,
    integer(digits) {
      const number = Number(digits);
      if (Number.isSafeInteger(number) || bigint === 'number') return number;
      return bigint === 'string' ? digits : BigInt(digits);
    },
    fail(fault, offset) {
      const position = positionAt(text, offset, context?.line ?? 1);
      if (fault === 'depth') throw tooDeep('parse', reader.path(), maxDepth, spellPosition(position));
      const explanation = explain(fault, text, offset);
      throw jsonError(context?.reword(explanation) ?? explanation, reader.path(), position);
    },
  });
  return reader.read();
}
