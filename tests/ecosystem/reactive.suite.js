import { buildSync } from 'esbuild';
import * as mobx from 'mobx';
import { test } from 'uvu';
import * as vue from 'vue';
import { is, same, throws, yes } from '../support/assert.js';
import { Line, Money, sampleOrder, Status } from '../support/model.js';
import { load } from './compiled.js';
import * as nestbox from './nestbox.js';

const { clone, freezeFields, frozen, isReadonly, merge, PathError, readers, ReadOnlyError } = nestbox;
const { readonly, ReadOnlyMap, RecursiveArrayAccess, stringify, toOptions } = nestbox;

// Solid's build for Node is for rendering on a server, and tracks nothing.
const stdin = {
  contents: "export * from 'solid-js'; export * from 'solid-js/store'",
  resolveDir: import.meta.dirname,
};
const solid = await load(buildSync({ stdin, bundle: true, format: 'esm', write: false }).outputFiles[0].text);
mobx.configure({ enforceActions: 'never' });

const LIBRARIES = {
  Vue: [vue.reactive, (effect) => vue.watchEffect(effect, { flush: 'sync' })],
  MobX: [mobx.observable, mobx.autorun],
  Solid: [solid.createMutable, (effect) => solid.createRoot(() => solid.createComputed(effect))],
};

const HOLDERS = [
  readonly,
  frozen,
  (data) => new ReadOnlyMap(data, { strict: true }),
  (data) => new RecursiveArrayAccess(data),
];
const sample = () => ({
  tags: ['a'],
  user: { n: 1 },
  byId: new Map([[1, { n: 1 }]]),
  ids: new Set([1]),
  at: new Date(5),
});
const readAll = ({ tags, user, byId, ids, at }) => [
  [tags.join(), tags.includes('b'), [...tags], tags.map(String), tags.slice(-1), user.n],
  [byId.get(1).n, byId.has(2), [...byId.keys()], ids.has(2), [...ids], ids.size, at.getTime()],
];

/** Gives a function that tells what an effect saw last. */
function watching(watch, read) {
  let seen;
  watch(() => void (seen = JSON.stringify(read())));
  return () => JSON.parse(seen);
}

for (const [name, [reactive, watch]] of Object.entries(LIBRARIES)) {
  test(`${name}: its state is copied and frozen`, () => {
    for (const copy of [clone, toOptions, merge, ...HOLDERS]) {
      same(readAll(copy(reactive(sample()))), readAll(sample()));
    }
  });

  test(`${name}: a view of its state is tracked, also inside other state, and refuses writes`, () => {
    const [state, plain, outer] = [reactive(sample()), sample(), reactive({ view: null })];
    const view = readonly(state);
    // MobX copies a plain object that it is given.
    if (name !== 'MobX') outer.view = view;
    const watchers = [() => view, () => outer.view ?? view].map((find) =>
      watching(watch, () => readAll(find())),
    );
    const changes = [(data) => data.tags.push('b'), (data) => data.user.n++];
    // Solid does not track a Map or a Set.
    if (name !== 'Solid') {
      changes.push(
        (data) => data.byId.set(2, {}),
        (data) => data.byId.get(1).n++,
        (data) => data.ids.add(2),
      );
    }
    for (const change of changes) {
      for (const data of [state, plain]) change(data);
      for (const seen of watchers) same(seen(), readAll(plain));
    }
    const writes = [
      () => view.tags.push('c'),
      () => view.user.n++,
      () => view.byId.set(3, {}),
      () => view.byId.get(1).n++,
      () => view.ids.clear(),
    ];
    for (const write of writes) throws(write, ReadOnlyError);
    same(readAll(state), readAll(plain));
  });

  test(`${name}: views and containers read inside its state`, () => {
    class Cart {
      static [readers] = ['total'];
      #cents = 5;
      total() {
        return this.#cents;
      }
    }
    for (const hold of HOLDERS) {
      const state = reactive({
        held: hold({ ...sample(), cart: new Cart() }),
        map: hold(sample()).byId,
        later: null,
      });
      state.later = hold(sample());
      for (const data of [state.held, state.later]) same(readAll(data), readAll(sample()));
      same([state.held.cart.total(), state.map.get(1).n], [5, 1]);
    }
  });
}

test('Vue and Solid do not get a write through a view in their state', () => {
  for (const reactive of [vue.reactive, solid.createMutable]) {
    const source = sample();
    const { view } = reactive({ view: readonly(source) });
    for (const write of [() => view.user.n++, () => view.tags.push('b'), () => view.byId.clear()]) {
      throws(write, ReadOnlyError);
    }
    same([source, Reflect.ownKeys(source)], [sample(), Object.keys(source)]);
  }
});

test('Vue: a deep watcher, v-for and an assigned view of a Map all follow the state', () => {
  const state = vue.reactive(sample());
  const view = readonly(state);
  const holder = vue.ref();
  holder.value = view.byId;
  let calls = 0;
  vue.watch(view, () => calls++, { flush: 'sync' });
  const seen = watching(LIBRARIES.Vue[1], () => [vue.renderList(view.tags, String), holder.value.size]);
  state.tags.push('b');
  same(seen(), [['a', 'b'], 1]);
  state.byId.set(2, {});
  same([seen(), calls], [[['a', 'b'], 2], 2]);
  yes(isReadonly(vue.toRaw(view)) && isReadonly(vue.toRaw(view.byId)));
});

test('Vue: a value object and a bag can be in a ref', () => {
  const line = new Line('tea', new Money(5, 'EUR'));
  is(vue.ref(line).value.price, line.price);
  is(vue.reactive({ order: sampleOrder() }).order.status, Status.Open);
  const holder = vue.ref(
    freezeFields({
      byId: new Map([[1, 2]]),
      owner: readonly(
        new (class {
          n = 1;
        })(),
      ),
    }),
  ).value;
  same([holder.byId.get(1), holder.owner.n, vue.ref(new RecursiveArrayAccess({ n: 1 })).value.n], [2, 1, 1]);

  // What lets Vue know is not a key of the instance, and is not true of a writable clone.
  same(
    [Reflect.ownKeys(line.price), stringify(line.price, { getters: true })],
    [Object.keys(line.price), JSON.stringify(line.price)],
  );
  yes(vue.isReactive(vue.reactive(clone(line.price))));
});

test('MobX: a box reads through a view, and freezeFields refuses observable fields', () => {
  const box = mobx.observable.box({ n: 1 });
  const seen = watching(mobx.autorun, () => readonly({ box }).box.get().n);
  box.set({ n: 2 });
  is(seen(), 2);
  throws(() => readonly(box).set({}), ReadOnlyError);

  class Store {
    count = 0;
    constructor() {
      freezeFields(mobx.makeAutoObservable(this));
    }
  }
  throws(() => new Store(), nestbox.PathError, { path: ['count'] });
});

test('Solid: a container cannot be a store, and the error says what to pass', () => {
  const bag = new RecursiveArrayAccess({ filter: {} });
  for (const data of [bag, bag.filter]) {
    throws(() => solid.createStore(data), PathError, { message: /toArray\(bag\)/ });
  }
  same([Reflect.ownKeys(bag), Reflect.ownKeys(bag.filter)], [['filter'], []]);
  throws(() => solid.createStore(new ReadOnlyMap({})), ReadOnlyError, { message: /toOptions/ });

  const [store, setStore] = solid.createStore({ tags: ['a'] });
  const seen = watching(LIBRARIES.Solid[1], () => readonly(store).tags.join());
  setStore('tags', 1, 'b');
  is(seen(), 'a,b');
});

test.run();
