import * as nestbox from 'nestbox';
import { test } from 'uvu';
import { is, no, same, throws, yes } from '../support/assert.js';

const { clone, equals, frozen, merge, PathError, readers, ReadOnlyError, ReadOnlyMap, readonly } = nestbox;
const { RecursiveArrayAccess, stringify, stringifyQuery, toArray, toOptions } = nestbox;

/** The usual way to put a Proxy round a built-in. */
const forwarding = (target) =>
  new Proxy(target, {
    get: (_, key) =>
      typeof target[key] === 'function' && key !== 'constructor' ? target[key].bind(target) : target[key],
  });

const MAKERS = [
  (n) => new Map([['a', { n }]]),
  (n) => new Set([n]),
  (n) => new Date(n),
  (n) => new RegExp(n),
  (n) => new URL(`https://example.com/${n}`),
];
const HOLDERS = [
  clone,
  frozen,
  toOptions,
  merge,
  readonly,
  (data) => new ReadOnlyMap(data),
  (data) => new RecursiveArrayAccess(data),
];

test('a built-in behind a Proxy is copied, frozen, compared and viewed', () => {
  for (const make of MAKERS) {
    const data = { value: forwarding(make(1)) };
    for (const hold of HOLDERS) {
      same([equals(hold(data).value, make(1)), equals(hold(data).value, make(2))], [true, false]);
    }
    same([toArray(data), stringify(data)], [toArray({ value: make(1) }), stringify({ value: make(1) })]);
  }
  is(stringifyQuery({ at: forwarding(new Date(1)) }), stringifyQuery({ at: new Date(1) }));
  const view = readonly({ map: forwarding(MAKERS[0](1)), at: forwarding(new Date(1)) });
  same([[...view.map], view.map.get('a').n, view.at.getTime()], [[['a', { n: 1 }]], 1, 1]);
  throws(() => view.map.clear(), ReadOnlyError);
  throws(() => ([...view.map.values()][0].n = 2), ReadOnlyError);
});

test('a built-in that its own Proxy cannot read is kept, or refused with its path', () => {
  for (const make of [
    ...MAKERS.slice(0, 4),
    () => new Uint8Array(1),
    () => new ArrayBuffer(1),
    () => Object(1),
  ]) {
    const value = new Proxy(make(1), {});
    for (const copy of [clone, toArray]) throws(() => copy({ value }), PathError, { path: ['value'] });
    for (const hold of HOLDERS.slice(1)) yes(equals(hold({ value }).value, value));
    no(equals(value, make(1)));
  }
});

test('a view behind a Proxy reads and refuses as it does without one', () => {
  class Cart {
    static [readers] = ['total'];
    #cents = 5;
    total() {
      return this.#cents;
    }
  }
  const [map, cart] = [new Map([['a', 1]]), new Cart()].map((value) => new Proxy(readonly(value), {}));
  same([map.get('a'), [...map], cart.total(), clone(map)], [1, [['a', 1]], 5, new Map([['a', 1]])]);
  throws(() => map.clear(), ReadOnlyError);
});

test('an object that inherits from a view runs methods on itself', () => {
  class Greeter {
    name = 'a';
    greet() {
      return this.name;
    }
  }
  is(Object.assign(Object.create(readonly(new Greeter())), { name: 'b' }).greet(), 'b');
});

test("data may have a key that is named like one of Vue's", () => {
  const data = { __v_raw: { n: 1 } };
  for (const hold of HOLDERS) is(hold(data).__v_raw.n, 1);
});

test.run();
