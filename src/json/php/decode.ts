import { put } from '../../internal/objects.js';
import { checkedOptions, FLAG } from '../../internal/options.js';
import { asBytes, type JsonInput } from '../decode.js';
import type { Fault } from '../diagnosis.js';
import { parseByEngine } from '../parse.js';
import { Reader } from '../reader.js';
import type { Dialect } from '../scanner.js';
import { Failure, report } from './failure.js';
import { arrayKey, fitsInt64, float } from './numbers.js';
import { LONE_SURROGATE } from './strings.js';
import { textOfBytes } from './utf8.js';
import * as Code from './error-codes.js';
import * as Flag from './flags.js';

const MAX_DEPTH_ARGUMENT = 2 ** 31 - 1;

const CODE_BY_FAULT: Partial<Record<Fault, number>> = {
  control: Code.JSON_ERROR_CTRL_CHAR,
  'unclosed string': Code.JSON_ERROR_CTRL_CHAR,
  surrogate: Code.JSON_ERROR_UTF16,
  'wrong bracket': Code.JSON_ERROR_STATE_MISMATCH,
  depth: Code.JSON_ERROR_DEPTH,
};

function codeOf(fault: Fault, text: string, offset: number): number {
  if (fault !== 'character') return CODE_BY_FAULT[fault] ?? Code.JSON_ERROR_SYNTAX;
  const character = String.fromCodePoint(text.codePointAt(offset)!);
  if (character < ' ') return Code.JSON_ERROR_CTRL_CHAR;
  return LONE_SURROGATE.test(character) ? Code.JSON_ERROR_UTF8 : Code.JSON_ERROR_SYNTAX;
}

function phpDialect(text: string, depth: number, flags: number, wholeFloats: boolean): Dialect {
  return {
    float: wholeFloats ? (value) => (Number.isSafeInteger(value) ? float(value) : value) : undefined,
    allowsComments: false,
    // PHP counts the values inside the innermost bracket as a level, even if there are none.
    maxDepth: depth - 1,
    createObject: () => (flags & Flag.JSON_OBJECT_AS_ARRAY ? new Map() : {}),
    addMember(holder, name, value) {
      if (holder instanceof Map) holder.set(arrayKey(name), value);
      else if (name[0] === '\0') throw new Failure(Code.JSON_ERROR_INVALID_PROPERTY_NAME);
      else put(holder, name, value);
    },
    integer(digits) {
      const number = Number(digits);
      // An int has no negative zero.
      if (Number.isSafeInteger(number)) return number + 0;
      if (digits.length <= 20 && fitsInt64(BigInt(digits))) return BigInt(digits);
      return flags & Flag.JSON_BIGINT_AS_STRING ? digits : number;
    },
    replaceSurrogate() {
      if (flags & Flag.JSON_INVALID_UTF8_SUBSTITUTE) return '\ufffd';
      if (flags & Flag.JSON_INVALID_UTF8_IGNORE) return '';
      throw new Failure(Code.JSON_ERROR_UTF8);
    },
    fail(fault, offset) {
      throw new Failure(codeOf(fault, text, offset));
    },
  };
}

/** What PHP may read in another way than the engine does: a NUL in a name, a lone surrogate, and the integer `-0`. */
const PHP_DIFFERS = /\\u(0000|[dD])|\p{Surrogate}|-0(?![.\deE])/u;

/** Gives the value or a Failure, and reports which. Where PHP throws a ValueError, this throws a RangeError. */
function read(json: JsonInput, depth: number, flags: number, wholeFloats = false): unknown {
  const text = typeof json === 'string' ? json : textOfBytes(asBytes(json));
  if (text !== '' && !(depth > 0 && depth <= MAX_DEPTH_ARGUMENT)) {
    throw new RangeError(`depth must be from 1 to ${MAX_DEPTH_ARGUMENT}`);
  }
  try {
    const isPlain = !wholeFloats && !(flags & Flag.JSON_OBJECT_AS_ARRAY) && !PHP_DIFFERS.test(text);
    const quick = isPlain ? parseByEngine(text, depth - 1) : undefined;
    const value = quick ?? new Reader(text, phpDialect(text, depth, flags, wholeFloats)).read();
    report(Code.JSON_ERROR_NONE, flags);
    return value;
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    report(error.code, flags);
    return error;
  }
}

/**
 * PHP's `json_decode`, for a string or UTF-8 bytes. On failure it returns `null` and sets the last error. With
 * `JSON_THROW_ON_ERROR` it throws instead. The option `wholeFloats` decodes `2.0` as `float(2)`.
 *
 * @example
 * jsonDecode('{"2":"b","1":"a"}', true); // => new Map([[2, 'b'], [1, 'a']])
 */
export function jsonDecode<Result = unknown>(
  json: JsonInput,
  associative: boolean | null = null,
  depth = 512,
  flags = 0,
  options?: { wholeFloats?: boolean },
): Result | null {
  const { wholeFloats } = checkedOptions('jsonDecode', options, { wholeFloats: FLAG });
  const asArray = associative ?? flags & Flag.JSON_OBJECT_AS_ARRAY;
  const allFlags = asArray ? flags | Flag.JSON_OBJECT_AS_ARRAY : flags & ~Flag.JSON_OBJECT_AS_ARRAY;
  const result = read(json, depth, allFlags, wholeFloats);
  return result instanceof Failure ? null : (result as Result);
}

/**
 * PHP's `json_validate`. It tells whether `jsonDecode` accepts the text, and sets the last error.
 *
 * @example
 * jsonValidate('[1,]'); // => false
 */
export function jsonValidate(json: JsonInput, depth = 512, flags = 0): boolean {
  if (flags !== 0 && flags !== Flag.JSON_INVALID_UTF8_IGNORE) {
    throw new RangeError('flags must be 0 or JSON_INVALID_UTF8_IGNORE');
  }
  return !(read(json, depth, flags) instanceof Failure);
}
