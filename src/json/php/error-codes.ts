/**
 * The last call succeeded.
 * @example (jsonDecode('1'), jsonLastError()); // => JSON_ERROR_NONE
 */
export const JSON_ERROR_NONE = 0;

/**
 * The nesting is deeper than `depth`.
 * @example (jsonDecode('[[1]]', null, 1), jsonLastError()); // => JSON_ERROR_DEPTH
 */
export const JSON_ERROR_DEPTH = 1;

/**
 * A bracket is closed by the other kind.
 * @example (jsonDecode('[1}'), jsonLastError()); // => JSON_ERROR_STATE_MISMATCH
 */
export const JSON_ERROR_STATE_MISMATCH = 2;

/**
 * A control character, or a string that is not closed.
 * @example (jsonDecode('"a'), jsonLastError()); // => JSON_ERROR_CTRL_CHAR
 */
export const JSON_ERROR_CTRL_CHAR = 3;

/**
 * The text is not JSON.
 * @example (jsonDecode('[1,]'), jsonLastError()); // => JSON_ERROR_SYNTAX
 */
export const JSON_ERROR_SYNTAX = 4;

/**
 * Invalid UTF-8, or a lone surrogate.
 * @example (jsonEncode('\ud800'), jsonLastError()); // => JSON_ERROR_UTF8
 */
export const JSON_ERROR_UTF8 = 5;

/**
 * The value contains itself.
 * @example (jsonEncode({ get self() { return this; } }), jsonLastError()); // => JSON_ERROR_RECURSION
 */
export const JSON_ERROR_RECURSION = 6;

/**
 * A number is not finite.
 * @example (jsonEncode(NaN), jsonLastError()); // => JSON_ERROR_INF_OR_NAN
 */
export const JSON_ERROR_INF_OR_NAN = 7;

/**
 * A function or a symbol.
 * @example (jsonEncode(Symbol()), jsonLastError()); // => JSON_ERROR_UNSUPPORTED_TYPE
 */
export const JSON_ERROR_UNSUPPORTED_TYPE = 8;

/**
 * A name starts with U+0000, which a PHP object cannot have.
 * @example (jsonDecode('{"\\u0000":1}'), jsonLastError()); // => JSON_ERROR_INVALID_PROPERTY_NAME
 */
export const JSON_ERROR_INVALID_PROPERTY_NAME = 9;

/**
 * An escape is half a surrogate pair.
 * @example (jsonDecode('"\\ud800"'), jsonLastError()); // => JSON_ERROR_UTF16
 */
export const JSON_ERROR_UTF16 = 10;

/**
 * PHP's code for an enum without values. No JavaScript value causes it.
 * @example JSON_ERROR_NON_BACKED_ENUM; // => 11
 */
export const JSON_ERROR_NON_BACKED_ENUM = 11;
