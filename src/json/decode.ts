import { bytesOf } from '../core/bytes.js';
import type { JsonError, Position } from '../core/errors.js';
import { isErrorNamed } from '../core/objects.js';
import { unwrap } from '../proxy/unwrap.js';
import type { Binary } from '../values/kind-types.js';
import { kindBehind } from '../values/records.js';
import type { ReadonlyBuiltin } from '../values/types.js';
import { jsonError, positionAt } from './diagnosis.js';

/**
 * JSON as text, or as bytes in UTF-8 or UTF-16.
 *
 * @example
 * const inputs: JsonInput[] = ['[1]', new TextEncoder().encode('[1]')];
 * inputs.map((input) => parse(input)); // => [[1], [1]]
 */
export type JsonInput = string | Binary | ReadonlyBuiltin<Uint8Array>;

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

export function asBytes(input: unknown): Uint8Array {
  if (kindBehind(input) === 'binary') return bytesOf(unwrap(input) as object);
  throw new TypeError('JSON must be given as a string or as bytes');
}

/** JSON starts with an ASCII character, so without a byte-order mark a zero byte gives UTF-16 away. */
export function detectEncoding([first, second, third, fourth]: Uint8Array): Encoding {
  const isLittleEndian = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  if ((first === 0 && second === 0) || (isLittleEndian && third === 0 && fourth === 0)) {
    throw jsonError(['the text is UTF-32 or binary', 'save it as UTF-8'], [], { line: 1, column: 1 });
  }
  if (isLittleEndian) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== undefined) ? 'utf-16be' : 'utf-8';
}

function tryDecode(bytes: Uint8Array, encoding: Encoding, stream: boolean): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes, { stream });
  } catch (error) {
    if (isErrorNamed(error, 'TypeError')) return undefined;
    throw error;
  }
}

/** The text up to the first invalid byte, and whether that is all of it. */
export function decodePrefix(bytes: Uint8Array, encoding: Encoding): { text: string; isWhole: boolean } {
  const whole = tryDecode(bytes, encoding, false);
  if (whole !== undefined) return { text: whole, isWhole: true };
  // A decoder does not say where it failed, so the position is found by halving.
  let valid = 0;
  let invalid = bytes.length;
  while (invalid - valid > 1) {
    const middle = Math.floor((valid + invalid) / 2);
    if (tryDecode(bytes.subarray(0, middle), encoding, true) === undefined) invalid = middle;
    else valid = middle;
  }
  return { text: tryDecode(bytes.subarray(0, valid), encoding, true)!, isWhole: false };
}

export function encodingError(encoding: Encoding, position: Position): JsonError {
  const notUtf8 = 'a byte that is not UTF-8, as from a legacy code page,';
  const cause = encoding === 'utf-8' ? notUtf8 : 'bytes that are not UTF-16';
  return jsonError([cause, 'save the file as UTF-8'], [], position);
}

export function withoutByteOrderMark(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

export function decodeText(input: JsonInput): string {
  if (typeof input === 'string') return withoutByteOrderMark(input);
  const bytes = asBytes(input);
  const encoding = detectEncoding(bytes);
  const decoded = decodePrefix(bytes, encoding);
  const text = withoutByteOrderMark(decoded.text);
  if (!decoded.isWhole) throw encodingError(encoding, positionAt(text, text.length, 1));
  return text;
}
