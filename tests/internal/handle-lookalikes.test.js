import { clone, ensure, equals, opaque, PathError, ReadOnlyMap, readonly, toArray } from 'nestbox';
import { test } from 'uvu';
import { is, no, same, throws, yes } from '../support/assert.js';
import { instanceBelow, nativePrototype } from '../support/native.js';

const isHandle = (value) => readonly({ value }).value === value;
const method = () => {};

function tagged(tag, members, statics = {}) {
  const Class = Object.assign(class Tagged {}, statics);
  for (const name of members) Object.defineProperty(Class.prototype, name, { value: method });
  Object.defineProperty(Class.prototype, Symbol.toStringTag, { value: tag });
  return new Class();
}

test('a polyfill is a handle by its tag together with all its members', () => {
  const statics = { from: method };
  yes(isHandle(tagged('Temporal.Instant', ['valueOf', 'toJSON'], statics)));
  yes(isHandle(tagged('Intl.NumberFormat', ['resolvedOptions'])));
  yes(isHandle(tagged('Intl.Locale', ['maximize'])));

  no(isHandle(tagged('Money', ['valueOf', 'toJSON'], statics)));
  no(isHandle(tagged('Temporal.Instant', ['toJSON'], statics)));
  no(isHandle(tagged('Temporal.Instant', ['valueOf'], statics)));
  no(isHandle(tagged('Temporal.Instant', ['valueOf', 'toJSON'])));
  no(isHandle(tagged('Intl.Locale', [])));
});

test("a field with a name from Node's streams needs Node's class too", () => {
  const field = '_readableState';
  class Reader {
    [field] = {};
  }
  class Readable {
    get [field]() {
      return {};
    }
  }
  same([new Reader(), new Readable()].map(isHandle), [false, false]);
});

test("only a native object of the host's makes its holder a handle", () => {
  class Holder {
    constructor(context) {
      this.context = context;
    }
  }
  yes(isHandle(new Holder(Object.create(nativePrototype('TCP')))));
  const harmless = [
    Object.create(null),
    Object.create(nativePrototype('Collator', { [Symbol.toStringTag]: 'Intl.Collator' })),
    Object.create(nativePrototype('EventEmitter')),
    readonly({}),
  ];
  for (const context of harmless) no(isHandle(new Holder(context)));
});

test('a native class with no name is a handle only as a base', () => {
  no(isHandle(Object.create(nativePrototype(''))));
  yes(isHandle(instanceBelow(nativePrototype(''))));
});

test("what inherits from a program's own object is no handle", () => {
  const prototypes = [
    { constructor: Object, method },
    { *[Symbol.iterator]() {} },
    { [Symbol.iterator]: Array.prototype.values },
  ];
  for (const prototype of prototypes) no(isHandle(Object.create(prototype)));
});

test("an instance is no React element, though it has that one's field", () => {
  class Part {
    $$typeof = Symbol.for('react.element');
  }
  same([new Part(), { ...new Part() }].map(isHandle), [false, true]);
});

test('an array with no prototype and an object with only empty ones are plain data', () => {
  const list = Object.setPrototypeOf([1], null);
  const record = Object.assign(Object.create(Object.create(Object.create(null))), { a: 1 });
  yes(equals({ list, record }, { list: [1], record: { a: 1 } }));
});

test("no method of a built-in's subclass runs to find out what it is", () => {
  class Strict extends Map {
    buffer = 1;
    has() {
      throw new Error('unknown key');
    }
  }
  same([...clone(new Strict([['a', 1]]))], [['a', 1]]);
});

test('an object that answers every question is no secret', () => {
  class Mock {
    a = 1;
  }
  const isBrand = (key) => key === Symbol.for('nestbox.secret');
  const claimsToHave = new Proxy(new Mock(), { has: (target, key) => isBrand(key) || key in target });
  const saysYes = new Proxy(new Mock(), { get: (target, key) => isBrand(key) || target[key] });
  for (const mock of [claimsToHave, saysYes]) yes(equals(mock, new Proxy(mock, {})));
});

test('a form is known by its tag together with getAll', () => {
  const lookalikes = [tagged('FormData', []), tagged('Repository', ['getAll'])];
  for (const data of lookalikes) same(toArray(new ReadOnlyMap(Object.assign(data, { a: 1 }))), { a: 1 });
});

test('opaque gives a primitive back', () => {
  is(opaque(1), 1);
});

test('a message says what sort of value it met', () => {
  const nouns = new Map([
    [[], 'an array'],
    [{}, 'an object'],
    [tagged('Money', []), 'an instance'],
    [new Date(), 'a Date'],
  ]);
  for (const [value, noun] of nouns) {
    const other = Array.isArray(value) ? {} : [];
    throws(() => ensure({ value }, 'value', other), PathError, { message: new RegExp(`it is ${noun}, but`) });
  }
});

test("a copy has an error's stack, though the engine keeps that for the original alone", () => {
  const error = new Error('failed');
  function get() {
    return this === error ? 'the stack' : undefined;
  }
  is(clone(Object.defineProperty(error, 'stack', { get })).stack, 'the stack');
});

test.run();
