import { asLimitError, maxDepthOf, maxNodesOf } from '../core/limits.js';
import { isContainerRoot, unwrap } from '../proxy/unwrap.js';
import { NativeCheck } from './native-check.js';
import { checkStringifyOptions, type StringifyOptions } from './stringify-options.js';
import { applyToJson, Writer } from './writer.js';

/**
 * JSON text: the bytes of `JSON.stringify` for JSON data. A Map is written as an object, a Set as an array and
 * a bigint as digits. NaN, Infinity and cycles are refused by path.
 *
 * @example
 * stringify({ id: 2n ** 64n, tags: new Set(['a']) }); // => '{"id":18446744073709551616,"tags":["a"]}'
 */
export function stringify(value: undefined | symbol | Function, options?: StringifyOptions): undefined;
export function stringify(value: unknown, options?: StringifyOptions): string;
export function stringify(value: unknown, options: StringifyOptions = {}): string | undefined {
  checkStringifyOptions(options);
  return writeJson(value, options, 'stringify');
}

export function writeJson(value: unknown, options: StringifyOptions, operation: string): string | undefined {
  const data = isContainerRoot(value) ? applyToJson(value, '') : value;
  const text = writeNatively(unwrap(data), options) ?? new Writer(operation, options).run(data);
  return options.html ? text?.replace(/[<>&\u2028\u2029]/g, unicodeEscape) : text;
}

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Checking the data and then letting the engine write it is much faster than writing it ourselves. */
function writeNatively(data: unknown, options: StringifyOptions): string | undefined {
  if (options.sortKeys || options.replacer || options.omit || options.circular) return undefined;
  if (!new NativeCheck(maxDepthOf(options), maxNodesOf(options)).accepts(data)) return undefined;
  try {
    return JSON.stringify(data, undefined, options.space);
  } catch (error) {
    throw asLimitError(error, 'stringify', []);
  }
}
