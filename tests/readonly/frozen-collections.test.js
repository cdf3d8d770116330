import { reactive } from '@vue/reactivity';
import * as nestbox from 'nestbox';
import { test } from 'uvu';
import { is, no, same, throws, yes } from '../support/assert.js';
import { Line, Order } from '../support/model.js';

const { clone, copyWith, equals, frozen, isReadonly, PathError, ReadOnlyError, ReadOnlyMap, readonly } =
  nestbox;
const { stringify, toArray, toOptions, update, without } = nestbox;

const ROUTES = {
  frozen: (value) => frozen({ sku: value }).sku,
  freezeFields: (value) => new Line(value).sku,
  update: (value) => update({}, 'sku', () => value).sku,
  copyWith: (value) => copyWith(new Line(), { sku: value }).sku,
  "a ReadOnlyMap's Map": (value) => frozen({ sku: new ReadOnlyMap({ value }).value }).sku,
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

test('a borrowed method changes nothing that its own methods or nestbox read', () => {
  const state = frozen({ map: new Map([['a', 1]]), set: new Set(['a']) });
  Map.prototype.clear.call(state.map);
  Set.prototype.add.call(state.set, 'b');
  const expected = { map: new Map([['a', 1]]), set: new Set(['a']) };
  const visited = [];
  state.map.forEach((value, key, map) => visited.push([key, value, map === state.map]));
  same(
    [state.map.size, state.map.get('a'), state.set.has('b'), [...state.set], visited],
    [1, 1, false, ['a'], [['a', 1, true]]],
  );
  for (const copy of [clone, toArray, toOptions, readonly, (data) => new ReadOnlyMap(data).toArray()]) {
    same({ ...copy({ ...state }) }, expected);
  }
  yes(equals(state, expected));
  is(stringify(state), '{"map":{"a":1},"set":["a"]}');
});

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
  is(view.size, 1);
});

test('without says that it cannot remove an entry', () => {
  const state = frozen({ map: new Map([['a', { n: 1 }]]), set: new Set(['a']) });
  for (const path of ['map.a', 'map.a.n', 'set.a', 'set[0]']) throws(() => without(state, path), PathError);
  throws(() => new ReadOnlyMap(state).without('map.a'), PathError, { path: ['map', 'a'] });
  is(without(state, 'map.b'), state);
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

test.run();
