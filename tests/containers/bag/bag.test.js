import fc from 'fast-check';
import {
  clone,
  frozen,
  isMissing,
  isReadonly,
  PathError,
  readonly,
  ReadOnlyError,
  RecursiveArrayAccess as Bag,
  toArray,
} from 'nestbox';
import { test } from 'uvu';
import { forAll, is, isNot, no, same, throws, yes } from '../../support/assert.js';
import { globalState, nested, ODD_KEYS } from '../../support/data.js';

class Params extends Bag {}

for (const Class of [Bag, Params]) {
  test(`${Class.name}: a deep write works on existing and missing branches, and delete removes that key alone`, () => {
    const bag = new Class([[0, 1, { 4: { 6: 'kept' } }]]);
    bag[0][2][4][5] = 'baz';
    bag[1][2][4][5] = 'baz';
    same(bag.toArray(), [[0, 1, { 4: { 5: 'baz', 6: 'kept' } }], { 2: { 4: { 5: 'baz' } } }]);
    const copy = bag.clone();
    copy[0][2][4][5] = 'changed';
    copy[0][2].fresh.key = 1;
    yes(copy instanceof Class);
    is(bag[0][2][4][5], 'baz');
    delete bag[0][2][4][5];
    same(bag[0][2].toArray(), { 4: { 6: 'kept' } });
  });
}

test('the constructor copies, and assignment stores by reference', () => {
  const data = { a: { n: 1 }, map: new Map() };
  const bag = new Bag(data);
  bag.a.n = 2;
  bag.map.set(1, 1);
  same(data, { a: { n: 1 }, map: new Map() });
  const assigned = {};
  bag.b = assigned;
  bag.b.deep.key = 1;
  bag.c = bag.b;
  same(assigned, { deep: { key: 1 } });
  is(bag.c, bag.b);
  bag.wrapped = { inner: bag.b };
  is(bag.wrapped.inner, bag.b);
  is(Object.getOwnPropertyDescriptor(bag, 'b').value, bag.b);
  yes('next' in new Bag(nested(100_000)).next.next);
});

test('other kinds of value are stored and returned as they are', () => {
  const bag = new Bag();
  for (const value of [
    new Map(),
    new Date(),
    /a/,
    new Uint8Array(1),
    new (class {})(),
    () => {},
    null,
    undefined,
    new Bag(),
  ]) {
    bag.value = value;
    is(bag.value, value);
  }
});

test('a read-only value stays read-only', () => {
  const user = new (class {
    roles = [];
  })();
  const bag = new Bag({ lent: readonly({ user }), user });
  bag.view = readonly({ a: {} });
  bag.cold = frozen({ a: {} });
  throws(() => (bag.view.a.n = 1), ReadOnlyError);
  throws(() => (bag.cold.a.n = 1), TypeError);
  throws(() => bag.set('cold.a.n', 1), ReadOnlyError, { path: ['cold', 'a', 'n'] });
  yes(isReadonly(bag.lent.user));
  is(bag.user, user);
});

test('a word-pair count is right for every inherited and member name, and changes nothing outside', () => {
  const before = globalState();
  const members =
    'toArray clone toJSON get has set delete merge with without fromJSON call apply bind name prototype map'.split(
      ' ',
    );
  const words = [...new Set([...Object.getOwnPropertyNames(Object.prototype), ...members, ...ODD_KEYS])];
  const counts = new Bag({}, { default: 0 });
  for (let round = 0; round < 2; round++) {
    for (const first of words) for (const second of words) counts[first][second] += 1;
  }
  const row = Object.fromEntries(words.map((word) => [word, 2]));
  same(toArray(counts), Object.fromEntries(words.map((word) => [word, row])));
  for (const first of words) {
    for (const second of words) {
      const bag = new Bag();
      bag[first][second].n = 1;
      same(toArray(bag), { [first]: second === '0' ? [{ n: 1 }] : { [second]: { n: 1 } } });
    }
  }
  same(globalState(), before);
});

test('array methods behave as on plain arrays and keep identity', () => {
  const calls = [
    (list) => list.sort((left, right) => left.n - right.n),
    (list) => list.reverse(),
    (list) => list.splice(1, 1, list[2], { n: 9 }),
    (list) => list.splice(1),
    (list) => [list.shift(), list.pop()],
    (list) => [list.push(list[0]), list.unshift(...Array.from({ length: 2000 }, () => 0))],
    (list) => [list.indexOf(list[1]), list.lastIndexOf(list[1], 0), list.includes(list[2]), list.join('|')],
    (list) => [list.push.call([], 1)],
  ];
  for (const call of calls) {
    const plain = [{ n: 3 }, { n: 1 }, { n: 2 }];
    const bag = new Bag({ list: plain });
    const [plainItems, bagItems] = [[...plain], [...bag.list]];
    const describe = (list, items) =>
      list.map((item) => (items.includes(item) ? `item ${items.indexOf(item)}` : toArray(item)));
    same(describe(call(bag.list), bagItems), describe(call(plain), plainItems));
    same(describe(bag.list, bagItems), describe(plain, plainItems));
  }
});

test('an array finds an original, and iterates a hole as undefined', () => {
  const bag = new Bag();
  const item = {};
  bag.list = [item, , 1];
  yes(bag.list.includes(item));
  same([[...bag.list][1], 1 in bag.list, 'map' in bag.list], [undefined, false, true]);
});

