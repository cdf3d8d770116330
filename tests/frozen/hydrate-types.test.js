import { equals, freezeFields, hydrate, LimitError, parse, PathError, stringify } from 'nestbox';
import { test } from 'uvu';
import { is, same, throws, yes } from '../support/assert.js';
import { Money } from '../support/model.js';

class Any {}
const read = (data, types) => ({ ...hydrate(Any, data, { types }) });
const euros = (cents) => ({ cents, currency: 'EUR' });
const double = (n) => n * 2;

test('a function that is no constructor converts, wherever a class can stand', () => {
  const methods = {
    half(n) {
      return n / 2;
    },
  };
  const types = { a: double, b: [double], c: { d: methods.half }, e: Math.abs, 'f.g': double, h: double };
  same(read({ a: 1, b: [1], c: { d: 4 }, e: -1, f: { g: 1 }, h: null }, types), {
    a: 2,
    b: [2],
    c: { d: 2 },
    e: 1,
    f: { g: 2 },
    h: null,
  });
  is(hydrate(double, 2), 4);
  yes(read({ a: {} }, { a: Any.bind() }).a instanceof Any);
});

test('what a converter throws is the cause of a PathError', () => {
  const cause = new RangeError('no');
  const fail = () => {
    throw cause;
  };
  is(throws(() => read({ a: [1] }, { a: [fail] }), PathError, { path: ['a', 0] }).cause, cause);
});

test('* is every value of a record or a Map, and every item of an array or a Set', () => {
  const data = {
    map: { a: 1 },
    set: [1],
    list: [1],
    record: { a: 1, b: 1 },
    deep: { a: [{ n: 1 }] },
    given: new Map([[1, 1]]),
    bag: new Set([1]),
  };
  const types = { map: Map, set: Set, 'record.b': String, 'deep.*.*.n': double };
  for (const name of ['map', 'set', 'list', 'record', 'given', 'bag']) types[`${name}.*`] = double;
  same(read(data, types), {
    map: new Map([['a', 2]]),
    set: new Set([2]),
    list: [2],
    record: { a: 2, b: '1' },
    deep: { a: [{ n: 2 }] },
    given: new Map([[1, 2]]),
    bag: new Set([2]),
  });
  same(read({ a: { b: 1 } }, { a: { '*': double } }), { a: { b: 2 } });
  throws(() => read({ a: { vat: euros(-1) } }, { a: Map, 'a.*': Money }), PathError, { path: ['a', 'vat'] });
});

test('a name with * counts in any class, as the name alone does', () => {
  const { lines } = read(
    { lines: [{ taxes: { vat: euros(1) } }] },
    { lines: [Any], taxes: Map, 'taxes.*': Money },
  );
  yes(lines[0].taxes.get('vat') instanceof Money);
});

class Payment {
  constructor(fields) {
    freezeFields(Object.assign(this, fields));
  }
  static fromFields(fields) {
    return new this(fields);
  }
  static fromJSON(data) {
    return hydrate(data.kind === 'card' ? Card : this, data, { types: { amount: Money, parts: [Payment] } });
  }
}
class Card extends Payment {}

test("a class's fromJSON can pass its data on, and nested instances still use theirs", () => {
  const part = new Card({ kind: 'card', amount: new Money(1, 'EUR') });
  const payment = new Payment({ kind: 'split', parts: [part] });
  const data = parse(stringify(payment));
  for (const copy of [Payment.fromJSON(data), hydrate(Payment, data)]) yes(equals(copy, payment));
  const error = throws(() => Payment.fromJSON({ parts: [{ amount: euros(-1) }] }), PathError, {
    path: ['parts', 0, 'amount'],
  });
  yes(error.cause instanceof RangeError);
});

test('a recursive class that passes the parts of its data gets them in fromJSON', () => {
  class Link {
    static fromJSON({ next }) {
      return Object.assign(new this(), { depth: next ? hydrate(this, next).depth + 1 : 0 });
    }
  }
  is(
    hydrate(
      Link,
      Array.from({ length: 150 }).reduce((next) => ({ next }), {}),
    ).depth,
    150,
  );
});

test('a call with types is the recipe, so nothing runs twice', () => {
  let calls = 0;
  class Node {
    n = 0;
    kids = [];
    static fromJSON(data) {
      calls++;
      const node = hydrate(this, { ...data }, { types: { kids: [Node] } });
      node.n *= 100;
      return node;
    }
  }
  same([Node.fromJSON({ n: 5 }).n, hydrate(Node, { n: 5 }).n, calls], [500, 500, 2]);
  // Each value is read once, however deep it is.
  let reads = 0;
  const leaf = Object.defineProperty({}, 'n', { get: () => ++reads, enumerable: true });
  const deep = Array.from({ length: 200 }).reduce((kid) => ({ kids: [kid] }), leaf);
  calls = 0;
  hydrate(Node, { kids: [deep, ...Array.from({ length: 4000 }, () => ({}))] });
  same([calls, reads], [4202, 1]);
});

test('a fromJSON that passes its own data on without types is told to pass them', () => {
  const passing = (change) =>
    class {
      static fromJSON(data) {
        return hydrate(this, change(data));
      }
    };
  const message = /must pass the option types/;
  throws(() => passing((data) => data).fromJSON({}), PathError, { message });
  throws(
    () =>
      hydrate(
        passing((data) => ({ ...data })),
        {},
      ),
    LimitError,
    { message },
  );
});

test('a field that holds a Date, a URL, a Map or a Set says its type itself', () => {
  class Page {
    at = new Date();
    url = new URL('https://example.com');
    views = new Map();
    tags = new Set();
    get title() {
      return 'a';
    }
  }
  const data = { at: '2020-01-01', url: 'https://example.org', views: { a: '1' }, tags: ['x'], title: 'b' };
  same(
    { ...hydrate(Page, data, { types: { 'views.*': Number } }) },
    { at: new Date('2020-01-01'), url: new URL(data.url), views: new Map([['a', 1]]), tags: new Set(['x']) },
  );
  throws(() => hydrate(Page, { at: 'soon' }), PathError, { path: ['at'] });
});

test.run();
