import fc from 'fast-check';
import {
  CycleError,
  frozen,
  isReadonly,
  JsonError,
  LimitError,
  ReadOnlyMap,
  readonly,
  RecursiveArrayAccess,
  stringify,
} from 'nestbox';
import { test } from 'uvu';
import { forAll, is, same, throws, yes } from '../support/assert.js';
import { jsonTree, jsonValue, nested } from '../support/data.js';

// An option that the engine lacks makes our own writer do the work.
const OWN_WRITER = { omit: () => false };

test('it equals JSON.stringify on JSON data, by either writer, with and without space', () => {
  forAll(jsonValue, fc.constantFrom(undefined, 0, 2, 20, '\t', 'longer than ten'), (value, space) => {
    is(stringify(value, { space }), JSON.stringify(value, null, space));
    is(stringify(value, { space, ...OWN_WRITER }), JSON.stringify(value, null, space));
  });
});

test('views and containers are written as their data, by JSON.stringify too', () => {
  forAll(jsonTree, (data) => {
    for (const form of [
      readonly(data),
      frozen(data),
      new ReadOnlyMap(data),
      new RecursiveArrayAccess(data),
    ]) {
      same(
        [stringify(form), stringify([form]), JSON.stringify(form)],
        [data, [data], data].map((value) => JSON.stringify(value)),
      );
    }
  });
});

test('it follows JSON.stringify for what JSON leaves out or converts', () => {
  const values = [
    undefined,
    () => {},
    Symbol('a'),
    new Date(0),
    Object(1),
    Object('a'),
    '\ud800',
    -0,
    new Uint8Array(1),
    new URL('https://example.com'),
    [, 1],
    { toJSON: (key) => key },
    Object.assign(() => {}, { toJSON: () => 1 }),
    JSON.rawJSON?.('1e1000'),
  ];
  for (const value of values) {
    for (const data of [value, [value], { value, next: 1 }]) {
      same([stringify(data), stringify(data, OWN_WRITER)], [JSON.stringify(data), JSON.stringify(data)]);
    }
  }
});

test('a Map is an object, a Set an array and a bigint digits', () => {
  const data = {
    map: new Map([
      [2, 'b'],
      [1, new Set([2n ** 64n])],
    ]),
    query: new URLSearchParams('a=1'),
    headers: new Headers({ a: '1' }),
  };
  for (const form of [data, readonly(data), new ReadOnlyMap(data)]) {
    is(stringify(form), '{"map":{"2":"b","1":[18446744073709551616]},"query":"a=1","headers":{"a":"1"}}');
  }
  for (const map of [
    new Map([[{}, 1]]),
    new Map([
      [1, 1],
      ['1', 2],
    ]),
  ]) {
    throws(() => stringify({ map }), JsonError, { path: ['map'] });
  }
});

test('NaN, Infinity and an invalid Date are refused by path', () => {
  for (const number of [NaN, -Infinity, Object(NaN), new Date(NaN)]) {
    throws(() => stringify({ a: [number] }), JsonError, { path: ['a', 0], code: 'NESTBOX_JSON' });
  }
});

