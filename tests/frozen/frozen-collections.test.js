import { reactive } from '@vue/reactivity';
import * as nestbox from 'nestbox';
import { test } from 'uvu';
import { is, no, same, throws, yes } from '../support/assert.js';
import { Line, Order } from '../support/model.js';

const {
  clone,
  copyWith,
  frozen,
  get,
  has,
  isReadonly,
  PathError,
  readonly,
  ReadOnlyError,
  ReadOnlyMap,
  remove,
} = nestbox;
const { update, without } = nestbox;

const ROUTES = {
  frozen: (value) => frozen({ sku: value }).sku,
  freezeFields: (value) => new Line(value).sku,
  update: (value) => update({}, 'sku', () => value).sku,
  copyWith: (value) => copyWith(new Line(), { sku: value }).sku,
  "a ReadOnlyMap's data": (value) => frozen(new ReadOnlyMap({ sku: value })).sku,
};

for (const [name, freeze] of Object.entries(ROUTES)) {
  test(`a Map or Set from ${name} is a real one, and is read-only`, () => {
    const [map, set] = [new Map([[{ k: 1 }, [new Date(0)]]]), new Set([{ n: 1 }])];
    for (const source of [map, set]) {
      const real = freeze(source);
      same(structuredClone(real), source);
      yes(
        isReadonly(real) &&
          Object.isFrozen(real) &&
          [...real].every((item) => [item].flat().every(isReadonly)),
      );
      throws(() => real.clear(), ReadOnlyError, { path: ['sku'] });
      no(throws(() => (real.extra = 1), TypeError) instanceof ReadOnlyError);
      is(reactive({ real }).real, real);
    }
  });
}

test('a key is found by its original and by any view of it', () => {
  const user = new (class User {
    n = 1;
  })();
  const state = frozen({
    map: new Map([
      [user, 1],
      [{ plain: 1 }, 2],
    ]),
  });
  for (const { map } of [state, new ReadOnlyMap(state), readonly({ ...state })]) {
    const [guarded, plain] = map.keys();
    same(
      [user, guarded, readonly(user), plain, {}].map((key) => map.get(key)),
      [1, 1, 1, 2, undefined],
    );
    same([map.has(user), map.has({})], [true, false]);
    throws(() => (guarded.n = 2), ReadOnlyError, { path: ['map', '<key>', 'n'] });
  }
});

test('cycles, sharing and fields are kept, and a subclass is still behind a view', () => {
  const map = Object.assign(new Map(), { label: ['a'] });
  Object.defineProperty(map.set('self', map), 'latest', { get: () => ({}) });
  const { a, b } = frozen({ a: map, b: [map] });
  yes(a === b[0] && a.get('self') === a && isReadonly(a.label) && isReadonly(a.latest));
  same(Reflect.ownKeys(clone(frozen(new Map()))), []);
  is(a.get.call(new Map([[1, 2]]), 1), 2);

  const subclass = new (class extends Map {})();
  const view = frozen(subclass);
  subclass.set(1, 1);
  same([view.size, view instanceof subclass.constructor], [0, true]);
});

test('a changed array, Map or Set does not examine what the old one held', () => {
  let looks = 0;
  const lookAt = () => ++looks;
  class Watched extends Line {
    get looked() {
      return lookAt(this);
    }
  }
  const lines = Array.from({ length: 300 }, (_, sku) => new Watched(sku));
  const order = new Order(lines, { set: new Set(lines), map: new Map(lines.map((line) => [line, line])) });
  const line = new Line('new');
  looks = 0;
  const copies = [
    copyWith(order, { lines: [...order.lines, line] }),
    update(order, 'lines', (old) => [line, ...old.filter(({ sku }) => sku % 2)]),
    update(order, 'lines', (old) => old.toReversed()),
    update(order, 'status', ({ set, map }) => ({
      set: new Set(set).add(line),
      map: new Map(map).set(line, []),
    })),
  ];
  is(looks, 0);
  yes(
    copies[0].lines[300] === line &&
      copies[2].lines[0] === lines[299] &&
      isReadonly(copies[3].status.map.get(line)),
  );
});

test("a ReadOnlyMap's Maps hold views, however deep or large they are", () => {
  const large = new Map(Array.from({ length: 200 }, (_, n) => [n, n]));
  const chain = Array.from({ length: 5000 }).reduce((next) => new Map([['next', next]]), null);
  const config = new ReadOnlyMap({ rates: new Map([['a', { n: 1 }]]), large, chain });
  throws(() => (config.rates.get('a').n = 2), ReadOnlyError, { path: ['rates', 'a', 'n'] });
  throws(() => config.large.clear(), ReadOnlyError, { path: ['large'] });
  same([structuredClone(config.large), config.chain.get('next').size], [large, 1]);
});

test('a path goes through a Map, and the other entries are shared', () => {
  const lines = new Map([
    ['tea', new Line('tea', { count: 1 })],
    [7, { count: 1 }],
    ['size', null],
  ]);
  for (const state of [frozen({ lines }), new ReadOnlyMap({ lines }), new Order(lines)]) {
    same(
      [
        get(state, 'lines.tea.price.count'),
        get(state, 'lines.7.count'),
        has(state, 'lines.size'),
        has(state, 'lines.get'),
      ],
      [1, 1, true, false],
    );
    const next = update(state, ['lines', 'tea', 'price', 'count'], (count) => count + 1);
    same([next.lines.get('tea').price.count, state.lines.get('tea').price.count], [2, 1]);
    yes(next.lines.get(7) === state.lines.get(7) && next.lines.get('tea') instanceof Line);
    same([...without(next, 'lines[7]').lines.keys()], ['tea', 'size']);
    throws(() => next.lines.clear(), ReadOnlyError, { path: ['lines'] });
    yes(without(state, 'lines.none') === state && update(state, 'lines[7].count', () => 1) === state);
  }
  is(new ReadOnlyMap({ lines }).with('lines.cake.count', 3).lines.get('cake').count, 3);
  is(update(frozen(new Map()), ['a'], (n = 0) => n + 1).get('a'), 1);
});

test('a path does not lead to the items of a Set, and remove does not enter a Map', () => {
  for (const path of ['set.a', 'set[0]']) {
    throws(() => without(frozen({ set: new Set(['a']) }), path), PathError);
  }
  throws(() => remove({ map: new Map([['a', 1]]) }, 'map.a'), PathError);
});

test('a copy of a locked Map is writable, whoever locked it and whoever copies it', () => {
  const refuse = { value: () => yes(false) };
  const lockedByImmer = Object.freeze(
    Object.defineProperties(new Map(), { set: refuse, add: refuse, clear: refuse }),
  );
  const copy = clone(frozen({ map: lockedByImmer })).map.set('a', 1);
  same([copy.size, Reflect.ownKeys(copy)], [1, []]);
  const withMembers = Object.defineProperties(new Map(), Object.getOwnPropertyDescriptors(frozen(new Map())));
  is(withMembers.set('b', 2).size, 1);
});

test.run();
