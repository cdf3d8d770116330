import {
  clone,
  ensure,
  frozen,
  PathError,
  readonly,
  ReadOnlyError,
  ReadOnlyMap,
  RecursiveArrayAccess,
  set,
  toArray,
  toOptions,
} from 'nestbox';
import { test } from 'uvu';
import { is, no, same, throws, yes } from '../support/assert.js';

// The limits of JavaScript that docs/pitfalls.md lists, each with its way round.

test('structuredClone refuses a view, and takes toArray of it', () => {
  const view = readonly({ a: [1] });
  throws(() => structuredClone(view), Error, { name: 'DataCloneError' });
  same(structuredClone(toArray(view)), { a: [1] });
});

test("a built-in's method, borrowed from its prototype, refuses a view", () => {
  const view = readonly(new Map([[1, 2]]));
  throws(() => Map.prototype.get.call(view, 1), TypeError);
  is(view.get(1), 2);
});

test('a function reaches what it has closed over, and a method does not', () => {
  class Counter {
    count = 0;
    bound = () => this.count++;
    method() {
      return this.count++;
    }
  }
  const view = readonly(new Counter());
  view.bound();
  throws(() => view.method(), ReadOnlyError);
  is(view.count, 1);
});

test('a getter may change its own object', () => {
  class Ticket {
    #next = 1;
    get next() {
      return this.#next++;
    }
  }
  const view = readonly(new Ticket());
  same([view.next, view.next], [1, 2]);
});

test("a promise's value is writable, unless it is wrapped", async () => {
  const view = readonly({ loading: Promise.resolve({ n: 1 }) });
  (await view.loading).n = 2;
  const loaded = readonly(await view.loading);
  throws(() => (loaded.n = 3), ReadOnlyError);
});

test('the prototype is the real one, unless it is a view itself', () => {
  const defaults = { n: 1 };
  is(Object.getPrototypeOf(readonly(Object.create(defaults))), defaults);
  throws(() => (Object.getPrototypeOf(readonly(Object.create(readonly(defaults)))).n = 2), ReadOnlyError);
});

test('Object.isFrozen is false for a view', () => {
  no(Object.isFrozen(readonly({})));
  yes(Object.isFrozen(frozen({})));
});

test("a borrowed Date setter moves the view's own copy until its next read, and never the source", () => {
  const source = new Date(5);
  const view = readonly(source);
  Date.prototype.setTime.call(view, 9);
  same([new Date(view).getTime(), source.getTime(), view.getTime()], [9, 5, 5]);
});

test('a new property on a Date is refused by the engine', () => {
  const error = throws(() => (readonly(new Date()).added = 1), TypeError);
  no(error instanceof ReadOnlyError);
});

test("a ReadOnlyMap root has its class's prototype, and its toArray() the plain one", () => {
  const config = new ReadOnlyMap({});
  is(Object.getPrototypeOf(config), ReadOnlyMap.prototype);
  is(Object.getPrototypeOf(config.toArray()), Object.prototype);
});

test("a RegExp's lastIndex can be set on a clone", () => {
  const sticky = clone(readonly(/b/y));
  sticky.lastIndex = 1;
  yes(sticky.test('ab'));
});

test('a borrowed method can write to a real Map or Set in frozen data, but never to its source', () => {
  const source = { map: new Map([['a', 1]]) };
  const state = frozen(source);
  Map.prototype.clear.call(state.map);
  same([state.map.size, source.map.size], [0, 1]);
});

test('the copies leave out hidden properties', () => {
  const source = Object.defineProperty({ list: Object.assign([1], { note: 1 }) }, 'hidden', { value: 1 });
  same([frozen(source).hidden, frozen(source).list.note], [undefined, 1]);
  same([readonly(source).hidden, readonly(source).list.note], [1, 1]);
});

test('no Proxy can be falsy, so a placeholder is not', () => {
  const asFalsyAsPossible = new Proxy({}, { get: () => () => false });
  same([!!asFalsyAsPossible, !!new RecursiveArrayAccess().admin], [true, true]);
  is(ensure(new RecursiveArrayAccess(), 'limit', 20), 20);
});

test('a chain of keys can run on through a string, and a path cannot', () => {
  const bag = new RecursiveArrayAccess({ name: 'a' });
  is(bag.name.constructor.prototype, String.prototype);
  throws(() => set(bag, ['name', 'constructor', 'prototype', 'x'], 1), PathError);
});

test('the engine answers a write to frozen data with false, which only strict mode makes an error', () => {
  const data = frozen({ n: 1 });

  same([Reflect.set(data, 'n', 2), data.n], [false, 1]);
  throws(() => (data.n = 2), TypeError);
});

test('the engine does not see a built-in behind any Proxy', () => {
  const bytes = new Uint8Array(1);
  same([new Proxy(bytes, {}), readonly(bytes), toOptions(readonly(bytes))].map(ArrayBuffer.isView), [
    false,
    false,
    true,
  ]);
});

test('a plain Set does not find the view of its own item', () => {
  const mine = new Set([{}]);
  const view = readonly(mine);
  same([mine.has([...view][0]), view.has([...mine][0])], [false, true]);
});

test.run();
