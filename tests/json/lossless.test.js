import {
  flatten,
  freezeFields,
  frozen,
  hydrate,
  JsonError,
  merge,
  mergeWith,
  parse,
  parseLines,
  parseQuery,
  PathError,
  ReadOnlyMap,
  readonly,
  RecursiveArrayAccess,
  secret,
  stringify,
  stringifyLines,
  stringifyQuery,
  toArray,
  toRows,
  unflatten,
} from 'nestbox';
import { jsonDecode, jsonEncode } from 'nestbox/php';
import { test } from 'uvu';
import { is, no, rejects, same, throws, yes } from '../support/assert.js';

const CONTAINERS = [ReadOnlyMap, RecursiveArrayAccess];

class Id {
  #n = 1;
  isOne() {
    return this.#n === 1;
  }
}

test("a container's toJSON writes what stringify does, wherever the Map or Set is", () => {
  class Holder {
    constructor(value) {
      this.value = value;
      freezeFields(this);
    }
  }
  const create = () => ({
    set: new Set([1, new Map([['a', new Set([2])]])]),
    list: [new Map([[1, new Date(0)]])],
    instance: new Holder(new Set(['x'])),
    form: { toJSON: () => new Set([3]) },
    others: [/a/i, new Error('boom'), new Headers({ a: '1' }), new URLSearchParams('a=1'), secret('a')],
    inner: new ReadOnlyMap({ set: new Set([4]) }),
  });
  for (const Container of CONTAINERS) {
    const container = new Container(create());
    is(JSON.stringify(container), stringify(create()));
    is(JSON.stringify(container.list), '[{"1":"1970-01-01T00:00:00.000Z"}]');
  }
  no('toJSON' in frozen(new Map()));
});

test('it gives pairs for a Map whose keys cannot be strings, and keeps a cycle for the engine to report', () => {
  for (const Container of CONTAINERS) {
    const container = new Container({ map: new Map([[{ id: 1 }, new Set([2])]]) });
    is(JSON.stringify(container), '{"map":[[{"id":1},[2]]]}');
    throws(() => stringify(container), JsonError, { path: ['map'] });
    const loop = { map: new Map() };
    loop.map.set('back', loop);
    const form = new Container(loop).toJSON();
    is(form.map.back, form);
  }
});

test('stringify writes an Error without its stack, and a RegExp as its text', () => {
  const error = Object.assign(new TypeError('boom', { cause: new Error('why') }), { code: 7 });
  Object.defineProperty(error, 'stack', { enumerable: true });
  const cause = { name: 'Error', message: 'why' };
  const expected = { error: { name: 'TypeError', message: 'boom', cause, code: 7 }, origin: '/a/i' };
  for (const protect of [(data) => data, readonly, frozen]) {
    same(JSON.parse(stringify(protect({ error, origin: /a/i }))), expected);
  }
  is(JSON.parse(stringify(new AggregateError([new Error('a')]))).errors[0].message, 'a');
});

test('a value whose content would come out as {} is refused, and an empty one is not', () => {
  const hidden = [
    Promise.resolve(),
    new ArrayBuffer(1),
    new FormData(),
    new Id(),
    new WeakMap(),
    new Blob(['a']),
  ];
  for (const value of hidden) throws(() => stringify({ a: [value] }), JsonError, { path: ['a', 0] });
  throws(() => toArray({ id: new Id() }), PathError, { path: ['id'] });
  throws(() => stringifyQuery({ id: new Id() }), PathError, { path: ['id'] });
  is(
    stringify([new (class {})(), new Uint8Array(), new Map(), { id: new Id() }], { omit: ['id'] }),
    '[{},{},{},{}]',
  );
});

test('what an object inherits from plain data is read and exported', () => {
  const options = Object.assign(Object.create({ port: 80, host: 'a' }), { host: 'b' });
  for (const data of [
    new ReadOnlyMap(options),
    merge(options),
    toArray(options),
    parse(stringify(options)),
  ]) {
    same(data, { port: 80, host: 'b' });
  }
  is(JSON.stringify(new ReadOnlyMap({ options })), '{"options":{"host":"b","port":80}}');
});

test('* in omit stands for every item and every key', () => {
  const data = {
    users: [{ pw: 1, n: 1 }],
    byName: { a: { pw: 1 } },
    map: new Map([['a', { pw: 1 }]]),
    pw: 1,
  };
  const omit = ['users.*.pw', 'byName.*.pw', 'map[].pw'];
  is(stringify(data, { omit }), '{"users":[{"n":1}],"byName":{"a":{}},"map":{"a":{}},"pw":1}');
  is(stringify(toArray(data, { omit })), stringify(data, { omit }));
});

test("nestbox/php keeps PHP's bytes for a container, and writes raw JSON as it is", () => {
  is(
    jsonEncode(new ReadOnlyMap({ list: new Map([[0, 'a']]), error: new Error('a') })),
    '{"list":["a"],"error":{}}',
  );
  if (JSON.rawJSON) is(jsonEncode({ n: JSON.rawJSON('12') }), '{"n":12}');
});

test('every function refuses an unknown option, and a flag that is no boolean', async () => {
  const calls = [
    (options) => toArray({}, options),
    (options) => stringify({}, options),
    (options) => parse('1', options),
    (options) => flatten({}, options),
    (options) => unflatten({}, options),
    (options) => toRows({}, options),
    (options) => mergeWith(options, {}),
    (options) => hydrate(class {}, {}, options),
    (options) => parseQuery('', options),
    (options) => stringifyQuery({}, options),
    (options) => jsonDecode('1', null, 512, 0, options),
    (options) => parseLines('1', options).next(),
    (options) => stringifyLines([], options).next(),
    ...CONTAINERS.flatMap((Class) => [
      (options) => new Class({}, options),
      (options) => Class.fromJSON('{}', options),
    ]),
  ];
  for (const call of calls) {
    for (const name of ['omits', 'constructor']) {
      await rejects((async () => call({ [name]: ['pw'] }))(), TypeError, { message: /has no option/ });
    }
  }
  throws(() => parse('1', { comments: 'false' }), TypeError, { message: /comments must be true or false/ });
  throws(() => new RecursiveArrayAccess({}, { autoArrays: 1 }), TypeError);
  same([[{ a: 1 }].map(toArray), ['1', '2'].map(parse)], [[{ a: 1 }], [1, 2]]);
  yes(stringify({}, { omit: undefined }) === '{}');
});

test.run();
