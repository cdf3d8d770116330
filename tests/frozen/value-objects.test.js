import * as nestbox from 'nestbox';
import { test } from 'uvu';
import { is, isNot, no, same, throws, yes } from '../support/assert.js';
import { Line, Money, Order, sampleOrder, Status } from '../support/model.js';

const { clone, equals, flatten, freezeFields, frozen, immutableClass, isReadonly, merge, opaque, PathError } =
  nestbox;
const { readonly, ReadOnlyError, ReadOnlyMap, RecursiveArrayAccess, stringify, toArray, update } = nestbox;

const isKept = (value) => frozen({ value }).value === value;

test('frozen, freezeFields and update keep a value object as itself', () => {
  const line = new Line('tea', new Money(500, 'EUR'));
  const order = new Order([line], Status.Open);
  yes(order.status === Status.Open && order.lines.includes(line) && frozen(order) === order);
  same(
    order.lines.filter((each) => each !== line),
    [],
  );
  const state = frozen({ byId: new Map([[line, order]]), set: new Set([line]), viewed: readonly(order) });
  yes(state.byId.get(line) === order && [...state.set][0] === line && state.viewed === order);
  is(update(state, 'last', () => line).last, line);
  yes([order, line, line.price, Status.Open].every(isReadonly));
  same(structuredClone(order), toArray(order));
});

test('a view still names the path of a write, and frozen data throws what the engine does', () => {
  const order = sampleOrder();
  for (const root of [readonly({ order }), new ReadOnlyMap({ order }), { order: readonly(order) }]) {
    throws(() => (root.order.lines[0].price.cents = 1), ReadOnlyError);
  }
  throws(() => (readonly({ order }).order.status.name = 'a'), ReadOnlyError, {
    path: ['order', 'status', 'name'],
  });
  no(throws(() => (frozen({ order }).order.status = 1), TypeError) instanceof ReadOnlyError);
});

const hidden = new WeakMap();
const slotsOf = (owner) => hidden.get(owner) ?? hidden.set(owner, {}).get(owner);
const filled = (Class, fields = { n: 1 }) => Object.assign(new Class(), fields);
class Plain {}

const NEAR_MISSES = {
  'no fields': () => new Plain(),
  'a shallow freeze': () => Object.freeze(filled(Plain, { list: [] })),
  'a shallow freeze further down': () =>
    Object.freeze(filled(Plain, { inner: Object.freeze(filled(Plain, { at: new Date() })) })),
  'a frozen plain object in a field': () =>
    Object.freeze(filled(Plain, { inner: Object.freeze({ list: [] }) })),
  'a seal': () => Object.seal(filled(Plain)),
  'only some fields named': () => freezeFields(filled(Plain, { a: 1, b: 2 }), ['a', 'a']),
  'a hidden field': () =>
    freezeFields(Object.defineProperty(filled(Plain), 'count', { value: 0, writable: true })),
  'an own accessor': () =>
    freezeFields(Object.defineProperty(filled(Plain), 'now', { get: Date.now, enumerable: true })),
  'a field added later': () => Object.assign(freezeFields(filled(Plain)), { list: [] }),
  'a private field': () =>
    freezeFields(
      filled(
        class {
          #n = 0;
          bump() {
            return this.#n++;
          }
        },
      ),
    ),
  'state in a WeakMap': () => {
    const value = freezeFields(
      filled(
        class {
          get count() {
            return slotsOf(this).count;
          }
        },
      ),
    );
    slotsOf(value).count = 1;
    return value;
  },
  'a setter': () =>
    freezeFields(
      filled(
        class extends class {
          set label(_text) {}
        } {},
      ),
    ),
  'inherited data': () => Object.freeze(Object.create({ list: [] })),
  'a Map as the base class': () => freezeFields(filled(class extends Map {})),
  'an Array as the base class': () => Object.freeze(filled(class extends Array {})),
  'an Error as the base class': () => Object.freeze(filled(class extends Error {})),
  'an EventTarget as the base class': () => freezeFields(filled(class extends EventTarget {})),
};

for (const [name, make] of Object.entries(NEAR_MISSES)) {
  test(`an instance with ${name} stays behind a view`, () => {
    const value = make();
    same([isReadonly(value), isKept(value), isReadonly(frozen({ value }).value)], [false, false, true]);
  });
}

test('a field may hold a handle, a view, frozen data or another value object', () => {
  const fields = { run() {}, pool: opaque({}), view: readonly({}), data: frozen([]), status: Status.Open };
  yes(
    isKept(Object.freeze(filled(Plain, fields))) &&
      isKept(freezeFields(filled(Plain, { owner: frozen(new Plain()) }))),
  );
  yes(isKept(freezeFields(freezeFields(filled(Plain, { a: 1, b: [] }), ['a']), ['b'])));
  yes(isKept(Object.freeze(new Plain())) && isKept(freezeFields(new Plain())));
  const [first, second] = [new Plain(), new Plain()];
  [first.other, second.other] = [second, first];
  yes([first, second].map(Object.freeze).every(isKept));
});

