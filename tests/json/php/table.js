import {
  float,
  JSON_BIGINT_AS_STRING,
  JSON_FORCE_OBJECT,
  JSON_HEX_AMP,
  JSON_HEX_APOS,
  JSON_HEX_QUOT,
  JSON_HEX_TAG,
  JSON_INVALID_UTF8_IGNORE,
  JSON_INVALID_UTF8_SUBSTITUTE,
  JSON_NUMERIC_CHECK,
  JSON_OBJECT_AS_ARRAY,
  JSON_PARTIAL_OUTPUT_ON_ERROR,
  JSON_PRESERVE_ZERO_FRACTION,
  JSON_PRETTY_PRINT,
  JSON_THROW_ON_ERROR,
  JSON_UNESCAPED_LINE_TERMINATORS,
  JSON_UNESCAPED_SLASHES,
  JSON_UNESCAPED_UNICODE,
  jsonEncode,
} from 'nestbox/php';

// The expected values came from PHP 8.2, and php.differential.js checks that PHP still gives them.

const { raw } = String;

export const ENCODINGS = [
  {
    js: () => jsonEncode([0.00001, 0.0001, 1e17, 1e16, -0, 0.1 + 0.2]),
    php: 'json_encode([0.00001, 0.0001, 1e17, 1e16, -0.0, 0.1 + 0.2])',
    gives: '[1.0e-5,0.0001,1.0e+17,10000000000000000,-0,0.30000000000000004]',
  },
  {
    js: () => jsonEncode([2n ** 63n - 1n, -(2n ** 63n), 2n ** 63n]),
    php: 'json_encode([PHP_INT_MAX, PHP_INT_MIN, 9223372036854775808])',
    gives: '[9223372036854775807,-9223372036854775808,9.223372036854776e+18]',
  },
  {
    js: () => jsonEncode([12, float(12), -0, 1e25], JSON_PRESERVE_ZERO_FRACTION),
    php: 'json_encode([12, 12.0, -0.0, 1e25], JSON_PRESERVE_ZERO_FRACTION)',
    gives: '[12,12.0,-0.0,1.0e+25]',
  },
  {
    js: () => jsonEncode('a/é😀\u2028\x7f\b\x01'),
    php: raw`json_encode("a/é😀\u{2028}\x7f\x08\x01")`,
    gives: '"a\\/\\u00e9\\ud83d\\ude00\\u2028\u007f\\b\\u0001"',
  },
  {
    js: () => jsonEncode('a/é😀\u2028', JSON_UNESCAPED_UNICODE | JSON_UNESCAPED_SLASHES),
    php: raw`json_encode("a/é😀\u{2028}", JSON_UNESCAPED_UNICODE | JSON_UNESCAPED_SLASHES)`,
    gives: raw`"a/é😀\u2028"`,
  },
  {
    js: () => jsonEncode('\u2028', JSON_UNESCAPED_UNICODE | JSON_UNESCAPED_LINE_TERMINATORS),
    php: raw`json_encode("\u{2028}", JSON_UNESCAPED_UNICODE | JSON_UNESCAPED_LINE_TERMINATORS)`,
    gives: '"\u2028"',
  },
  {
    js: () => jsonEncode(['<>&', '"', "'"]),
    php: raw`json_encode(["<>&", "\"", "\x27"])`,
    gives: raw`["<>&","\"","'"]`,
  },
  {
    js: () => jsonEncode(['<>&', '"', "'"], JSON_HEX_TAG | JSON_HEX_AMP | JSON_HEX_QUOT | JSON_HEX_APOS),
    php: raw`json_encode(["<>&", "\"", "\x27"], JSON_HEX_TAG | JSON_HEX_AMP | JSON_HEX_QUOT | JSON_HEX_APOS)`,
    gives: raw`["\u003C\u003E\u0026","\u0022","\u0027"]`,
  },
  {
    js: () =>
      jsonEncode(['007', ' 1.50 ', '1e3', '0x1', '1e999', '', '9223372036854775808'], JSON_NUMERIC_CHECK),
    php: 'json_encode(["007", " 1.50 ", "1e3", "0x1", "1e999", "", "9223372036854775808"], JSON_NUMERIC_CHECK)',
    gives: '[7,1.5,1000,"0x1","1e999","",9.223372036854776e+18]',
  },
  {
    js: () => jsonEncode(['-9223372036854775808', '-9223372036854775808 '], JSON_NUMERIC_CHECK),
    php: 'json_encode(["-9223372036854775808", "-9223372036854775808 "], JSON_NUMERIC_CHECK)',
    gives: '[-9223372036854775808,-9.223372036854776e+18]',
  },
  {
    js: () =>
      jsonEncode([
        new Map([
          [0, 'a'],
          ['1', 'b'],
        ]),
        new Map([
          [1, 'a'],
          [0, 'b'],
        ]),
        new Map(),
      ]),
    php: 'json_encode([[0 => "a", "1" => "b"], [1 => "a", 0 => "b"], []])',
    gives: '[["a","b"],{"1":"a","0":"b"},[]]',
  },
  {
    js: () => jsonEncode([[1, , 3], new Set([1]), { 0: 1 }, { '': 1, '\0hidden': 2 }]),
    php: raw`json_encode([[0 => 1, 2 => 3], [1], (object) [1], (object) ["" => 1, "\0hidden" => 2]])`,
    gives: '[{"0":1,"2":3},[1],{"0":1},{"":1}]',
  },
  {
    js: () => jsonEncode([[], [1]], JSON_FORCE_OBJECT),
    php: 'json_encode([[], [1]], JSON_FORCE_OBJECT)',
    gives: '{"0":{},"1":{"0":1}}',
  },
  {
    js: () => jsonEncode({ a: [], b: {}, c: [true, null] }, JSON_PRETTY_PRINT),
    php: 'json_encode(["a" => [], "b" => new stdClass, "c" => [true, null]], JSON_PRETTY_PRINT)',
    gives: '{\n    "a": [],\n    "b": {},\n    "c": [\n        true,\n        null\n    ]\n}',
  },
  { js: () => jsonEncode('a\ud800'), php: raw`json_encode("a\xff")`, gives: false, error: 5 },
  {
    js: () => jsonEncode('a\ud800', JSON_INVALID_UTF8_IGNORE),
    php: raw`json_encode("a\xff", JSON_INVALID_UTF8_IGNORE)`,
    gives: '"a"',
  },
  {
    js: () => jsonEncode('a\ud800', JSON_INVALID_UTF8_SUBSTITUTE),
    php: raw`json_encode("a\xff", JSON_INVALID_UTF8_SUBSTITUTE)`,
    gives: raw`"a\ufffd"`,
  },
  { js: () => jsonEncode([NaN]), php: 'json_encode([NAN])', gives: false, error: 7 },
  { js: () => jsonEncode([NaN, Symbol()]), php: 'json_encode([NAN, STDIN])', gives: false, error: 8 },
  {
    js: () =>
      jsonEncode(
        { a: Infinity, '\ud800': '\ud800', c: () => {} },
        JSON_PARTIAL_OUTPUT_ON_ERROR | JSON_THROW_ON_ERROR,
      ),
    php: raw`json_encode(["a" => INF, "\xff" => "\xff", "c" => STDIN], JSON_PARTIAL_OUTPUT_ON_ERROR | JSON_THROW_ON_ERROR)`,
    gives: '{"a":0,"":null,"c":null}',
    error: 8,
  },
  { js: () => jsonEncode([[1]], 0, 2), php: 'json_encode([[1]], 0, 2)', gives: '[[1]]' },
  { js: () => jsonEncode([[]], 0, 1), php: 'json_encode([[]], 0, 1)', gives: false, error: 1 },
];

