import { limitOption } from '../core/options.js';
import { unwrap } from '../core/wrapper.js';
import { isBytes, type JsonInput } from './decode.js';
import { LineSplitter } from './line-splitter.js';
import { type ParseOptions, parseSettings, parseText } from './parse.js';
import { iterableOf, type Source } from './source.js';

const MAX_LINE_LENGTH = 64 * 1024 * 1024;
const BLANK = /^[ \t\r]*$/;
const ONLY_COMMENTS = /^[ \t\r]*(\/\*((?!\*\/).)*\*\/[ \t\r]*)*(\/\/.*)?$/;

/**
 * Options of `parseLines`.
 *
 * @example
 * const options: ParseLinesOptions = { maxLineLength: 4 };
 * await parseLines('"too long"', options).next(); // throws LimitError
 */
export interface ParseLinesOptions extends ParseOptions {
  /** Characters in one line. Default 64 × 2^20. */
  maxLineLength?: number;
}

/**
 * Reads NDJSON, one value a line, in constant memory. The source gives chunks of text or bytes, cut anywhere.
 * Blank lines are skipped, and an error names its line.
 *
 * @example
 * const ids = [];
 * for await (const { id } of parseLines<{ id: number }>('{"id":1}\n{"id":2}')) ids.push(id);
 * ids; // => [1, 2]
 */
export async function* parseLines<Item = unknown>(
  source: JsonInput | Source<JsonInput>,
  options: ParseLinesOptions = {},
): AsyncGenerator<Item, void, undefined> {
  const settings = parseSettings(options);
  const splitter = new LineSplitter(limitOption('maxLineLength', options.maxLineLength, MAX_LINE_LENGTH));

  function* records(lines: Iterable<string>): Generator<Item> {
    for (const line of lines) {
      if (!(settings.comments ? ONLY_COMMENTS : BLANK).test(line)) {
        yield parseText(line, settings, splitter.line) as Item;
      }
    }
  }

  const whole = unwrap(source);
  const isOneChunk = typeof whole === 'string' || isBytes(whole);
  for await (const chunk of isOneChunk ? [whole] : iterableOf(source as Source<JsonInput>)) {
    for (const record of records(splitter.push(chunk))) yield record;
  }
  yield* records(splitter.end());
}
