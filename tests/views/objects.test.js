import fc from 'fast-check';
import {
  clone,
  frozen,
  isReadonly,
  readonly,
  ReadOnlyError,
  ReadOnlyMap,
  RecursiveArrayAccess,
  toArray,
} from 'nestbox';
import { test as only } from 'uvu';
import { forAll, is, no, same, throws, yes } from '../support/assert.js';
import { nested, richTree } from '../support/data.js';
import { forEachMechanism } from '../support/mechanisms.js';

const sample = () => ({ db: { pool: { max: 5 } }, rows: [{ id: 2 }, { id: 1 }] });

const WRITES = [
  (target) => (target.added = 1),
  (target) => (target[Object.keys(target)[0] ?? 'a'] = 1),
  (target) => delete target[Object.keys(target)[0]],
  (target) => Object.defineProperty(target, 'added', { value: 1 }),
  (target) => Object.setPrototypeOf(target, null),
  (target) => Object.assign(target, { 0: 1 }),
  (target) => Array.prototype.push.call(target, 1),
  (target) => (target.length = 0),
  (target) => target.reverse(),
  (target) => target.clear(),
  (target) => target.set([1], 0),
  (target) => target.add(1),
  (target) => target.fill(9),
  (target) => target.setTime(1),
  (target) => Object.freeze(target),
];

function calledBack(parent, method) {
  const seen = [];
  parent[method]((...args) => void seen.push(...args), undefined);
  return seen;
}

const ROUTES = [
  (parent) => Reflect.ownKeys(parent).map((key) => parent[key]),
  (parent) => Object.values(Object.getOwnPropertyDescriptors(parent)).map((descriptor) => descriptor.value),
  (parent) => Object.values({ ...parent }),
  (parent) => [...parent].flat(),
  (parent) => [...parent.entries()].flat(),
  (parent) => [...parent.keys(), ...parent.values()],
  (parent) => [parent.valueOf(), parent.toJSON?.(), parent.buffer],
  (parent) => [parent.subarray(), parent.slice()],
  ...['forEach', 'map', 'filter', 'find', 'reduce', 'reduceRight', 'flatMap', 'some'].map(
    (name) => (parent) => calledBack(parent, name),
  ),
  ...['concat', 'slice', 'toReversed', 'flat', 'toSpliced'].map((name) => (parent) => [...parent[name]()]),
  (parent) => [...parent.toSorted(() => 0), parent.at(0)],
];

function attempt(action) {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
  }
}

