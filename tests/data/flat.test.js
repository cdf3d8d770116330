import fc from 'fast-check';
import {
  CycleError,
  flatten,
  isReadonly,
  LimitError,
  PathError,
  readonly,
  RecursiveArrayAccess,
  toRows,
  unflatten,
} from 'nestbox';
import { test } from 'uvu';
import { forAll, is, isNot, same, throws, yes } from '../support/assert.js';
import { globalState, jsonValue, nested } from '../support/data.js';

const query = (text) => unflatten(new URLSearchParams(text));

test('flatten names each leaf by its path', () => {
  const at = new Date(0);
  same(flatten({ a: { b: [1, {}], 0: [] }, 'x.y': null, at }), {
    'a.b[0]': 1,
    'a.b[1]': {},
    'a.0': [],
    '["x.y"]': null,
    at,
  });
  same([flatten({}), flatten([]), flatten(1)], [{}, { '': [] }, { '': 1 }]);
  same(flatten(new RecursiveArrayAccess({ a: [{ b: 1 }] }), { separator: '__' }), { 'a[0]__b': 1 });
  yes(isReadonly(flatten(readonly({ map: new Map() })).map));
});

test('unflatten reverses flatten, with any separator', () => {
  forAll(jsonValue, fc.constantFrom(undefined, '__', '/', 'a'), (data, separator) =>
    same(unflatten(flatten(data, { separator }), { separator }), data),
  );
  const underscored = { a_: { _b: { __: 1, _: { _: 2 }, c__d: 3 } } };
  same(unflatten(flatten(underscored, { separator: '__' }), { separator: '__' }), underscored);
  const flat = flatten({ a: [] });
  isNot(unflatten(flat).a, flat.a);
});

test('a query, a form and an environment become nested data', () => {
  same(query('filter[price][min]=10&tags[]=a&tags[]=b'), {
    filter: { price: { min: '10' } },
    tags: ['a', 'b'],
  });
  const form = new FormData();
  form.append('user.name', 'a');
  same(unflatten(form), { user: { name: 'a' } });
  const environment = { DB__HOST: 'a', 'npm.config': 'b', __CF_ENCODING: 'c', TRAILING__: 'd' };
  same(unflatten(environment, { separator: '__' }), {
    DB: { HOST: 'a' },
    'npm.config': 'b',
    __CF_ENCODING: 'c',
    TRAILING__: 'd',
  });
});

test('a branch is an array only when its keys are [0] to [n-1], or []', () => {
  same(query('a[1]=y&a[0]=x&b[1]=y&c.0=x&d[0]=x&d[k]=y&e[999999999]=x'), {
    a: ['x', 'y'],
    b: { 1: 'y' },
    c: { 0: 'x' },
    d: { 0: 'x', k: 'y' },
    e: { 999999999: 'x' },
  });
  same(query('a[]=y&a[0]=x&b[][n]=1&b[][n]=2'), { a: ['x', 'y'], b: [{ n: '1' }, { n: '2' }] });
});

test('a repeated key keeps every value, and conflicting keys are a PathError', () => {
  same(query('a=1&a=2&b[c]=1&b.c=2'), { a: ['1', '2'], b: { c: ['1', '2'] } });
  for (const text of ['a=1&a[b]=2', 'a[b]=2&a=1', 'a[]=1&a[b]=2', 'a[]=1&a[5]=2']) {
    throws(() => query(text), PathError, { path: ['a'] });
  }
});

test('damaged keys give data or one of our errors, and change nothing outside', () => {
  const before = globalState();
  const key = fc
    .array(
      fc.constantFrom(
        'a',
        '.',
        '[',
        ']',
        '[]',
        '[0]',
        '"',
        '\\',
        '__proto__',
        'constructor',
        'prototype',
        'toString',
      ),
    )
    .map((parts) => parts.join(''));
  forAll(fc.array(fc.tuple(key, fc.integer()), { minLength: 1, maxLength: 3 }), (pairs) => {
    let data;
    try {
      data = unflatten(pairs);
    } catch (error) {
      return yes(error instanceof PathError, String(error));
    }
    is(Object.keys(flatten(data)).length, pairs.length);
  });
  same(globalState(), before);
});

test('bad arguments, cycles and depth are refused', () => {
  for (const pairs of ['a=1', ['a'], [[1, 2]]]) throws(() => unflatten(pairs), TypeError);
  throws(() => flatten({}, { separator: '' }), TypeError);
  throws(() => flatten(nested(1001)), LimitError);
  throws(() => unflatten({ 'a.b.c': 1 }, { maxDepth: 2 }), LimitError);
  const loop = [];
  loop.push(loop);
  for (const run of [flatten, toRows]) throws(() => run(loop), CycleError, { path: [0] });
});

test("toRows gives a row for each innermost record, with its parents' fields", () => {
  const orders = [
    {
      id: 1,
      items: [
        { sku: 'a', lots: [{ n: 1 }, { n: 2 }] },
        { sku: 'b', lots: [] },
      ],
      to: { city: 'x' },
      tags: ['t'],
    },
    { id: 2, items: [] },
  ];
  const parent = { id: 1, to_city: 'x', tags: ['t'] };
  same(toRows(readonly(orders)), [
    { ...parent, items_sku: 'a', items_lots_n: 1 },
    { ...parent, items_sku: 'a', items_lots_n: 2 },
    { ...parent, items_sku: 'b' },
    { id: 2 },
  ]);
  same(toRows({ a: [{ n: 1 }, 2], b: { c: [{ n: 3 }] } }, { separator: '.' }), [
    { 'a.n': 1 },
    { a: 2 },
    { 'b.c.n': 3 },
  ]);
  same(toRows([]), []);
  is(JSON.stringify(toRows(JSON.parse('{"__proto__":1,"a":[{"b":2}]}'))), '[{"__proto__":1,"a_b":2}]');
});

test('toRows loses nothing silently', () => {
  throws(() => toRows([{ a_b: 1, a: { b: 2 } }]), PathError, { path: [0, 'a', 'b'] });
  throws(() => toRows([{}, 1]), PathError, { path: [1] });
});

test('[] takes the place that PHP gives it between numbered items, and an empty name is skipped', () => {
  same(query('a[]=s&a[1][x]=2&f[0][]=a&f[]=and&f[2][]=c'), {
    a: ['s', { x: '2' }],
    f: [['a'], 'and', ['c']],
  });
  same([query('x=1&=2'), query('=2'), unflatten({ x: 1, '': '2' })], [{ x: '1' }, {}, { x: 1 }]);
  throws(() => query('a[1]=x&a[]=y'), PathError);
});

test('the limits on nodes, keys and cells hold exactly', () => {
  const pairs = { 'first.second.a': 1, 'first[second].b': 1, 'list[][]': 1 };
  const table = { id: 1, to: { city: 1 }, items: [{}, {}] };
  const runs = [
    [unflatten, pairs, 'maxNodes', 5],
    [flatten, { ab: [1, 2] }, 'maxKeyChars', 10],
    [toRows, table, 'maxKeyChars', 7],
    [toRows, table, 'maxCells', 4],
  ];
  for (const [run, data, option, needed] of runs) {
    same(run(data, { [option]: needed }), run(data));
    throws(() => run(data, { [option]: needed - 1 }), LimitError, { message: new RegExp(option) });
  }
});

test.run();