/** `gives` is the decoded value, encoded again. */
export const DECODINGS = [
  { args: ['{"b":1,"":2,"b":3}', false], gives: '{"b":3,"":2}' },
  {
    args: ['{"2":"a","1":"b","01":"c","9223372036854775807":"d"}', true],
    gives: '{"2":"a","1":"b","01":"c","9223372036854775807":"d"}',
  },
  { args: ['{"a":{}}', null, 512, JSON_OBJECT_AS_ARRAY], gives: '{"a":[]}' },
  { args: ['{"a":1}', false, 512, JSON_OBJECT_AS_ARRAY], gives: '{"a":1}' },
  {
    args: ['[9007199254740993,9223372036854775808,-0,-0.0,1E2]'],
    gives: '[9007199254740993,9.223372036854776e+18,0,-0,100]',
  },
  {
    args: ['[9223372036854775807,9223372036854775808]', null, 512, JSON_BIGINT_AS_STRING],
    gives: '[9223372036854775807,"9223372036854775808"]',
  },
  { args: [raw`"\ud83d\ude00\/"`], gives: raw`"\ud83d\ude00\/"` },
  { args: [raw`"\ud83d"`], gives: 'null', error: 10 },
  { args: [raw`"\ude00\ud83d"`], gives: 'null', error: 10 },
  { args: [raw`{"\u0000a":1}`], gives: 'null', error: 9 },
  { args: [raw`{"\u0000a":1}`, true], gives: raw`{"\u0000a":1}` },
  { args: [''], gives: 'null', error: 4 },
  { args: ['TRUE'], gives: 'null', error: 4 },
  { args: ['[1,]'], gives: 'null', error: 4 },
  { args: ['[1}'], gives: 'null', error: 2 },
  { args: ['"a'], gives: 'null', error: 3 },
  { args: ['"a\nb"'], gives: 'null', error: 3 },
  { args: ['\u0001'], gives: 'null', error: 3 },
  { args: ['\ufeff1'], gives: 'null', error: 4 },
  { args: ['[[]]', null, 3], gives: '[[]]' },
  { args: ['[[]]', null, 2], gives: 'null', error: 1 },
];