forEachMechanism('objects and arrays', (test, { protect, inside, isLive, Refusal }) => {
  test('reads like the original and leaves it unfrozen', () => {
    const source = sample();
    const data = protect(source);
    same(JSON.parse(JSON.stringify(data)), source);
    same(Object.keys(data), ['db', 'rows']);
    yes('pool' in data.db && Array.isArray(data.rows));
    is(Object.getPrototypeOf(data.db), Object.prototype);
    is(data.rows.constructor, Array);
    no(Object.isFrozen(source) || Object.isFrozen(source.db) || isReadonly(source));
    yes([data, data.db.pool, data.rows, data.rows[0]].every(isReadonly));
  });

  test('refuses every kind of write at every depth', () => {
    const source = sample();
    const data = protect(source);
    for (const target of [data, data.db.pool, data.rows, data.rows[0]]) {
      throws(() => (target.added = 1), Refusal);
      throws(() => delete target[Object.keys(target)[0]], Refusal);
      throws(() => Object.defineProperty(target, 'added', { value: 1 }), Refusal);
      throws(() => Object.setPrototypeOf(target, null), Refusal);
    }
    for (const name of 'push pop shift unshift splice sort reverse fill copyWithin'.split(' ')) {
      throws(() => data.rows[name](...(name === 'sort' ? [] : [0, 1])), Refusal);
    }
    same(source, sample());
    same(toArray(data), sample());
  });

  test('state that a constructor set survives writes, and changes to its argument unless lent', () => {
    class Service {
      constructor(settings) {
        this.settings = protect(settings);
      }
    }
    const argument = sample();
    const { settings } = new Service(argument);
    throws(() => (settings.db.pool.max = 9), Refusal);
    throws(() => delete settings.db.pool, Refusal);
    argument.db.pool.max = 7;
    is(settings.db.pool.max, isLive ? 7 : 5);
  });

  test('no route to a child leads to a write', () => {
    const step = fc.tuple(fc.array(fc.constantFrom(...ROUTES), { minLength: 4, maxLength: 8 }), fc.nat());
    let childrenReached = 0;
    forAll(
      richTree,
      fc.array(step, { minLength: 1, maxLength: 4 }),
      fc.shuffledSubarray(WRITES),
      (source, steps, writes) => {
        const before = structuredClone(source);
        const data = protect(source);
        let target = data;
        for (const [routes, choice] of steps) {
          const children = routes
            .flatMap((route) => attempt(() => route(target)) ?? [])
            .filter((child) => child instanceof Object && typeof child === 'object');
          target = children[choice % children.length] ?? target;
        }
        if (target !== data) childrenReached++;
        for (const write of writes) attempt(() => write(target));
        same(source, before);
        same(toArray(data), before);
      },
    );
    yes(childrenReached > 100);
  });

  test('array methods answer as on a plain array', () => {
    const source = [{ n: 2 }, , { n: 1 }];
    const rows = inside(source);
    const calls = [
      (list) => list.map((row, index, all) => [row.n, index, all === list]),
      (list) => list.reduce((sum, row) => sum + row.n, 0),
      (list) => list.reduce((first) => first).n,
      (list) => list.filter((row) => row.n > 1).length,
      (list) => [...list].map((row) => row?.n),
      (list) => [
        list.includes(undefined),
        list.indexOf(undefined),
        list.lastIndexOf(list[2]),
        list.indexOf({}),
      ],
      (list) =>
        list.map(function () {
          return this;
        }, 'self'),
      (list) => list.map.call([1], (number) => number + 1),
      (list) => Object.keys(list),
    ];
    for (const call of calls) same(call(rows), call(source));
    throws(() => rows.map(), TypeError);
  });

  test('identity is stable, and an element is found again', () => {
    const source = sample();
    const data = protect(source);
    is(data.db, data.db);
    is([...data.rows][1], data.rows[1]);
    is(data.rows.map, data.rows.map);
    is(data.rows.indexOf(data.rows[1]), 1);
    is(data.rows.includes(source.rows[1]), isLive);
  });

  test('keeps cycles, shared references, symbol keys and null prototypes', () => {
    const tag = Symbol('tag');
    const shared = Object.assign(Object.create(null), { [tag]: { n: 1 } });
    const source = { a: shared, b: shared };
    source.self = source;
    const data = protect(source);
    is(data.self, data);
    is(data.a, data.b);
    is(Object.getPrototypeOf(data.a), null);
    throws(() => (data.a[tag].n = 2), Refusal);
    is(shared[tag].n, 1);
  });

  test('works on a source that is frozen before or after', () => {
    const source = { early: Object.freeze({ list: Object.freeze([{}]) }), late: { child: {} } };
    const data = protect(source);
    is(Object.keys(data.late).length, 1);
    Object.freeze(source.late);
    yes(isReadonly(data.late.child) && isReadonly(data.early.list[0]));
    same(Object.keys(data.early.list), ['0']);
  });

  test("a getter's result is read-only, and a copy reads it once", () => {
    let reads = 0;
    const data = protect({
      get now() {
        return { reads: ++reads };
      },
    });
    throws(() => (data.now.reads = 0), Refusal);
    const { get, value, set } = Object.getOwnPropertyDescriptor(data, 'now');
    yes(isReadonly(value ?? get()));
    is(set, undefined);
    is(reads, isLive ? 2 : 1);
  });

  test('a linked list of 100,000 nodes works', () => {
    let length = 0;
    for (let node = protect(nested(100_000)); node !== 0; node = node.next) length++;
    is(length, 100_000);
  });

  test('Object.keys of 200,000 elements works', () => {
    is(Object.keys(inside(Array.from({ length: 200_000 }, (_, index) => index))).length, 200_000);
  });

  test('an object that inherits from it takes its own properties', () => {
    const data = protect(sample());
    const heir = Object.create(data);
    heir.own = 1;
    same([Object.keys(heir), heir.db.pool.max, 'own' in data, isReadonly(heir)], [['own'], 5, false, false]);
  });

  test('wrapping twice gives the same value', () => {
    const data = protect(sample());
    is(readonly(data), data);
    is(readonly(data.db), data.db);
  });
});

