import * as nestbox from 'nestbox';
import { jsonEncode } from 'nestbox/php';
import { test } from 'uvu';
import { is, isNot, no, same, throws, yes } from '../support/assert.js';
import { nested } from '../support/data.js';

const { clone, equals, frozen, LimitError, opaque, ReadOnlyMap, readonly, RecursiveArrayAccess } = nestbox;
const { toArray, toOptions, update } = nestbox;

function sparse(value = { n: 1 }) {
  const array = [];
  array[1e9] = value;
  return array;
}

test('an array with one huge index is copied and compared, and is too large to export', () => {
  const copies = [
    clone,
    frozen,
    toOptions,
    (data) => new ReadOnlyMap(data),
    (data) => new RecursiveArrayAccess(data),
  ];
  for (const copy of copies) {
    const source = sparse();
    const { list } = copy({ list: source });
    same([Object.keys(list), list.length, list[1e9].n], [['1000000000'], 1e9 + 1, 1]);
    isNot(list[1e9], source[1e9]);
    same([equals(list, sparse()), equals(list, sparse({ n: 2 }))], [true, false]);
  }
  yes(equals(new Set([sparse(1), sparse(2)]), new Set([sparse(2), sparse(1)])));
  const state = frozen({ list: sparse() });
  is(
    update(state, 'list', () => sparse()),
    state,
  );
  is(update(state, ['list', 1e9, 'n'], () => 2).list[1e9].n, 2);
  is(jsonEncode(sparse(1)), '{"1000000000":1}');
  for (const name of ['toArray', 'merge', 'flatten', 'toRows', 'stringify', 'stringifyQuery']) {
    throws(() => nestbox[name]({ list: sparse() }), LimitError, { path: ['list'] });
  }
});

test('binary data whose buffer was detached counts as empty', () => {
  for (const over of [
    (buffer) => buffer,
    (buffer) => new Float64Array(buffer),
    (buffer) => new DataView(buffer),
  ]) {
    const buffer = new ArrayBuffer(8);
    const value = over(buffer);
    structuredClone(buffer, { transfer: [buffer] });
    const empty = () => over(new ArrayBuffer(0));
    same([equals(value, empty()), equals(value, over(new ArrayBuffer(8)))], [true, false]);
    yes(equals(new Set([value, [1]]), new Set([[1], empty()])));
    for (const copy of [clone, frozen, toArray, toOptions]) yes(equals(copy({ value }).value, empty()));
  }
});

test('a value that differs only in a field or a hole is a change', () => {
  const makers = [
    () => new Date(1),
    () => new Map([[1, 2]]),
    () => new Set(),
    () => /a/g,
    () => new URL('https://example.com'),
  ];
  for (const make of makers) {
    const map = new ReadOnlyMap({ value: make() });
    is(map.with('value', make()), map);
    const next = map.with('value', Object.assign(make(), { zone: 'UTC' }));
    same([next.value.zone, next.with('value', make()).value.zone], ['UTC', undefined]);
  }
  no(0 in new ReadOnlyMap({ list: [undefined, 1] }).with('list', [, 1]).list);
  is(
    new ReadOnlyMap({ pattern: /a/g }).with('pattern', Object.assign(/a/g, { lastIndex: 1 })).pattern
      .lastIndex,
    1,
  );
});

function sharesParts(data) {
  const { a, b } = toOptions(data);
  return a === b;
}

test('making one frozen object opaque affects only the data that holds it', () => {
  const part = { n: 1 };
  const [other, holder] = [frozen({ a: part, b: part }), frozen({ inner: { part } })];
  const before = sharesParts(other);
  isNot(toOptions(holder).inner.part, holder.inner.part);
  opaque(holder.inner.part);
  is(sharesParts(other), before);
  yes(toOptions(holder).inner.part === holder.inner.part && toArray(holder).inner.part === holder.inner.part);
});

test('exporting deep data does not change how a part of it is exported', () => {
  const part = { n: 1 };
  const make = () =>
    frozen(Array.from({ length: 63 }).reduce((next) => ({ next }), { a: part, b: part, c: nested(3) }));
  const innermost = (data) => (data.next ? innermost(data.next) : data);
  const exported = make();
  toOptions(exported);
  is(sharesParts(innermost(exported)), sharesParts(innermost(make())));
});

test('a copy of a plain object leaves out what is not enumerable', () => {
  const source = Object.defineProperty({ a: 1 }, 'hidden', { value: 2 });
  for (const copy of [clone, toOptions, frozen]) same(Reflect.ownKeys(copy(source)), ['a']);
  is(readonly(source).hidden, 2);
});

test.run();