test('objects with private state export through toJSON or getters', () => {
  class Part {
    #name;
    #parts;
    constructor(name, parts = []) {
      [this.#name, this.#parts] = [name, parts];
    }
    get name() {
      return this.#name;
    }
    getParts() {
      return this.#parts;
    }
    getPart(index) {
      return this.#parts[index];
    }
  }
  class JsonPart extends Part {
    toJSON() {
      return { name: this.name, parts: this.getParts() };
    }
  }
  const expected = '[{"name":"a","parts":[{"name":"b","parts":[]}]}]';
  is(stringify([new Part('a', [new Part('b')])], { getters: true }), expected);
  is(stringify(readonly([new Part('a', [new Part('b')])]), { getters: true }), expected);
  is(stringify(readonly([new JsonPart('a', [new JsonPart('b')])])), expected);
  is(
    stringify(
      new (class {
        id = 1;
        getId() {
          return 2;
        }
        getURL() {
          return 3;
        }
      })(),
      { getters: true },
    ),
    '{"id":1,"URL":3}',
  );
});

test('a replacer handles a class that only has a JSON-returning toString', () => {
  class Legacy {
    toString() {
      return '{"a":1}';
    }
  }
  is(
    stringify([new Legacy()], {
      replacer: (_key, value) => (value instanceof Legacy ? JSON.parse(String(value)) : value),
    }),
    '[{"a":1}]',
  );
});

test("a replacer works as JSON.stringify's, and gets no writable source", () => {
  const data = { b: [1, { a: 2 }], a: new Date(0), c: 3 };
  function replacer(key, value) {
    return key === 'c' ? undefined : typeof value === 'number' ? `${key} of ${Object.keys(this)}` : value;
  }
  for (const given of [replacer, ['a', 'b', 'a', 'x']]) {
    is(stringify(data, { replacer: given }), JSON.stringify(data, given));
  }
  const seen = [];
  stringify(readonly({ ...data, map: new Map([[1, {}]]) }), {
    replacer: (_key, value) => (seen.push(value), value),
  });
  yes(seen.every((value) => typeof value !== 'object' || isReadonly(value)));
});

test('a tree with links to its parents needs omit or circular', () => {
  const root = { name: 'root', children: [] };
  root.children.push({ name: 'leaf', parent: root, index: 0 });
  is(stringify(root, { omit: ['parent', 'index'] }), '{"name":"root","children":[{"name":"leaf"}]}');
  is(stringify(root, { omit: (path) => path.length > 1 }), '{"name":"root","children":[]}');
  for (const form of [root, readonly(root), new ReadOnlyMap(root)]) {
    throws(() => stringify(form), CycleError, {
      path: ['children', 0, 'parent'],
      message: /children\[0\]\.parent/,
    });
    is(stringify(form, { circular: 'omit' }), '{"name":"root","children":[{"name":"leaf","index":0}]}');
  }
  const circular = (_value, path, ancestorPath) => `${path.join('.')} is ${ancestorPath.join('.')}`;
  yes(stringify({ root }, { circular }).includes('"root.children.0.parent is root"'));
  throws(() => stringify(root, { circular: (value) => value }), CycleError);
  is(stringify([root.children[0].name, ...Array(2).fill({})], { circular: 'omit' }), '["leaf",{},{}]');
});

test('a cycle through toJSON is a cycle, and fresh wrappers for ever meet the depth limit', () => {
  const node = { toJSON: () => ({ next: node }) };
  throws(() => stringify(node), CycleError, { path: ['next'] });
  const endless = () => ({ toJSON: () => ({ next: endless() }) });
  throws(() => stringify(endless()), LimitError, { message: /maxDepth/ });
  for (const options of [{}, OWN_WRITER]) {
    is(stringify(nested(1000), options), JSON.stringify(nested(1000)));
    throws(() => stringify(nested(1001), options), LimitError);
  }
});

test('a replacer may wrap a value that has toJSON', () => {
  const replacer = function (key, value) {
    return this[key] instanceof Date ? { $date: value } : value;
  };
  is(stringify([new Date(0)], { replacer }), JSON.stringify([new Date(0)], replacer));
});

test("a container subclass's toJSON is honoured", () => {
  class Redacted extends ReadOnlyMap {
    toJSON() {
      return { keys: Object.keys(this) };
    }
  }
  same(
    [String(new Redacted({ a: 1 })), stringify([new Redacted({ a: 1 })])],
    ['{"keys":["a"]}', '[{"keys":["a"]}]'],
  );
});

test('sortKeys and html', () => {
  const data = { b: 1, 10: 1, a: { d: 1, c: 1 }, 9: 1 };
  is(stringify(data, { sortKeys: true }), '{"10":1,"9":1,"a":{"c":1,"d":1},"b":1}');
  is(
    stringify({ a: 1, b: 1 }, { sortKeys: (first, second) => second.localeCompare(first) }),
    '{"b":1,"a":1}',
  );
  is(
    stringify({ '<': '</script>&\u2028' }, { html: true }),
    '{"\\u003c":"\\u003c/script\\u003e\\u0026\\u2028"}',
  );
});

test('bad options are refused', () => {
  for (const options of [null, ['a'], () => {}, { circular: true }, { replacer: 'a' }]) {
    throws(() => stringify({}, options), TypeError);
  }
});

test.run();