for (const [name, protect] of [
  ['readonly', readonly],
  ['ReadOnlyMap', (data) => new ReadOnlyMap(data)],
]) {
  only(`${name}: an error has the path, and no value`, () => {
    const data = protect(sample());
    const expected = {
      message: 'Cannot set db.pool.max: it is read-only; toOptions() gives a writable copy',
      path: ['db', 'pool', 'max'],
      code: 'NESTBOX_READ_ONLY',
    };
    throws(() => (data.db.pool.max = 'secret'), ReadOnlyError, expected);
    throws(() => ([...data.rows][1].id = 0), ReadOnlyError, { path: ['rows', 1, 'id'] });
    throws(() => delete data.rows[0], ReadOnlyError, {
      message: 'Cannot delete rows[0]: it is read-only; toOptions() gives a writable copy',
    });
    throws(() => data.rows.push(1), ReadOnlyError, {
      message: 'Cannot call push on rows: it is read-only; toOptions() gives a writable copy',
    });
    if (name === 'readonly') throws(() => Object.freeze(data), ReadOnlyError, { path: [] });
  });

  only(`${name}: the path is the one that was written through`, () => {
    const shared = { n: 1, loop: {} };
    shared.loop.back = shared;
    const first = protect({ x: { a: shared }, y: { b: shared } });
    const second = protect({ other: shared, lent: first.x });
    for (let round = 0; round < 2; round++) {
      throws(() => (first.x.a.n = 2), ReadOnlyError, { path: ['x', 'a', 'n'] });
      throws(() => (first.y.b.n = 2), ReadOnlyError, { path: ['y', 'b', 'n'] });
      throws(() => (second.other.loop.back.n = 2), ReadOnlyError, { path: ['other', 'n'] });
      throws(() => (second.lent.a.n = 2), ReadOnlyError, { path: ['lent', 'a', 'n'] });
    }
  });

  only(`${name}: refuses in sloppy mode, and an heir may shadow a key`, () => {
    const data = protect(sample());
    // Reflect.set fails silently where a sloppy assignment does.
    throws(() => Reflect.set(data.db, 'pool', 1), ReadOnlyError);
    const heir = Object.create(data);
    heir.db = 1;
    same([heir.db, data.db.pool.max], [1, 5]);
  });
}

only('readonly follows the owner, and passes primitives through', () => {
  const source = { list: [1] };
  const view = readonly(source);
  const iterator = view.list.values();
  same([...iterator], [1]);
  source.list.push(2);
  yes(iterator.next().done);
  source.list = [{}];
  is(view.list.length, 1);
  is(readonly(source), view);
  same([readonly(1), readonly(null), frozen('a'), isReadonly(1)], [1, null, 'a', false]);
  yes(readonly([readonly(source)]).includes(source));
});

only('a view of a bag is a view of its data', () => {
  const bag = new RecursiveArrayAccess({ a: {} });
  const view = readonly({ bag, gap: bag.nothing });
  bag.a.b = 1;
  same([view.bag.a.b, view.bag.missing, view.bag.set, view.gap], [1, undefined, undefined, undefined]);
  throws(() => (view.bag.a.b = 2), ReadOnlyError, { path: ['bag', 'a', 'b'] });
});

only('frozen copies a live view, and shares what is frozen already', () => {
  const source = sample();
  const copy = frozen(readonly(source));
  source.db.pool.max = 9;
  is(copy.db.pool.max, 5);
  yes(Object.isFrozen(copy.rows[0]));
  is(frozen(copy), copy);
  is(frozen({ copy }).copy, copy);
  yes(Object.isFrozen(frozen(new ReadOnlyMap(source)).db));
  no(Object.isFrozen(clone(copy).db));
});

only('frozen data that holds a view is shared too, and the view keeps its first path', () => {
  const inner = frozen({ ids: new Set() });
  const outer = frozen({ inner });
  is(outer.inner, inner);
  is(frozen(inner.ids), inner.ids);
  throws(() => outer.inner.ids.add(1), ReadOnlyError, { path: ['ids'] });
});

only.run();
