import { checkStringifyOptions, hooksFor, type StringifyOptions } from './stringify-options.js';
import { writeJson } from './write-json.js';

/**
 * Writes JSON, with the same bytes as `JSON.stringify` for JSON data. It also writes a Map as an object, a Set as an
 * array and a bigint as digits.
 *
 * @throws JsonError for NaN, Infinity, or Map keys that cannot become distinct strings.
 * @throws CycleError if the data contains itself, unless you pass `circular`.
 * @throws LimitError if the data is too deep or too large.
 * @example
 * stringify({ id: 2n ** 64n, tags: new Set(['a']) }); // => '{"id":18446744073709551616,"tags":["a"]}'
 */
export function stringify(value: undefined | symbol | Function, options?: StringifyOptions): undefined;
export function stringify(value: unknown, options?: StringifyOptions): string;
export function stringify(value: unknown, options: StringifyOptions = {}): string | undefined {
  checkStringifyOptions(options);
  return writeWithOptions(value, options);
}

export function writeWithOptions(
  value: unknown,
  options: StringifyOptions,
  operation = 'stringify',
): string | undefined {
  const text = writeJson(operation, value, options, hooksFor(options));
  return options.html ? text?.replace(/[<>&\u2028\u2029]/g, unicodeEscape) : text;
}

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
