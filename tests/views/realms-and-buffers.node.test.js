import assert from 'node:assert';
import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { runInNewContext } from 'node:vm';
import {
  clone,
  equals,
  frozen,
  isReadonly,
  merge,
  opaque,
  readonly,
  ReadOnlyError,
  ReadOnlyMap,
  toArray,
} from 'nestbox';
import { test as only } from 'uvu';
import { is, same, throws, yes } from '../support/assert.js';
import { forEachMechanism } from '../support/mechanisms.js';

forEachMechanism('in Node', (test, { name, protect, inside, Refusal }) => {
  test("another realm's values work", () => {
    const source = runInNewContext(
      '({ list: [{ n: 1 }], map: new Map([[1, {}]]), date: new Date(5), bytes: new Uint8Array(1) })',
    );
    const data = protect(source);
    assert.throws(() => data.list.push(1), { message: /read-only|not extensible/ });
    throws(() => (data.list[0].n = 2), Refusal);
    throws(() => data.map.clear(), ReadOnlyError);
    throws(() => data.date.setTime(0), ReadOnlyError);
    throws(() => data.bytes.fill(1), ReadOnlyError);
    yes(isReadonly(data.map.get(1)) && data.list.includes(data.list[0]) && data.date.getTime() === 5);
    const local = { list: [{ n: 1 }], map: new Map([[1, {}]]), date: new Date(5), bytes: new Uint8Array(1) };
    yes(equals(data, local) && equals(merge(data), local) && equals(toArray(data), local));
  });

  test('a Buffer compares and copies out, and is never copied into', () => {
    const buffer = inside(Buffer.from('abc'));
    const target = Buffer.alloc(3);
    buffer.copy(target);
    same([target.toString(), buffer.equals(inside(target)), Buffer.isBuffer(buffer)], ['abc', true, true]);
    throws(() => buffer.copy(inside(target)), ReadOnlyError);
    throws(() => (buffer.slice(1)[0] = 0), ReadOnlyError);
  });

  test('a native API refuses a proxied Buffer, and takes a clone or an opaque one', () => {
    const digest = (bytes) => createHash('sha256').update(bytes).digest('hex');
    const source = Buffer.from('abc');
    throws(() => digest(inside(source)), TypeError);
    is(digest(clone(inside(source))), digest(source));
    is(digest(inside(opaque(source))), digest(source));
  });

  test('node:assert sees the entries of a Map in a clone', () => {
    assert.deepStrictEqual(clone(inside(new Map([[1, 2]]))), new Map([[1, 2]]));
    is(isDeepStrictEqual(inside(new Map([[1, 2]])), new Map([[1, 2]])), name !== 'readonly');
    is(equals(inside(new Map([[1, 2]])), inside(new Map([[1, 3]]))), false);
  });
});

only("in sloppy mode a view throws, and frozen's plain objects ignore the write", () => {
  const write = runInNewContext('(function (data) { data.n = 2; return data.n; })');
  throws(() => write(readonly({ n: 1 })), ReadOnlyError);
  is(write(frozen({ n: 1 })), 1);
});

only('node:assert tells two Maps, Sets or RegExps apart, in frozen data and in a ReadOnlyMap', () => {
  for (const make of [(n) => new Map([['a', { n }]]), (n) => new Set([n]), (n) => new RegExp(n, 'g')]) {
    for (const protect of [frozen, (data) => new ReadOnlyMap({ data }).data]) {
      const [one, same, other] = [1, 1, 2].map((n) => protect({ value: make(n) }));
      yes(isDeepStrictEqual(one, same) && !isDeepStrictEqual(one, other));
    }
  }
});

only.run();
