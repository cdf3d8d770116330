// Small and shallow data is handled with less bookkeeping. The results must be the same on both sides of each threshold.
import {
  clone,
  CycleError,
  frozen,
  get,
  has,
  merge,
  ReadOnlyMap,
  readonly,
  RecursiveArrayAccess,
  toArray,
  toOptions,
} from 'nestbox';
import { test } from 'uvu';
import { is, same, throws } from '../support/assert.js';

test('a copy keeps a shared object and a cycle, however many objects come between', () => {
  for (const copyOf of [clone, frozen, toOptions]) {
    for (let count = 0; count < 24; count++) {
      const shared = { n: 1 };
      const data = { first: shared, others: Array.from({ length: count }, () => ({})), last: shared };
      data.root = data;
      const copy = copyOf(data);
      same([copy.first === copy.last, copy.root === copy, copy.first === shared], [true, true, false]);
    }
  }
});

test('a cycle is found at its own path, whatever its depth and its length', () => {
  for (const depth of [1, 62, 63, 64, 65, 66, 200]) {
    const chain = Array.from({ length: depth }, () => ({}));
    chain.forEach((link, index) => (link.next = chain[index + 1]));
    for (const target of [chain[0], chain[depth >> 1], chain.at(-1)]) {
      chain.at(-1).next = target;
      for (const run of [toArray, (data) => merge({ next: {} }, data)]) {
        throws(() => run(chain[0]), CycleError, { path: Array(depth).fill('next') });
      }
    }
  }
});

test('an object that is shared far down is no cycle', () => {
  const shared = { leaf: {} };
  const data = Array.from({ length: 100 }).reduce((next) => ({ shared, next }), {});
  same(toArray(data), data);
});

test('a path through a proxy gives what the same reads give, and never its source', () => {
  const data = { a: { list: [{ n: 1 }], none: undefined, at: new Date(0) } };
  for (const root of [readonly(data), new ReadOnlyMap(data), new RecursiveArrayAccess(data)]) {
    is(get(root, 'a.list[0]'), root.a.list[0]);
    is(get(root, 'a.at'), root.a.at);
    same([get(root, 'a.list[0].n'), get(root, 'a.list.length'), get(root, 'a.none', 2)], [1, 1, 2]);
    same(
      ['a.none', 'a.list[1]', 'a.toArray', 'a.list.map'].map((path) => has(root, path)),
      [true, false, false, false],
    );
  }
});

test.run();
