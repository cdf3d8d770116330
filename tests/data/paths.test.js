import {
  frozen,
  get,
  has,
  LimitError,
  PathError,
  ReadOnlyError,
  ReadOnlyMap,
  readonly,
  RecursiveArrayAccess,
  remove,
  set,
} from 'nestbox';
import { test } from 'uvu';
import { is, no, same, throws, yes } from '../support/assert.js';
import { globalState } from '../support/data.js';

test('every spelling of a path reads, from plain data, views and containers', () => {
  const tag = Symbol('tag');
  const data = { a: { b: 1, 'x.y': 2, list: [3], '': 4, 'q"\n]': 5, '007': 6, [tag]: 7 }, 'a.b': 8 };
  const paths = [
    ['a.b', 1],
    ['a[b]', 1],
    ['a["x.y"]', 2],
    ["a['x.y']", 2],
    ['a[x.y]', 2],
    ['a.list[0]', 3],
    ['a.list.0', 3],
    ['a[""]', 4],
    ['a["q\\"\\n\\u005d"]', 5],
    ['a[007]', 6],
    [['a', tag], 7],
    ['a\\.b', 8],
    ['["a.b"]', 8],
    [['a.b'], 8],
  ];
  for (const subject of [
    data,
    readonly(data),
    frozen(data),
    new ReadOnlyMap(data),
    new RecursiveArrayAccess(data),
  ]) {
    for (const [path, value] of paths) {
      same([get(subject, path), has(subject, path)], [value, true], String(path.length));
    }
    same(
      [get(subject, 'a.c.d'), get(subject, 'a.b.c', 9), has(subject, 'a.c'), has(subject, 'a.list[]')],
      [undefined, 9, false, false],
    );
    yes(get(subject, '') === subject && has(subject, []));
  }
});

test('the fallback is for missing and undefined, not for null', () => {
  same([get({ a: undefined }, 'a', 1), get({ a: null }, 'a', 1), get(null, 'a', 1)], [1, null, 1]);
});

test('a malformed path is a PathError that says where', () => {
  for (const path of ['a..b', '.a', 'a.', 'a[0', 'a]', 'a[0]b', 'a["b]', 'a[b[c]]', 'a\\', 'a.[0]']) {
    throws(() => get({}, path), PathError, { code: 'NESTBOX_PATH', message: /at character \d/ });
  }
  for (const path of [undefined, {}, ['a', null]]) throws(() => has({}, path), PathError);
  for (const path of ['a.'.repeat(1000) + 'a', Array.from({ length: 1001 }, () => 'a')]) {
    throws(() => set({}, path, 1), LimitError);
  }
});

test('no path reaches a prototype, and any name is data', () => {
  const before = globalState();
  for (const path of ['__proto__.n', 'constructor.prototype.n', 'toString.n']) {
    const data = { list: [] };
    no(has(data, path) || remove(data, path));
    is(get(set(data, path, 1), path), 1);
    is(Object.getPrototypeOf(data), Object.prototype);
  }
  for (const path of ['push.n', '__proto__.n']) throws(() => set([], path, 1), PathError);
  is(get({ Class: Object }, 'Class.prototype'), undefined);
  throws(() => set({ Class: Object }, 'Class.prototype.n', 1), PathError);
  same(globalState(), before);
});

test('a missing parent is an array before [], [0] or 0, and an object otherwise', () => {
  const cases = [
    ['a[]', [1]],
    ['a[0]', [1]],
    [['a', 0], [1]],
    ['a.0', { 0: 1 }],
    ['a[5]', { 5: 1 }],
    ['a[][].b', [[{ b: 1 }]]],
  ];
  for (const [path, a] of cases) {
    for (const data of [{}, { a: null }, { a: undefined }]) same(set(data, path, 1), { a });
  }
  same(set({ a: [0] }, 'a[].b', 1), { a: [0, { b: 1 }] });
  same(set({ a: new Uint8Array(1) }, 'a[0]', 1).a[0], 1);
});

test('a failed write changes nothing', () => {
  const create = () => ({ text: 'secret', list: [], object: {}, map: new Map() });
  const data = create();
  throws(() => set(data, 'text.a.b', 1), PathError, {
    path: ['text', 'a', 'b'],
    message: /^Cannot set text.a.b: (?!.*secret)/,
  });
  for (const path of ['object[]', 'map.a', 'list[-1]', ['list', 0.5], '']) {
    throws(() => set(data, path, 1), PathError);
  }
  throws(() => set(data, 'list[1].a', 1), PathError, { path: ['list', 1, 'a'] });
  throws(() => remove(data, ''), PathError);
  same(data, create());
});

test('set and remove refuse read-only data with the whole path', () => {
  const data = () => ({ a: { list: [1, 2] } });
  for (const subject of [readonly(data()), frozen(data()), new ReadOnlyMap(data())]) {
    throws(() => set(subject, 'a.b.c', 1), ReadOnlyError, { path: ['a', 'b', 'c'] });
    throws(() => remove(subject, 'a.list[0]'), ReadOnlyError, { path: ['a', 'list', 0] });
  }
  throws(() => set(readonly(data()).a, 'list[]', 1), ReadOnlyError, { path: ['a', 'list', 2] });
  const sealed = Object.seal([1, 2]);
  throws(() => remove(sealed, '[0]'), ReadOnlyError);
  throws(() => set(Object.freeze({ a: 1 }), 'a', 2), ReadOnlyError);
  same(sealed, [1, 2]);
});

test('remove closes the gap in an array', () => {
  const data = { list: [1, 2, 3], a: { b: 1, c: 2 } };
  same([remove(data, 'list.1'), remove(data, 'a.b'), remove(data, 'list[7]')], [true, true, false]);
  same(data, { list: [1, 3], a: { c: 2 } });
});

test("a read follows a function's own properties, and a write does not", () => {
  const data = { f: Object.assign(function () {}, { x: 1 }) };
  same(
    [get(data, 'f.x'), has(data, 'f.x'), has(data, 'f.call'), remove(data, 'f.prototype.constructor')],
    [1, true, false, false],
  );
  throws(() => set(data, 'f.prototype.x', 1), PathError, { message: /f is a function/ });
});

test('a message says what is in the way, and spells [] as it was written', () => {
  throws(() => set({ a: 1 }, 'a.b', 1), PathError, { message: /^Cannot set a\.b: a is a number/ });
  throws(() => set({ a: [new Map()] }, 'a[0].b', 1), PathError, { message: /a\[0\] is a Map/ });
  throws(() => set({}, 'a[].b..c', 1), PathError, { message: /after a\[\]\.b:/ });
});

test.run();
