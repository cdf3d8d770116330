import { JsonError } from '../internal/errors.js';
import { checkedOptions, FLAG } from '../internal/options.js';
import { iterableOf, type Source } from './source.js';
import { STRINGIFY_OPTIONS, type StringifyOptions, writeWithOptions } from './stringify.js';

/**
 * Options of `stringifyLines`. They are those of `stringify`, without `space`.
 *
 * @example
 * const options: StringifyLinesOptions = { array: true };
 * let text = '';
 * for await (const chunk of stringifyLines([1, 2], options)) text += chunk;
 * text; // => '[1,2]'
 */
export interface StringifyLinesOptions extends Omit<StringifyOptions, 'space'> {
  /** Writes the records as one JSON array instead of one on each line. */
  array?: boolean;
}

/**
 * Writes NDJSON, as one string for each record. It takes a record from the source only when you ask for the next line.
 *
 * @throws JsonError, CycleError and LimitError, as `stringify` does. The message names the line.
 * @example
 * const lines = [];
 * for await (const line of stringifyLines([{ id: 1 }, { id: 2 }])) lines.push(line);
 * lines; // => ['{"id":1}\n', '{"id":2}\n']
 */
export async function* stringifyLines(
  source: Source<unknown>,
  options?: StringifyLinesOptions,
): AsyncGenerator<string, void, undefined> {
  const settings = checkedOptions('stringifyLines', options, { ...STRINGIFY_OPTIONS, array: FLAG });
  if ((settings as StringifyOptions).space) {
    throw new TypeError('stringifyLines does not take the option space: each record must stay on one line');
  }
  let line = 0;
  for await (const record of iterableOf(source)) {
    const text = writeRecord(record, settings, ++line);
    yield settings.array ? (line === 1 ? '[' : ',') + text : `${text}\n`;
  }
  if (settings.array) yield line === 0 ? '[]' : ']';
}

function writeRecord(record: unknown, options: StringifyLinesOptions, line: number): string {
  const operation = `stringify ${options.array ? 'item' : 'line'} ${line} at`;
  try {
    const text = writeWithOptions(record, options, operation) ?? (options.array ? 'null' : undefined);
    if (text === undefined) {
      throw new JsonError(operation, [], 'JSON cannot hold this value; use null, or skip the record');
    }
    return text;
  } catch (error) {
    throw error instanceof JsonError ? Object.assign(error, { line }) : error;
  }
}