test('an earlier answer does not outlive a change to the instance', () => {
  const money = new Money(1, 'EUR');
  yes(isReadonly(money) && Object.isExtensible(money));
  money.notes = [];
  no(isKept(money) || isReadonly(money));
  yes(isKept(freezeFields(money)));
});

test('building a chain does not look at the lower levels again, and depth is no limit', () => {
  let looks = 0;
  const lookAt = () => ++looks;
  class Link {
    constructor(next, lock) {
      this.next = next;
      lock(this);
    }
    get looked() {
      return lookAt(this);
    }
  }
  for (const lock of [freezeFields, (link) => isKept(Object.freeze(link)), Object.freeze]) {
    looks = 0;
    yes(isKept(Array.from({ length: 20_000 }).reduce((next) => new Link(next, lock), null)));
    yes(looks < 200_000, `${looks} looks`);
  }
});

test('a subclass of Event freezes its own fields, and is dispatched', () => {
  const tag = Symbol('tag');
  for (const Base of [Event, CustomEvent]) {
    class Saved extends Base {
      ids = [1];
      [tag] = [];
      constructor() {
        super('saved', { cancelable: true });
        freezeFields(this);
      }
    }
    const [target, seen] = [new EventTarget(), []];
    target.addEventListener('saved', (event) => (seen.push(event.ids), event.preventDefault()), {
      passive: false,
    });
    const event = new Saved();
    same(
      [target.dispatchEvent(event), seen, isReadonly(event.ids), isReadonly(event[tag])],
      [false, [[1]], true, true],
    );
  }
});

test('an instance of an immutable class is itself everywhere, and is still a value', () => {
  class Id {
    #n;
    constructor(n) {
      this.#n = n;
    }
    text() {
      return `id-${this.#n}`;
    }
    toJSON() {
      return this.text();
    }
  }
  class Pair {
    items = [1];
  }
  class Day extends Date {}
  immutableClass(Id, Pair, Day);
  const holders = [
    frozen,
    readonly,
    clone,
    merge,
    (data) => new ReadOnlyMap(data).clone(),
    (data) => new RecursiveArrayAccess(readonly(data)),
  ];
  for (const value of [new Id(1), new (class extends Id {})(1), new Pair(), new Day(0)]) {
    for (const hold of holders) is(hold({ value }).value, value);
    yes(readonly(value) === value && isReadonly(value) && isKept(Object.freeze(filled(Plain, { value }))));
    throws(
      () => update({ value }, 'value.items', () => 1),
      value instanceof Pair ? PathError : ReadOnlyError,
    );
  }
  same(
    [equals(new Id(1), new Id(1)), equals(new Id(1), new Id(2)), equals(new Pair(), new Pair())],
    [true, false, true],
  );
  const data = { id: new Id(1), pair: new Pair() };
  same(
    [toArray(data), stringify(data)],
    [{ id: 'id-1', pair: { items: [1] } }, '{"id":"id-1","pair":{"items":[1]}}'],
  );
  isNot(toArray(data).pair.items, data.pair.items);
  is(flatten(data).pair, data.pair);
  for (const argument of [{}, Object, Array]) {
    throws(() => immutableClass(argument), TypeError, { message: /immutableClass/ });
  }
});

test('a field that can be deleted makes an instance no value object', () => {
  const point = freezeFields(
    new (class Point {
      x = 1;
    })(),
  );
  Object.defineProperty(point, 'y', { value: 1, configurable: true });
  no(isReadonly(point));
});

test('methods, hidden members and symbols on a prototype are no way to write', () => {
  const withMember = (key, descriptor) => {
    class Point {
      x = 1;
    }
    Object.defineProperty(Point.prototype, key, descriptor);
    return isReadonly(freezeFields(new Point()));
  };
  yes(withMember('method', { value() {}, enumerable: true }));
  yes(withMember('metadata', { value: {} }));
  yes(withMember(Symbol('metadata'), { value: {}, enumerable: true }));
  no(withMember('defaults', { value: {}, enumerable: true }));
});

test('a primitive is not read-only, whatever classes have been declared', () => {
  immutableClass(class Id {});
  same([null, undefined, 1].map(isReadonly), [false, false, false]);
});

test('a view that is older than the declaration of its class can call its methods', () => {
  for (const declare of [immutableClass, nestbox.opaqueClass]) {
    for (const Base of [Object, Array, Map, Set]) {
      class Labelled extends Base {
        #label = 'a';
        label() {
          return this.#label;
        }
      }
      const view = nestbox.readonly(new Labelled());
      throws(() => view.label(), nestbox.ReadOnlyError);
      declare(Labelled);
      is(view.label(), 'a');
    }
  }
});

test.run();
