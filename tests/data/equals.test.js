import fc from 'fast-check';
import { equals, frozen, opaque, ReadOnlyMap, readonly, RecursiveArrayAccess, stringify } from 'nestbox';
import { test } from 'uvu';
import { forAll, is, no, yes } from '../support/assert.js';
import { doubled, jsonValue, richTree } from '../support/data.js';

test('data equals each of its wrapped forms', () => {
  forAll(richTree, (data) => {
    const forms = [readonly(data), frozen(data), new ReadOnlyMap(data), new RecursiveArrayAccess(data)];
    for (const form of forms) yes(equals(form, structuredClone(data)));
  });
});

test('on JSON data it agrees with comparing sorted text', () => {
  const pairs = fc.oneof(
    fc.tuple(jsonValue, jsonValue),
    jsonValue.map((value) => [value, structuredClone(value)]),
  );
  forAll(pairs, ([left, right]) =>
    is(equals(left, right), stringify(left, { sortKeys: true }) === stringify(right, { sortKeys: true })),
  );
});

test('each of these equals its twin and nothing else', () => {
  class Point {
    x = 1;
  }
  class Money {
    #amount;
    constructor(amount) {
      this.#amount = amount;
    }
    toJSON() {
      return this.#amount;
    }
  }
  class Id {
    #id;
    constructor(id) {
      this.#id = id;
    }
    equals(other) {
      return this.#id === other.#id;
    }
  }
  const tag = Symbol('tag');
  const samples = () =>
    [
      NaN,
      0,
      '0',
      null,
      undefined,
      {},
      [],
      [undefined],
      { a: undefined },
      { b: undefined },
      { x: 1 },
      { [tag]: 1 },
      new Point(),
      new (class Other {
        x = 1;
      })(),
      new Money(1),
      new Money(2),
      new Id(1),
      new Id(2),
      new Date(0),
      new Date(1),
      new Date(NaN),
      /a/,
      /a/g,
      Object(1),
      new Error('a'),
      new TypeError('a'),
      new Error('a', { cause: 1 }),
      new Uint8Array([1]),
      new Int8Array([1]),
      new Uint8Array([2]),
      new ArrayBuffer(1),
      new URL('https://example.com'),
      new Headers({ a: '1' }),
      new Set([1]),
      new Set([2]),
      new Set([{ a: 1 }, { a: 1 }]),
      new Set([{ a: 1 }, { a: 2 }]),
      new Map([[1, 1]]),
      new Map([[1, 2]]),
      new Map([[{}, 1]]),
    ].map((value) => ({ value }));
  const [lefts, rights] = [samples(), samples()];
  for (const [row, left] of lefts.entries()) {
    for (const [column, right] of rights.entries()) {
      if (left.value?.constructor.name !== 'Other') {
        is(equals(left, right), row === column, `${row} and ${column}`);
      }
    }
  }
  no(equals(lefts[13], lefts[12]));
});

test('order does not matter, nor a null prototype, nor the sign of zero', () => {
  yes(
    equals(
      new Map([
        [{ k: 1 }, 1],
        [{ k: 2 }, 2],
      ]),
      new Map([
        [{ k: 2 }, 2],
        [{ k: 1 }, 1],
      ]),
    ),
  );
  yes(equals(Object.assign(Object.create(null), { b: 0, a: 1 }), { a: 1, b: -0 }));
});

test('what cannot be seen is equal only to itself', () => {
  class Closed {
    #n = 1;
    read() {
      return this.#n;
    }
  }
  for (const create of [() => new Closed(), () => new WeakMap(), () => opaque({})]) {
    const value = create();
    yes(equals(value, readonly(value)));
    no(equals(value, create()));
  }
});

test('cycles and doubled references come to an end', () => {
  const ring = (value) => {
    const node = { value, members: new Set() };
    node.members.add(node).add({});
    return node;
  };
  yes(equals(ring(1), ring(1)) && equals(doubled(40), doubled(40)));
  no(equals(ring(1), ring(2)));
});

test('a pair that failed while matching a Set is not taken as equal afterwards', () => {
  const [one, two] = [{ n: 1 }, { n: 2 }];
  no(equals([new Set([one, { n: 2 }]), one], [new Set([two, { n: 1 }]), two]));
});

test.run();
