import { kindOf } from '../core/kinds.js';
import type { Dictionary, Key } from '../core/objects.js';
import { Walk } from '../core/walk.js';
import { isContainerRoot, unwrap, wrapperOf } from '../core/wrapper.js';
import { checkStringifyOptions, type StringifyOptions } from './stringify-options.js';
import { isWrittenWhole, settle, Writer } from './writer.js';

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
  const data = isContainerRoot(value) ? settle(value, '') : value;
  const text = writeNatively(unwrap(data), options, operation) ?? new Writer(operation, options).run(data);
  return options.html ? text?.replace(/[<>&\u2028\u2029]/g, unicodeEscape) : text;
}

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Checking the data and then letting the engine write it is about twice as fast as writing it ourselves. */
function writeNatively(data: unknown, options: StringifyOptions, operation: string): string | undefined {
  if (options.sortKeys || options.replacer || options.omit || options.circular) return undefined;
  const walk = new Walk(operation, options, isWrittenWhole);
  return walk.run(() =>
    isPlainJson(data, '', walk) ? JSON.stringify(data, undefined, options.space) : undefined,
  );
}

function isPlainJson(value: unknown, key: Key, walk: Walk): boolean {
  if (typeof value === 'number') return Number.isFinite(value);
  if (typeof value !== 'object') return typeof value !== 'bigint' && typeof value !== 'function';
  if (value === null) return true;
  if (wrapperOf(value) !== undefined) return false;
  const kind = kindOf(value);
  const { toJSON } = value as Dictionary;
  if (typeof toJSON === 'function') return toJSON === Date.prototype.toJSON;
  if (kind !== 'object' && kind !== 'array') return false;

  walk.enter(value, key);
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++)
      if (!isPlainJson(value[index], index, walk)) return false;
  } else {
    for (const name in value) if (!isPlainJson((value as Dictionary)[name], name, walk)) return false;
  }
  walk.leave();
  return true;
}
