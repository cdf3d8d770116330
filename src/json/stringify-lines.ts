import { JsonError } from '../core/errors.js';
import { iterableOf, type Source } from './source.js';
import { checkStringifyOptions, type StringifyOptions } from './stringify-options.js';
import { writeWithOptions } from './stringify.js';

/**
 * Options of `stringifyLines`: those of `stringify`, but for `space`.
 *
 * @example
 * const options: StringifyLinesOptions = { array: true };
 * let text = '';
 * for await (const chunk of stringifyLines([1, 2], options)) text += chunk;
 * text; // => '[1,2]'
 */
export interface StringifyLinesOptions extends Omit<StringifyOptions, 'space'> {
  /** Writes one JSON array in place of lines. */
  array?: boolean;
}

/**
 * Writes NDJSON, one string for each record, in constant memory. A record is taken from the source only when
 * the reader asks for the next line, and an error names its line.
 *
 * @example
 * const lines = [];
 * for await (const line of stringifyLines([{ id: 1 }, { id: 2 }])) lines.push(line);
 * lines; // => ['{"id":1}\n', '{"id":2}\n']
 */
export async function* stringifyLines(
  source: Source<unknown>,
  options: StringifyLinesOptions = {},
): AsyncGenerator<string, void, undefined> {
  checkStringifyOptions(options);
  if ((options as StringifyOptions).space) {
    throw new TypeError('stringifyLines takes no space: a record must stay on one line');
  }
  let line = 0;
  for await (const record of iterableOf(source)) {
    const text = writeRecord(record, options, ++line);
    yield options.array ? (line === 1 ? '[' : ',') + text : `${text}\n`;
  }
  if (options.array) yield line === 0 ? '[]' : ']';
}

function writeRecord(record: unknown, options: StringifyLinesOptions, line: number): string {
  const operation = `stringify ${options.array ? 'item' : 'line'} ${line} at`;
  try {
    const text = writeWithOptions(record, options, operation) ?? (options.array ? 'null' : undefined);
    if (text === undefined) {
      throw new JsonError(operation, [], 'JSON has no such value; use null, or skip the record');
    }
    return text;
  } catch (error) {
    throw error instanceof JsonError ? Object.assign(error, { line }) : error;
  }
}