test('no array method reads a hole as a placeholder', () => {
  const sparse = () => [{ n: 1 }, , 2];
  const isHole = (item) => item === undefined;
  const methods = Object.getOwnPropertyNames(Array.prototype).filter(
    (name) => name !== 'constructor' && name !== 'length',
  );
  const outcome = (list, name, args) => {
    try {
      const result = list[name](...args);
      return {
        holds: [typeof result?.next === 'function' ? [...result] : result]
          .flat(2)
          .map((item) => (isMissing(item) ? 'missing' : toArray(item))),
      };
    } catch (error) {
      return error.name;
    }
  };
  for (const name of methods) {
    for (const args of [[], [1], [-3], [isHole]]) {
      same(outcome(new Bag({ list: sparse() }).list, name, args), outcome(sparse(), name, args), name);
    }
  }
});

test('the members of the root work in place', () => {
  const bag = Bag.fromJSON('{"a":{"b":1},"list":[1,2]}');
  const { a } = bag;
  is(bag.set('c.d[]', 1).merge({ a: { e: 2 } }, { f: null }), bag);
  same(
    [bag.delete('list[0]'), bag.delete('x'), bag.get('a.e'), bag.get('debug', false), bag.has('f')],
    [true, false, 2, false, true],
  );
  is(bag.a, a);
  is(`${bag}`, '{"a":{"b":1,"e":2},"list":[2],"c":{"d":[1]},"f":null}');
  same(
    [...bag].map(([name]) => name),
    ['a', 'list', 'c', 'f'],
  );
  same(['a' in bag, 'get' in bag, 'toString' in bag.a, Symbol.iterator in bag], [true, false, false, true]);
  is(String(new Bag([1, 2]).merge([3])), '[3]');
  throws(() => bag.merge([1]), PathError);
});

test('a merge that fails changes nothing', () => {
  const bag = new Bag({ a: 1 });
  bag.locked = frozen({ n: 1 });
  throws(() => bag.merge({ a: 2, b: 2 }, { locked: { n: 2 } }), ReadOnlyError, { path: ['locked', 'n'] });
  same(bag.toArray(), { a: 1, locked: { n: 1 } });
});

test('a subclass has methods, accessors and private fields', () => {
  class Query extends Bag {
    #uses = 0;
    constructor(data, options) {
      super(data, options);
      this.page = 1;
    }
    get offset() {
      return (this.page - 1) * 10;
    }
    set offset(offset) {
      this.page = offset / 10 + 1;
    }
    get nothing() {
      return undefined;
    }
    get counter() {
      return () => ++this.#uses;
    }
    use() {
      return ++this.#uses;
    }
  }
  const query = new Query({}, { default: 0 });
  query.offset = 20;
  const copy = query.clone();
  copy.hits.today += 1;
  same([query.use(), query.counter(), query.nothing, copy.use(), copy.offset], [1, 2, undefined, 1, 20]);
  same([query.toArray(), copy.toArray()], [{ page: 3 }, { page: 3, hits: { today: 1 } }]);
});

test('clone keeps cycles, and a nested clone is a bag of its own', () => {
  const [bag, other] = [new Bag({ a: { n: 1 } }), new Bag()];
  bag.self = bag;
  bag.other = other;
  other.back = bag;
  const copy = clone(bag);
  is(copy.self, copy);
  isNot(copy.other, other);
  const branch = bag.a.clone();
  branch.deep.n = 2;
  same([branch.toArray(), bag.a.toArray()], [{ n: 1, deep: { n: 2 } }, { n: 1 }]);
});

test('a bag cannot be locked or given another prototype, and an heir takes its own keys', () => {
  const bag = new Bag();
  throws(() => Object.freeze(bag), TypeError, { message: /ReadOnlyMap/ });
  no(
    Reflect.setPrototypeOf(bag, null) || Reflect.defineProperty(bag, 'a', { value: 1, configurable: false }),
  );
  Object.create(bag).own = 1;
  same(Object.keys(bag), []);
  throws(() => new Bag({}, { default: [] }), TypeError, { message: /primitive/ });
});

test('without autoArrays, random reads, writes and deletes agree with a plain model', () => {
  const path = fc.array(fc.constantFrom('a', 'b', '0', '__proto__', 'constructor', 'get', 'push', 'length'), {
    minLength: 1,
    maxLength: 4,
  });
  const step = fc.tuple(fc.constantFrom('read', 'write', 'branch', 'delete'), path, fc.integer());
  const own = (holder, key) => (holder && Object.hasOwn(holder, key) ? holder[key] : undefined);
  const define = (holder, key, value) =>
    Object.defineProperty(holder, key, { value, enumerable: true, writable: true, configurable: true })[key];

  forAll(fc.array(step, { maxLength: 30, size: 'max' }), (steps) => {
    const [bag, model] = [new Bag({}, { autoArrays: false }), {}];
    for (const [action, keys, number] of steps) {
      const [parents, last] = [keys.slice(0, -1), keys.at(-1)];
      // Past a number, the chain is the language's and not the bag's.
      if (parents.some((_, depth) => typeof parents.slice(0, depth + 1).reduce(own, model) === 'number')) {
        continue;
      }
      const holder = parents.reduce((node, key) => node[key], bag);
      if (action === 'read') {
        same(toArray(holder[last]), keys.reduce(own, model));
        is(isMissing(holder[last]), keys.reduce(own, model) === undefined);
      } else if (action === 'delete') {
        delete holder[last];
        delete parents.reduce(own, model)?.[last];
      } else {
        holder[last] = action === 'write' ? number : {};
        define(
          parents.reduce((node, key) => own(node, key) ?? define(node, key, {}), model),
          last,
          action === 'write' ? number : {},
        );
      }
      same(toArray(bag), model);
    }
  });
});

test.run();
