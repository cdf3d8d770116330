import { frozen, ReadOnlyMap, readonly, RecursiveArrayAccess, stringify } from 'nestbox';
import * as php from 'nestbox/php';
import { test } from 'uvu';
import { is, same, throws, yes } from '../../support/assert.js';
import { globalState, nested, utf8 } from '../../support/data.js';
import { DECODINGS, ENCODINGS } from './table.js';

const { float, jsonDecode, jsonEncode, JsonException, jsonLastError, jsonLastErrorMsg, jsonValidate } = php;

for (const { js, php: call, gives, error = 0 } of ENCODINGS) {
  test(call, () => same([js(), jsonLastError()], [gives, error]));
}

for (const {
  args: [text, ...rest],
  gives,
  error = 0,
} of DECODINGS) {
  test(`json_decode(${JSON.stringify([text, ...rest]).slice(1, -1)})`, () => {
    for (const json of [text, utf8(text)]) {
      const value = jsonDecode(json, ...rest);
      same([jsonLastError(), jsonEncode(value)], [error, gives]);
    }
  });
}

test('decoded values have the types of the mapping', () => {
  same(
    jsonDecode('{"1":[2.0,9007199254740993],"a":{}}', true),
    new Map([
      [1, [2, 9007199254740993n]],
      ['a', new Map()],
    ]),
  );
  const before = globalState();
  is(JSON.stringify(jsonDecode('{"__proto__":{"n":1}}')), '{"__proto__":{"n":1}}');
  same(globalState(), before);
});

test('invalid UTF-8 fails, or is dropped or replaced', () => {
  for (const json of ['"a\ud800"', new Uint8Array([34, 97, 0xe4, 34]), new Uint8Array([34, 97, 0xff, 34])]) {
    same([jsonDecode(json), jsonLastError()], [null, php.JSON_ERROR_UTF8]);
    is(jsonDecode(json, null, 512, php.JSON_INVALID_UTF8_IGNORE), 'a');
    is(jsonDecode(json, null, 512, php.JSON_INVALID_UTF8_SUBSTITUTE), 'a\ufffd');
    same([jsonValidate(json), jsonValidate(json, 512, php.JSON_INVALID_UTF8_IGNORE)], [false, true]);
  }
  is(jsonDecode(utf8('"😀"')), '😀');
  same([jsonDecode('\ud800'), jsonLastError()], [null, php.JSON_ERROR_UTF8]);
});

test('views, containers and frozen values encode as their data', () => {
  const data = {
    a: [float(1), new Map([[2, 1]]), Object(1)],
    at: new Date(0),
    unset: undefined,
    jsonSerialize: 1,
  };
  const expected = '{"a":[1.0,{"2":1},1],"at":"1970-01-01T00:00:00.000Z","jsonSerialize":1}';
  for (const form of [
    data,
    readonly(data),
    frozen(data),
    new ReadOnlyMap(data, { strict: true }),
    new RecursiveArrayAccess(data),
  ]) {
    is(jsonEncode(form, php.JSON_PRESERVE_ZERO_FRACTION), expected);
  }
  same(
    [jsonEncode(new ReadOnlyMap([1])), jsonEncode([new RecursiveArrayAccess().gap, undefined])],
    ['[1]', '[null,null]'],
  );
  same([stringify([float(2)]), float(2) + 1], ['[2]', 3]);
});

test('jsonSerialize comes before toJSON, and may give the object itself', () => {
  class Money {
    #cents = 5;
    jsonSerialize() {
      return { cents: this.#cents };
    }
    toJSON() {
      return 'unused';
    }
  }
  class Plain {
    a = 1;
    jsonSerialize() {
      return this;
    }
  }
  class Config extends ReadOnlyMap {
    jsonSerialize() {
      return Object.keys(this);
    }
  }
  is(jsonEncode(readonly([new Money(), new Plain()])), '[{"cents":5},{"a":1}]');
  is(jsonEncode([new Config({ a: 1 })]), '[["a"]]');
  throws(
    () => jsonEncode({ jsonSerialize: () => jsonDecode('{', null, 512, php.JSON_THROW_ON_ERROR) }),
    JsonException,
  );
});

test('a cycle is JSON_ERROR_RECURSION, and a Map with an odd key is unsupported', () => {
  const loop = { a: 1 };
  loop.self = loop;
  for (const form of [loop, readonly(loop), new ReadOnlyMap(loop)]) {
    same([jsonEncode(form), jsonLastErrorMsg()], [false, 'Recursion detected']);
    is(jsonEncode(form, php.JSON_PARTIAL_OUTPUT_ON_ERROR), '{"a":1,"self":null}');
  }
  same([jsonEncode(new Map([[{}, 1]])), jsonLastError()], [false, php.JSON_ERROR_UNSUPPORTED_TYPE]);
});

test('JSON_THROW_ON_ERROR throws, and leaves the last error alone', () => {
  jsonDecode('[1}');
  throws(() => jsonDecode('{', null, 512, php.JSON_THROW_ON_ERROR), JsonException, {
    code: 4,
    message: 'Syntax error',
  });
  throws(() => jsonEncode(NaN, php.JSON_THROW_ON_ERROR), JsonException, { code: 7 });
  is(jsonEncode(1, php.JSON_THROW_ON_ERROR), '1');
  is(jsonLastError(), php.JSON_ERROR_STATE_MISMATCH);
});

test('a huge depth never overflows the stack', () => {
  yes(Array.isArray(jsonDecode('['.repeat(200_000) + ']'.repeat(200_000), true, 2 ** 31 - 1)));
  same([jsonEncode(nested(200_000), 0, 2 ** 31 - 1), jsonLastError()], [false, php.JSON_ERROR_DEPTH]);
});

test('a bad argument throws', () => {
  for (const depth of [0, 2 ** 31]) throws(() => jsonDecode('1', null, depth), RangeError);
  throws(() => jsonValidate('1', 512, php.JSON_THROW_ON_ERROR), RangeError);
  throws(() => jsonDecode(null), TypeError);
  throws(() => float('1'), TypeError);
});

test('with wholeFloats, a decoded whole float is encoded as a float again', () => {
  const text = '{"w":136.0,"n":136,"list":[-0.0,0.5,1.0e+25]}';
  const data = php.jsonDecode(text, true, 512, 0, { wholeFloats: true });
  is(php.jsonEncode(data, php.JSON_PRESERVE_ZERO_FRACTION), text);
  same(
    [Number(data.get('w')), data.get('n'), php.jsonDecode('1.0', true, 512, php.JSON_PRESERVE_ZERO_FRACTION)],
    [136, 136, 1],
  );
});

test.run();
