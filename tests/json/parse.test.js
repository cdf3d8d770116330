import fc from 'fast-check';
import { JsonError, LimitError, parse, readonly, stringify } from 'nestbox';
import { test } from 'uvu';
import { forAll, is, no, same, throws, yes } from '../support/assert.js';
import { globalState, jsonValue, utf16, utf8 } from '../support/data.js';

// A comment makes the engine's parser fail, so that ours does the work.
const byOwnReader = (text, options) => parse(`${text}/**/`, { comments: true, ...options });

test('it equals JSON.parse, by either reader', () => {
  forAll(jsonValue, fc.constantFrom(0, 1, '\t'), (value, space) => {
    const text = JSON.stringify(value, null, space);
    same([parse(text), byOwnReader(text), parse(utf8(text))], Array(3).fill(value));
  });
  const odd = '["\\ud800","\ud800","\\ud83d\\ude00\\/\\b",-0,1E+2,1e999,{"a":1,"a":2}]';
  same(byOwnReader(odd), JSON.parse(odd));
});

test('a damaged text gives the right value or a JsonError with its place', () => {
  const edit = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom('', ...'{}[]",:\\-.e0 \n\0\'tu/'));
  forAll(jsonValue, fc.array(edit, { minLength: 1, maxLength: 3 }), (value, edits) => {
    const text = edits.reduce(
      (whole, [at, cut, insert]) =>
        whole.slice(0, at % (whole.length + 1)) + insert + whole.slice((at % (whole.length + 1)) + cut),
      JSON.stringify(value),
    );
    let expected;
    try {
      expected = JSON.parse(text);
    } catch {
      const { line, column } = throws(() => parse(text), JsonError);
      return yes(line >= 1 && column >= 1);
    }
    // Node 26 may put a key with a backslash, which it has seen before, in place of another escaped key.
    if (/\\\\":/.test(JSON.stringify(expected))) expected = byOwnReader(text, { bigint: 'number' });
    same([parse(text, { bigint: 'number' }), byOwnReader(text, { bigint: 'number' })], [expected, expected]);
  });
});

test('an escaped key is not taken for one that was read before', () => {
  same(
    [parse('{"x":0,"\\\\":1}'), parse('{"x":0,"\\n":1}')],
    [
      { x: 0, '\\': 1 },
      { x: 0, '\n': 1 },
    ],
  );
});

test('a big integer survives, and nothing else is taken for one', () => {
  const text =
    '[9007199254740993,-9007199254740992,9007199254740991,0.12345678901234567,1e+21,"9007199254740993"]';
  same(parse(text), [
    9007199254740993n,
    -9007199254740992n,
    9007199254740991,
    0.12345678901234566,
    1e21,
    '9007199254740993',
  ]);
  is(stringify(parse('{"id":9007199254740993}')), '{"id":9007199254740993}');
  same(
    [parse(text, { bigint: 'string' })[0], parse(text, { bigint: 'number' })[0]],
    ['9007199254740993', 2 ** 53],
  );
  throws(() => parse('1', { bigint: true }), TypeError);
});

test('a file as people save it reads like a clean one', () => {
  for (const clean of ['{\n "name": "é😀"\n}\n', '1', '"中"']) {
    for (const text of [clean, clean.replaceAll('\n', '\r\n'), `\ufeff${clean}`]) {
      const padded = utf8(` ${text}`).subarray(1);
      const forms = [text, padded, utf8(text).buffer, readonly(utf8(text))];
      for (const form of forms) same(parse(form), JSON.parse(clean));
    }
  }
  throws(() => parse({}), TypeError);
});

test('comments: true allows comments and trailing commas', () => {
  same(parse('// a\r\n{ /* b */ "url": "http://a/*", "list": [1, 2,], } // c', { comments: true }), {
    url: 'http://a/*',
    list: [1, 2],
  });
  for (const text of ['[,]', '[1,,]', '1 /* a', '1 / 2', '// only']) {
    throws(() => parse(text, { comments: true }), JsonError);
  }
});

test('an error names the cause, line and column, and quotes no value', () => {
  const cases = [
    [new Uint8Array(), /empty/, 1, 1],
    ['\ufeff \n', /empty/, 2, 1],
    ['{\r\n  // secret\r\n}', /a comment/, 2, 3],
    ['{"a": "secret",\n}', /trailing comma/, 1, 15],
    ["{\r'a': 'secret'}", /single quote/, 2, 1],
    ['{"a": “secret”}', /curly quote/, 1, 7],
    ['{"a": "secret”}', /not closed/, 1, 7],
    ['{"a": secret}', /unquoted word/, 1, 7],
    ['{"a": "secret\n"}', /line break/, 1, 14],
    ['"secret\\x"', /escape/, 1, 8],
    ['["secret" 1]', /missing comma/, 1, 11],
    ['["secret"', /ends too early/, 1, 10],
    ['["secret"}', /closing bracket/, 1, 10],
    ['{"a" "secret"}', /missing colon/, 1, 6],
    ['"secret"\n"secret"', /parseLines/, 2, 1],
    ['```json\n{}\n```', /code fence/, 1, 1],
    ['[01]', /malformed number/, 1, 3],
    ['[NaN]', /does not have/, 1, 2],
    ['[\u00a01]', /invisible/, 1, 2],
  ];
  for (const [input, cause, line, column] of cases) {
    const { message } = throws(() => parse(input), JsonError, { message: cause, line, column });
    yes(message.includes(`line ${line}, column ${column}`), message);
    no(message.includes('secret'));
  }
  throws(() => parse('{"a":[1,{"b":?}]}'), JsonError, { path: ['a', 1, 'b'] });
});

test('nesting past the limit is a LimitError', () => {
  const brackets = (count) => '['.repeat(count) + ']'.repeat(count);
  for (const read of [parse, byOwnReader]) {
    is(read(brackets(1000)).length, 1);
    throws(() => read(brackets(1001)), LimitError, { message: /line 1, column 1001/ });
    is(read(brackets(100_000), { maxDepth: Infinity }).length, 1);
  }
});

test('no key changes anything outside the result', () => {
  const before = globalState();
  const text = '{"__proto__":{"n":1},"constructor":{"prototype":{"n":1}},"toString":1}';
  is(stringify(byOwnReader(text)), text);
  same(globalState(), before);
});

test('bytes in another encoding get an error that says to save the file as UTF-8', () => {
  const latin1 = Uint8Array.from('{"a": "\xe9"}', (character) => character.charCodeAt(0));
  for (const bytes of [latin1, utf16('\ufeff{}', true), utf16('{}', false), utf16('"a"', true)]) {
    throws(() => parse(bytes), JsonError, { message: /save the file as UTF-8/ });
  }
});

test.run();
