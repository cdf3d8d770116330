import { clone, equals, PathError, ReadOnlyError, readonly } from 'nestbox';
import { float } from 'nestbox/php';
import { test } from 'uvu';
import { is, no, same, throws, yes } from '../support/assert.js';

const compared = (make) => [equals(make(1), make(1)), equals(make(1), make(2))];

test('state is compared wherever it is kept', () => {
  const withField = (Base, ...args) => {
    class Labelled extends Base {}
    return (n) => Object.assign(new Labelled(...args), { n });
  };
  class Hidden {
    constructor(n) {
      Object.defineProperty(this, 'n', { value: n });
    }
  }
  class User {
    constructor(password) {
      this.password = password;
    }
    toJSON() {
      return 'a user';
    }
  }
  const makers = [
    withField(Map),
    withField(Set),
    withField(Array),
    withField(Date, 0),
    withField(RegExp),
    withField(Uint8Array, 1),
    (n) => Object.defineProperty(new User(), 'computed', { get: () => n }),
    withField(URL, 'https://example.com'),
    (n) => new Hidden(n),
    (n) => new User(n),
    (n) => new User(n === 1 ? null : 'set'),
    float,
    (n) => Float64Array.of(n, NaN),
  ];
  for (const make of makers) same(compared(make), [true, false], String(make));
  for (const make of makers.slice(0, 6)) is(clone(make(1)).n, 1);
  yes(equals(Float64Array.of(0), Float64Array.of(-0)));
  const closing = (n) => Object.defineProperty(new User(), 'read', { value: () => n });
  no(equals(closing(1), closing(2)));
});

test('a filled cache makes no difference, given an equals or a toJSON', () => {
  class Square {
    constructor(side) {
      this.side = side;
    }
    get area() {
      return (this.known ??= this.side ** 2);
    }
  }
  class ByEquals extends Square {
    equals(other) {
      return this.side === other.side;
    }
  }
  class ByJson extends Square {
    toJSON() {
      return this.side;
    }
  }
  for (const Class of [ByEquals, ByJson]) {
    const read = new Class(2);
    same(
      [read.area, equals(read, new Class(2)), equals(new Class(2), read), equals(read, new Class(3))],
      [4, true, true, false],
    );
  }
});

test('no field is skipped for its name, though toJSON leaves it out', () => {
  class Row {
    constructor(fields) {
      Object.assign(this, fields);
    }
    toJSON() {
      return 'row';
    }
  }
  for (const name of ['cacheTtl', 'memoized', '_deletedAt', '$parent', Symbol('cache')]) {
    for (const [ours, theirs] of [
      [{ [name]: 0 }, { [name]: 60 }],
      [{ [name]: null }, { [name]: new Date(0) }],
      [{}, { [name]: 1 }],
    ]) {
      same([equals(new Row(ours), new Row(theirs)), equals(new Row(theirs), new Row(ours))], [false, false]);
    }
  }
});

test('an equals that calls back, throws or goes by identity still gives an answer', () => {
  const classWith = (method) => {
    class Point {
      constructor(x) {
        this.x = x;
      }
    }
    Point.prototype.equals = method;
    return (x) => new Point(x);
  };
  same(
    compared(
      classWith(function (other) {
        return equals(this, other);
      }),
    ),
    [true, false],
  );
  same(
    compared(
      classWith(() => {
        throw new Error('no comparison');
      }),
    ),
    [true, false],
  );
  same(
    compared(
      classWith(function (other) {
        return this === other;
      }),
    ),
    [false, false],
  );
  class Closed {
    #n = 1;
    equals(other) {
      return this.#n > 0 && equals(this, other);
    }
  }
  no(equals(new Closed(), new Closed()));
});

test('state in a WeakMap is found by what a twin does, and a cache in one is no state', () => {
  const [store, cache] = [new WeakMap(), new WeakMap()];
  const slotsOf = (owner) => store.get(owner) ?? store.set(owner, {}).get(owner);
  const keep = (owner, n) => Object.assign(slotsOf(owner), { n });
  class Stored {
    constructor(n) {
      keep(this, n);
    }
    get n() {
      return slotsOf(this).n;
    }
    direct() {
      return store.get(this);
    }
  }
  class Behind {
    constructor(n) {
      keep(this, n);
    }
    get n() {
      return slotsOf(this).n;
    }
  }
  for (const Class of [Stored, Behind]) {
    same(
      compared((n) => new Class(n)),
      [false, false],
    );
    throws(() => clone(new Class(1)), PathError);
  }
  throws(() => readonly(new Stored(1)).direct(), ReadOnlyError, { message: /readers/ });

  class Cached {
    constructor(n) {
      this.n = n;
    }
    get double() {
      if (!cache.has(this)) cache.set(this, this.n * 2);
      return cache.get(this);
    }
  }
  same([clone(new Cached(2)).double, ...compared((n) => new Cached(n))], [4, true, false]);
});

test('text that looks like private state is none, and no method runs to find out', () => {
  let calls = 0;
  const report = () => calls++;
  class Price {
    _privateAddress = 'a.#b';
    // state.set(this, 1) and this.#note
    format() {
      return ['0.##', 'x.get(this)', `${this._privateAddress}.#c`, /a.#d/];
    }
    save() {
      report(this, calls);
    }
  }
  same(
    [equals(new Price(), new Price()), clone(new Price()).format()[0], readonly(new Price()).format()[0]],
    [true, '0.##', '0.##'],
  );
  is(calls, 0);
});

test('Sets are matched by fingerprint, whatever their members are', () => {
  class Id {
    constructor(n) {
      this.n = n;
    }
    toJSON() {
      return this.n;
    }
  }
  const members = (n) => [
    { n },
    [n],
    new Date(n),
    Uint8Array.of(n),
    Float32Array.of(n - 1 || -0),
    new Error(`${n}`),
    new Map([[n, n]]),
    new Id(n),
    float(n),
  ];
  const set = (...numbers) => new Set(numbers.flatMap(members));
  same([equals(set(1, 2, 3), readonly(set(3, 2, 1))), equals(set(1, 2, 3), set(4, 2, 1))], [true, false]);

  class Word extends Id {
    equals(other) {
      return this.n.toLowerCase() === other.n.toLowerCase();
    }
  }
  const words = (text) => new Set([...text].map((letter) => new Word(letter)));
  same([equals(words('abc'), words('CbA')), equals(words('abc'), words('CbB'))], [true, false]);

  let reads = 0;
  const records = (count) =>
    Array.from({ length: count }, (_, id) => ({
      to: {
        get id() {
          return (reads++, id);
        },
      },
    }));
  yes(equals(new Set(records(3000)), new Set(records(3000).toReversed())));
  yes(reads < 30_000, `${reads} reads`);
});

test("a symbol on a URL is one of the platform's internals, and is not compared", () => {
  const internals = Symbol('internals');
  class Link extends URL {
    [internals] = {};
  }
  const [first, second] = [new Link('https://example.com'), new Link('https://example.com')];
  first[internals].cache = 1;
  yes(equals(first, second));
});

test("a named property counts on a program's subclass, and not on a plain typed array", () => {
  const named = (make) => compared((n) => Object.assign(make(), { n }));
  class Bytes extends Uint8Array {}
  class Buffer extends Array {}
  same(
    named(() => new Uint8Array(1)),
    [true, true],
  );
  same(
    named(() => new Bytes(1)),
    [true, false],
  );
  same(
    named(() => new Buffer()),
    [true, false],
  );
});

test.run();
