import { reactive } from '@vue/reactivity';
import * as nestbox from 'nestbox';
import { test } from 'uvu';
import { is, no, same, throws, yes } from '../support/assert.js';

const {
  ensure,
  freezeFields,
  frozen,
  immutableClass,
  isReadonly,
  opaque,
  PathError,
  ReadOnlyError,
  ReadOnlyMap,
} = nestbox;
const { readonly, RecursiveArrayAccess, remove, set, update } = nestbox;

class Point {
  constructor(x) {
    this.x = x;
    freezeFields(this);
  }
}
class Holder {
  constructor(p, lock = (instance) => instance) {
    lock(Object.assign(this, { p, k: 1 }));
  }
}

const HOLDERS = {
  'frozen data': (p) => frozen({ p }),
  'a value object': (p) => new Holder(p, freezeFields),
  'an instance with Object.freeze': (p) => new Holder(p, Object.freeze),
  'a frozen field': (p) => new Holder(p, (instance) => freezeFields(instance, ['p'])),
  'the view of an instance in frozen data': (p) => frozen(new Holder(p)),
  "a value object in Vue's state": (p) => reactive(new Holder(p, freezeFields)),
};

for (const [name, hold] of Object.entries(HOLDERS)) {
  test(`a path does not write to a value object that is inside ${name}`, () => {
    const p = new Point(1);
    const data = hold(p);
    throws(() => set(data, 'p.y', 2), ReadOnlyError, { path: ['p', 'y'] });
    throws(() => ensure(data, 'p.more.items', []), ReadOnlyError);
    same(Object.keys(p), ['x']);

    throws(() => remove(data, 'p.x'), ReadOnlyError);
  });
}

test('a value object that the caller holds directly still takes a new field', () => {
  is(set(new Point(1), 'y', 2).y, 2);
  is(set({ p: new Point(1) }, 'p.y', 2).p.y, 2);
  const partly = freezeFields(new Holder(1), ['p']);
  is(set(new Holder(partly, Object.freeze), 'p.k', 2).p.k, 2);
});

test('nothing in an immutable instance is written to, and a handle stays writable', () => {
  class Pair {
    items = [1];
  }
  immutableClass(Pair);
  const pair = new Pair();
  for (const data of [frozen({ pair }), readonly({ pair }), new ReadOnlyMap({ pair })]) {
    throws(() => set(data, 'pair.items', 1), ReadOnlyError);
    throws(() => remove(data, 'pair.items[0]'), ReadOnlyError);
  }
  same(pair.items, [1]);
  const state = frozen({ p: new Point(opaque({ busy: 0 })) });
  is(set(state, 'p.x.busy', 1).p.x.busy, 1);
});

test("a bag's placeholder does not write to read-only data that came later", () => {
  const bag = new RecursiveArrayAccess();
  const early = bag.state.p;
  const p = new Point(1);
  bag.state = frozen({ p });
  throws(() => (early.y = 2), ReadOnlyError, { path: ['state', 'p', 'y'] });
  no('y' in p);
});

test('an update that fails has written nothing, and fails again', () => {
  for (const held of [new Point(1), opaque({ x: 1 })]) {
    const state = frozen({ cart: new Holder(held) });
    for (const path of ['cart.p.note', 'cart.p.more.note', 'cart.k', 'cart.k']) {
      throws(() => update(state, path, () => 'x'), PathError);
    }
    same(Object.keys(held), ['x']);
    yes(isReadonly(state.cart));
  }
});

test.run();
