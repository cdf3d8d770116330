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

test('it can pass a tidied copy, and it is told if it never passes the same', () => {
  class Tidy {
    name = '';
    static fromJSON(data) {
      return hydrate(this, { ...data, name: data.name.trim() });
    }
  }
  class Growing {
    n = 0;
    static fromJSON({ n }) {
      return hydrate(this, { n: n + 1 });
    }
  }
  is(Tidy.fromJSON({ name: ' a ' }).name, 'a');
  throws(() => hydrate(Growing, { n: 1 }), LimitError, {
    message: /Growing.fromJSON keeps passing other data/,
  });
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

test.run();
