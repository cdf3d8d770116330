/**
 * Writes `<` and `>` as escapes.
 * @example jsonEncode('<', JSON_HEX_TAG); // => '"\\u003C"'
 */
export const JSON_HEX_TAG = 1;

/**
 * Writes `&` as an escape.
 * @example jsonEncode('&', JSON_HEX_AMP); // => '"\\u0026"'
 */
export const JSON_HEX_AMP = 2;

/**
 * Writes `'` as an escape.
 * @example jsonEncode("'", JSON_HEX_APOS); // => '"\\u0027"'
 */
export const JSON_HEX_APOS = 4;

/**
 * Writes `"` as a Unicode escape.
 * @example jsonEncode('"', JSON_HEX_QUOT); // => '"\\u0022"'
 */
export const JSON_HEX_QUOT = 8;

/**
 * Writes lists as objects.
 * @example jsonEncode([7], JSON_FORCE_OBJECT); // => '{"0":7}'
 */
export const JSON_FORCE_OBJECT = 16;

/**
 * Writes numeric strings as numbers.
 * @example jsonEncode('007', JSON_NUMERIC_CHECK); // => '7'
 */
export const JSON_NUMERIC_CHECK = 32;

/**
 * Leaves `/` as it is.
 * @example jsonEncode('a/b', JSON_UNESCAPED_SLASHES); // => '"a/b"'
 */
export const JSON_UNESCAPED_SLASHES = 64;

/**
 * Indents by four spaces.
 * @example jsonEncode([1], JSON_PRETTY_PRINT); // => '[\n    1\n]'
 */
export const JSON_PRETTY_PRINT = 128;

/**
 * Leaves characters beyond ASCII as they are.
 * @example jsonEncode('é', JSON_UNESCAPED_UNICODE); // => '"é"'
 */
export const JSON_UNESCAPED_UNICODE = 256;

/**
 * Writes a substitute for what cannot be encoded.
 * @example jsonEncode([NaN], JSON_PARTIAL_OUTPUT_ON_ERROR); // => '[0]'
 */
export const JSON_PARTIAL_OUTPUT_ON_ERROR = 512;

/**
 * Writes a whole float with `.0`.
 * @example jsonEncode(float(2), JSON_PRESERVE_ZERO_FRACTION); // => '2.0'
 */
export const JSON_PRESERVE_ZERO_FRACTION = 1024;

/**
 * Lets `JSON_UNESCAPED_UNICODE` leave U+2028 and U+2029 too.
 * @example jsonEncode('\u2028', JSON_UNESCAPED_UNICODE | JSON_UNESCAPED_LINE_TERMINATORS); // => '"\u2028"'
 */
export const JSON_UNESCAPED_LINE_TERMINATORS = 2048;

/**
 * Decodes objects to Maps, when `associative` is null.
 * @example jsonDecode('{}', null, 512, JSON_OBJECT_AS_ARRAY); // => new Map()
 */
export const JSON_OBJECT_AS_ARRAY = 1;

/**
 * Decodes integers past 64 bits to strings.
 * @example jsonDecode('9223372036854775808', null, 512, JSON_BIGINT_AS_STRING); // => '9223372036854775808'
 */
export const JSON_BIGINT_AS_STRING = 2;

/**
 * Drops invalid UTF-8.
 * @example jsonEncode('a\ud800', JSON_INVALID_UTF8_IGNORE); // => '"a"'
 */
export const JSON_INVALID_UTF8_IGNORE = 1048576;

/**
 * Replaces invalid UTF-8 with U+FFFD.
 * @example jsonEncode('\ud800', JSON_INVALID_UTF8_SUBSTITUTE); // => '"\\ufffd"'
 */
export const JSON_INVALID_UTF8_SUBSTITUTE = 2097152;

/**
 * Throws a `JsonException`, and leaves the last error alone.
 * @example jsonDecode('{', null, 512, JSON_THROW_ON_ERROR); // throws JsonException
 */
export const JSON_THROW_ON_ERROR = 4194304;
