import {
  ensure,
  frozen,
  isReadonly,
  PathError,
  ReadOnlyError,
  ReadOnlyMap,
  readonly,
  RecursiveArrayAccess,
  stringify,
} from 'nestbox';
import { test } from 'uvu';
import { forAll, is, same, throws, yes } from '../support/assert.js';
import { globalState, jsonTree, leavesOf, ODD_KEYS } from '../support/data.js';

test('ensuring the leaves of a document in order gives that document', () => {
  forAll(jsonTree, (document) => {
    const data = Array.isArray(document) ? [] : {};
    for (const [path, leaf] of leavesOf(document)) is(ensure(data, path, leaf), leaf);
    for (const [path, leaf] of leavesOf(document)) same(ensure(data, path, leaf), leaf);
    is(stringify(data), stringify(document));
  });
});

test('it gives the real value, and stores the initial one only for a missing key, undefined or null', () => {
  const user = new (class {})();
  const data = { zero: 0, no: false, nothing: null, unset: undefined, user };
  same(
    ['zero', 'no', 'nothing', 'unset'].map((name) => ensure(data, name, 1)),
    [0, false, 1, 1],
  );
  is(ensure(data, 'a[0].b'), data.a[0].b);
  is(ensure(data, 'a[].c[]'), data.a[1].c[0]);
  ensure(data, ['byTag', 7], new Set()).add(1);
  ensure(data, ['byTag', 7], new Set()).add(2);
  same([data.a, data.byTag], [[{ b: {} }, { c: [{}] }], { 7: new Set([1, 2]) }]);
  is(ensure(data, 'user'), user);
  is(ensure(data, ''), data);
});

test('a value of another sort and a gap are refused, and nothing changes', () => {
  const sample = () => ({ text: 'hunter2', list: [1], object: {}, map: new Map(), at: new Date(0) });
  const data = sample();
  const cases = [
    ['text'],
    ['list'],
    ['map'],
    ['at'],
    ['object', []],
    ['text', []],
    ['text.length', 1],
    ['object[]'],
  ];
  for (const args of [...cases, ['list[2]', 1], ['list[5000].a'], ['list[-1]']]) {
    throws(() => ensure(data, ...args), PathError, { message: /^(?!.*hunter2)/ });
  }
  throws(() => ensure(data, 'list[2].a'), PathError, { path: ['list', 2, 'a'], message: /gap/ });
  same(data, sample());
});

test('read-only data gives what it has, and refuses to store', () => {
  for (const protect of [readonly, frozen, (data) => new ReadOnlyMap(data, { strict: true })]) {
    const data = protect({ a: { n: 1 }, list: [] });
    yes(isReadonly(ensure(data, 'a')) && ensure(data, 'a.n', 2) === 1);
    throws(() => ensure(data, 'a.b.c'), ReadOnlyError, { path: ['a', 'b', 'c'] });
    throws(() => ensure(data, 'list[]'), ReadOnlyError, { path: ['list', 0] });
  }
  throws(() => ensure(Object.freeze({}), 'a'), ReadOnlyError);
});

test('any string is a key, and nothing inherited is returned', () => {
  const before = globalState();
  for (const name of ODD_KEYS) {
    for (const data of [{}, new RecursiveArrayAccess()]) {
      ensure(data, [name, name]).n = 1;
      is(stringify(data), stringify({ [name]: { [name]: { n: 1 } } }));
    }
  }
  same(globalState(), before);
});

test('on a bag it does what ??= cannot, and gives a part of the bag', () => {
  const bag = new RecursiveArrayAccess();
  same([ensure(bag, 'page.limit', 20), ensure(bag.page, 'limit', 30), ensure(bag.a.b, 'n', 1)], [20, 20, 1]);
  ensure(bag, 'filter').price.min = 1;
  same(bag.toArray(), { page: { limit: 20 }, a: { b: { n: 1 } }, filter: { price: { min: 1 } } });
});

test.run();
