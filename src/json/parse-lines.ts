import { kindOf } from '../internal/kinds/kinds.js';
import { checkedOptions, LIMIT } from '../internal/options.js';
import { unwrap } from '../internal/proxies/unwrap.js';
import type { JsonInput } from './decode.js';
import { ENDS_EARLY, type Explanation, EXPLANATIONS } from './diagnosis.js';
import { LineSplitter } from './line-splitter.js';
import { PARSE_OPTIONS, type ParseOptions, parseText } from './parse.js';
import { isBlank } from './scanner.js';
import { iterableOf, type Source } from './source.js';

const MAX_LINE_LENGTH = 64 * 1024 * 1024;

const SPANS_LINES: Explanation = [
  'the first record goes on past the end of its line',
  'for one document on several lines, use parse',
];
const SHARES_LINE: Explanation = ['more text after the value', 'put each record on a line of its own'];

/**
 * Options of `parseLines`.
 *
 * @example
 * const options: ParseLinesOptions = { maxLineLength: 4 };
 * await parseLines('"too long"', options).next(); // throws LimitError
 */
export interface ParseLinesOptions extends ParseOptions {
  /** How many characters one line may have. Default 64 × 2^20. */
  maxLineLength?: number;
}

/**
 * Reads NDJSON, which has one JSON value on each line. It takes one whole text or a stream of chunks, and holds only
 * one line at a time.
 *
 * @throws JsonError if a line is not JSON. It names the line.
 * @throws LimitError if a line is too long or nested too deeply.
 * @example
 * const ids = [];
 * for await (const { id } of parseLines<{ id: number }>('{"id":1}\n{"id":2}')) ids.push(id);
 * ids; // => [1, 2]
 */
export async function* parseLines<Item = unknown>(
  source: JsonInput | Source<JsonInput>,
  options?: ParseLinesOptions,
): AsyncGenerator<Item, void, undefined> {
  const settings = checkedOptions('parseLines', options, { ...PARSE_OPTIONS, maxLineLength: LIMIT });
  const splitter = new LineSplitter(settings.maxLineLength ?? MAX_LINE_LENGTH);

  let isFirst = true;
  let hasEnded = false;

  function reword(explanation: Explanation): Explanation {
    if (explanation === ENDS_EARLY && isFirst && !hasEnded) return SPANS_LINES;
    return explanation === EXPLANATIONS['expected the end'] ? SHARES_LINE : explanation;
  }

  function* records(lines: Iterable<string>): Generator<Item> {
    for (const line of lines) {
      if (isBlank(line, settings.comments === true)) continue;
      yield parseText(line, settings, { line: splitter.line, reword }) as Item;
      isFirst = false;
    }
  }

  const whole = unwrap(source);
  const isOneChunk = typeof whole === 'string' || kindOf(whole) === 'binary';
  for await (const chunk of isOneChunk ? [whole] : iterableOf(source as Source<JsonInput>)) {
    for (const record of records(splitter.push(chunk))) yield record;
  }
  hasEnded = true;
  yield* records(splitter.end());
}
