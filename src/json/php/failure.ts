import { JSON_ERROR_NONE } from './error-codes.js';
import { JSON_THROW_ON_ERROR } from './flags.js';

// PHP's wording, by error code.
const MESSAGES = [
  'No error',
  'Maximum stack depth exceeded',
  'State mismatch (invalid or malformed JSON)',
  'Control character error, possibly incorrectly encoded',
  'Syntax error',
  'Malformed UTF-8 characters, possibly incorrectly encoded',
  'Recursion detected',
  'Inf and NaN cannot be JSON encoded',
  'Type is not supported',
  'The decoded property name is invalid',
  'Single unpaired UTF-16 surrogate in unicode escape',
  'Non-backed enums have no default serialization',
];

/**
 * Thrown under `JSON_THROW_ON_ERROR`, with PHP's message and `code`.
 *
 * @example
 * jsonEncode(NaN, JSON_THROW_ON_ERROR); // throws JsonException: Inf and NaN cannot be JSON encoded
 */
export class JsonException extends Error {
  override readonly name = 'JsonException';

  constructor(
    message: string,
    /** One of the `JSON_ERROR_*` constants. */
    readonly code: number = JSON_ERROR_NONE,
  ) {
    super(message);
  }
}

/** Ends an encoding or decoding. It is no JsonException, so that one from a user's `jsonSerialize` passes through. */
export class Failure {
  constructor(readonly code: number) {}
}

let lastError = JSON_ERROR_NONE;

/** Reports how a call ended, in the way that its flags ask for. */
export function report(code: number, flags: number): void {
  if (!(flags & JSON_THROW_ON_ERROR)) lastError = code;
  else if (code !== JSON_ERROR_NONE) throw new JsonException(MESSAGES[code]!, code);
}

/**
 * Returns the `JSON_ERROR_*` code of the last call. The whole program shares it, so read it before the next `await`.
 *
 * @example
 * jsonDecode('{');
 * jsonLastError(); // => JSON_ERROR_SYNTAX
 */
export function jsonLastError(): number {
  return lastError;
}

/**
 * Returns PHP's message for `jsonLastError()`.
 *
 * @example
 * jsonDecode('{');
 * jsonLastErrorMsg(); // => 'Syntax error'
 */
export function jsonLastErrorMsg(): string {
  return MESSAGES[lastError]!;
}
