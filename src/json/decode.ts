import { bytesOf } from '../internal/bytes.js';
import { JsonError } from '../internal/errors.js';
import type { Binary } from '../internal/kinds/kind-types.js';
import { kindOf } from '../internal/kinds/kinds.js';
import type { ReadonlyBuiltin } from '../internal/kinds/types.js';
import { isErrorNamed } from '../internal/objects.js';
import { unwrap } from '../internal/proxies/unwrap.js';

/**
 * JSON as text, or as bytes in UTF-8.
 *
 * @example
 * const inputs: JsonInput[] = ['[1]', new TextEncoder().encode('[1]')];
 * inputs.map((input) => parse(input)); // => [[1], [1]]
 */
export type JsonInput = string | Binary | ReadonlyBuiltin<Uint8Array>;

export function asBytes(input: unknown): Uint8Array {
  if (kindOf(input) === 'binary') return bytesOf(unwrap(input) as object);
  throw new TypeError('JSON must be given as a string or as bytes');
}

export const utf8Decoder = (): TextDecoder => new TextDecoder('utf-8', { fatal: true });

/** `line` is given for one chunk of a stream. It is the line in which that chunk starts. */
export function decodeBytes(decoder: TextDecoder, bytes: Uint8Array, line?: number, stream = false): string {
  try {
    const text = decoder.decode(bytes, { stream });
    // UTF-16 with no byte-order mark is valid UTF-8, but is full of zeros.
    if (!text.includes('\0')) return text;
  } catch (error) {
    if (!isErrorNamed(error, 'TypeError')) throw error;
  }
  const place = line === undefined ? '' : `, in line ${line} or later`;
  throw new JsonError('parse', [], `the bytes are not UTF-8 text${place}; save the file as UTF-8`, { line });
}

export function withoutByteOrderMark(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

export function decodeText(input: JsonInput): string {
  return typeof input === 'string' ? withoutByteOrderMark(input) : decodeBytes(utf8Decoder(), asBytes(input));
}
