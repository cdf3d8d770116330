import { maxDepthOf, tooDeep } from '../core/limits.js';
import { type Dictionary, put } from '../core/objects.js';
import { choiceOption } from '../core/options.js';
import { decodeText, type JsonInput } from './decode.js';
import { explain, jsonError, positionAt, spellPosition } from './diagnosis.js';
import { Reader } from './reader.js';

/**
 * Options of `parse`, `parseLines` and `fromJSON`.
 *
 * @example
 * const options: ParseOptions = { comments: true, bigint: 'string' };
 * parse('[9007199254740993, /* an id *\/]', options); // => ['9007199254740993']
 */
export interface ParseOptions {
  /** What an integer past 2^53 becomes. Default `'bigint'`; `'number'` rounds it. */
  bigint?: 'bigint' | 'string' | 'number';
  /** Allows comments and trailing commas. */
  comments?: boolean;
  /** Levels of nesting. Default 1,000. */
  maxDepth?: number;
}

export function parseSettings(options: ParseOptions): Required<ParseOptions> {
  return {
    bigint: choiceOption('bigint', options.bigint, ['bigint', 'string', 'number']),
    comments: options.comments === true,
    maxDepth: maxDepthOf(options),
  };
}

/**
 * Reads JSON from text, or from bytes in UTF-8 or UTF-16 with or without a byte-order mark.
 * An integer past 2^53 becomes a bigint. A `JsonError` names the cause, the line and the column.
 *
 * @example
 * parse('{"id": 9007199254740993}'); // => { id: 9007199254740993n }
 */
export function parse<Result = unknown>(json: JsonInput, options: ParseOptions = {}): Result {
  return parseText(decodeText(json), parseSettings(options), 1) as Result;
}

/** The engine's parser is much the faster. Ours is for what it refuses or rounds. */
export function parseText(text: string, settings: Required<ParseOptions>, firstLine: number): unknown {
  try {
    const value: unknown = JSON.parse(text);
    if (isExact(value, settings.maxDepth)) return value;
  } catch {
    // Our reader either accepts the text or says what is wrong with it.
  }
  return readCarefully(text, settings, firstLine);
}

/** Whether a parsed value is within the depth limit, and has no number that may be a rounded integer. */
function isExact(value: unknown, levels: number): boolean {
  if (typeof value === 'number') return Math.abs(value) <= Number.MAX_SAFE_INTEGER;
  if (typeof value !== 'object' || value === null) return true;
  if (levels < 1) return false;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) if (!isExact(value[index], levels - 1)) return false;
  } else {
    for (const key in value) if (!isExact((value as Dictionary)[key], levels - 1)) return false;
  }
  return true;
}

function readCarefully(
  text: string,
  { bigint, comments, maxDepth }: Required<ParseOptions>,
  firstLine: number,
): unknown {
  const reader: Reader = new Reader(text, {
    allowsComments: comments,
    maxDepth,
    createObject: () => ({}),
    addMember: put,
    integer(digits) {
      const number = Number(digits);
      if (Number.isSafeInteger(number) || bigint === 'number') return number;
      return bigint === 'string' ? digits : BigInt(digits);
    },
    fail(fault, offset) {
      const position = positionAt(text, offset, firstLine);
      if (fault === 'depth') throw tooDeep('parse', reader.path(), maxDepth, spellPosition(position));
      throw jsonError(explain(fault, text, offset), reader.path(), position);
    },
  });
  return reader.read();
}
