import * as nestbox from 'nestbox';
import { test } from 'uvu';
import { is, isNot, same, throws, yes } from '../support/assert.js';
import { Line, Money, Order, sampleOrder, Status } from '../support/model.js';

const { copyWith, equals, freezeFields, frozen, hydrate, isReadonly, PathError, ReadOnlyError } = nestbox;
const { readonly, ReadOnlyMap, update, without } = nestbox;

test('copyWith gives a frozen instance of the same class, which its constructor has made', () => {
  let constructed = 0;
  class GiftOrder extends Order {
    static fromFields({ lines, status, note }) {
      return new this(lines, status, note);
    }
    constructor(lines, status, note = { text: 'a' }) {
      super(lines, status);
      constructed++;
      Object.defineProperty(this, 'code', { value: 7, configurable: true });
      freezeFields(Object.assign(this, { note }), ['note', 'code']);
    }
  }
  const order = new GiftOrder(sampleOrder().lines, Status.Open);
  const note = { text: 'b' };
  const copy = copyWith(order, { status: Status.Closed, note });
  note.text = 'c';
  yes(copy instanceof GiftOrder && Object.isFrozen(copy) && isReadonly(copy) && isReadonly(copy.note));
  yes(copy.lines === order.lines && copy.status === Status.Closed && order.status === Status.Open);
  same(
    [copy.note, copy.code, Object.keys(copy), constructed],
    [{ text: 'b' }, 7, ['lines', 'status', 'note'], 2],
  );
});

test('no change gives the same value object', () => {
  const order = sampleOrder();
  for (const changes of [{}, { status: Status.Open }, { lines: [...order.lines] }]) {
    is(copyWith(order, changes), order);
  }
  is(copyWith(readonly(order), {}), order);
  is(
    update(order, 'lines[0].price.cents', (cents) => cents),
    order,
  );
  is(without(order, 'lines[0].nothing'), order);
});

test('an instance that is not frozen gives a frozen copy, and stays as it is', () => {
  class Draft {
    tags = ['a'];
    n = 1;
    static fromFields = (fields) => Object.assign(new this(), fields);
  }
  const draft = new Draft();
  const copy = copyWith(draft, {});
  draft.tags.push('b');
  yes(copy instanceof Draft && isReadonly(copy) && !isReadonly(draft));
  same([copy.tags, copyWith({ a: 1, b: 2 }, { b: 3 })], [['a'], { a: 1, b: 3 }]);
});

test('what cannot be copied is refused, with advice', () => {
  const order = sampleOrder();
  for (const key of ['staus', 'constructor', '__proto__']) {
    throws(() => copyWith(order, { [key]: 1 }), PathError, { path: [key] });
  }
  throws(() => update(order, 'lines[0].prise.cents', () => 1), PathError, { path: ['lines', 0, 'prise'] });
  class Account {
    #pin = 1;
    name = 'a';
    check(pin) {
      return pin === this.#pin;
    }
  }
  throws(() => copyWith(freezeFields(new Account()), { name: 'b' }), TypeError, {
    message: /private state.*new Account/,
  });
  throws(() => update({ account: freezeFields(new Account()) }, 'account.name', () => 'b'), ReadOnlyError);
  for (const args of [
    [new Map(), {}],
    [[], {}],
    [1, {}],
    [order, null],
    [order, []],
  ]) {
    throws(() => copyWith(...args), TypeError);
  }
});

test('fromFields runs the checks again, and derived fields are fresh', () => {
  const money = new Money(5, 'EUR');
  const free = copyWith(money, { cents: 0 });
  same([free.isFree, free.currency, Object.isFrozen(free)], [true, 'EUR', true]);
  throws(() => copyWith(money, { cents: -1 }), RangeError);
  class Loose {
    static fromFields({ tags }) {
      return Object.assign(new this(), { tags: [...tags] });
    }
    tags = [];
  }
  yes(isReadonly(copyWith(new Loose(), { tags: ['a'] }).tags));
});

test('a fromFields that returns another class is an error that names both', () => {
  class Price {
    static fromFields() {
      return new Price();
    }
    n = 1;
  }
  class Discount extends Price {}
  const value = freezeFields(new Discount());
  const message = /Discount\.fromFields returned an instance of Price/;
  throws(() => copyWith(value, { n: 2 }), PathError, { message });
  throws(() => update({ value }, 'value.n', () => 2), PathError, { message, path: ['value'] });
  throws(() => hydrate(Discount, { n: 2 }), PathError, { message });
});

test('a getter may derive a copy of its own instance', () => {
  class Size {
    n = 1;
    static fromFields = ({ n }) => Object.assign(new this(), { n });
    get doubled() {
      return copyWith(this, { n: this.n * 2 });
    }
  }
  is(freezeFields(new Size()).doubled.doubled.n, 4);
});

test('update and without go through value objects, at the root and at any depth', () => {
  const order = sampleOrder();
  const results = [
    update(order, 'lines[0].price.cents', () => 0),
    update(readonly(order), 'lines[0].price.cents', () => 0),
    update({ orders: [order] }, 'orders[0].lines[0].price.cents', () => 0).orders[0],
    frozen(new ReadOnlyMap({ order }).clone().with('order.lines[0].price.cents', 0).order),
  ];
  for (const next of results) {
    yes(next instanceof Order && next.lines[0] instanceof Line && next.lines[0].price.isFree);
    yes(next.lines[1] === order.lines[1] && next.status === Status.Open && isReadonly(next));
  }
  const shorter = without(order, 'lines[0]');
  yes(shorter instanceof Order && shorter.lines.length === 1 && shorter.lines[0] === order.lines[1]);
  is(without(order, 'lines[0].sku').lines[0].sku, undefined);
  is(
    update(order.lines[0], '', () => order.lines[1]),
    order.lines[1],
  );
  same(update(new ReadOnlyMap({}), '', () => Status.Open).toArray(), { name: 'open' });

  throws(() => update(order, 'lines[0].price.cents', () => -1), RangeError);
  yes(equals(order, sampleOrder()));
});

test('hydrate uses fromFields, and otherwise says to add it', () => {
  const money = hydrate(Money, { cents: 0, currency: 'EUR' });
  yes(money instanceof Money && money.isFree && isReadonly(money));
  yes(throws(() => hydrate(Money, { cents: -1 }), PathError).cause instanceof RangeError);
  throws(() => hydrate(Money, { cnets: 1 }), PathError, { path: ['cnets'] });
  throws(() => hydrate(Money, 5), PathError, { message: /must be an object/ });
  throws(() => hydrate(Status, { name: 'a' }), PathError, { path: ['name'], message: /static fromFields/ });
  throws(() => hydrate(money, { cents: 1 }), ReadOnlyError);

  class Priced extends Line {
    static fromFields({ sku, price }) {
      return new this(sku, price);
    }
  }
  yes(hydrate(Priced, { sku: 'a', price: { cents: 1 } }, { types: { price: Money } }).price instanceof Money);
  class Parsed extends Money {
    static fromJSON() {
      return 'from JSON';
    }
  }
  is(hydrate(Parsed, {}), 'from JSON');
});

test('hydrate merges into a changed copy of a value object', () => {
  const start = new Money(5, 'EUR');
  class Cart {
    limit = start;
  }
  const { limit } = hydrate(Cart, { limit: { cents: 0, other: 1 } }, { merge: true, unknown: 'ignore' });
  isNot(limit, start);
  same([{ ...limit }, start.cents], [{ cents: 0, currency: 'EUR', isFree: true }, 5]);
  throws(() => hydrate(Cart, { limit: { other: 1 } }, { merge: true, unknown: 'error' }), PathError, {
    path: ['limit', 'other'],
  });
});

test('a fromFields that returns nothing is an error', () => {
  for (const nothing of [undefined, null]) {
    class Price {
      static fromFields = () => nothing;
    }
    throws(() => hydrate(Price, {}), PathError, { message: new RegExp(`returned ${nothing};`) });
  }
});

test('copyWith takes an object with no prototype', () => {
  is(copyWith(Object.assign(Object.create(null), { n: 1 }), { n: 2 }).n, 2);
});

test('a message has a word for a class with no name', () => {
  const mixin = (Base) => class extends Base {};
  class Price {
    static fromFields = () => new Price();
    n = 1;
  }
  class Vault {
    #key = 1;
    key() {
      return this.#key;
    }
  }
  const message = /\(anonymous\)\.fromFields returned an instance of Price/;
  throws(() => copyWith(freezeFields(new (mixin(Price))()), { n: 2 }), PathError, { message });
  throws(() => copyWith(new (mixin(Vault))(), {}), TypeError, { message: /new \(anonymous\)\(/ });
  throws(() => hydrate(mixin(WeakRef), {}), PathError, { message: /new \(anonymous\)\(\) failed/ });
});

test('update can set a key to undefined', () => {
  same(
    update(frozen({ a: 1 }), 'a', () => undefined),
    { a: undefined },
  );
});

test.run();
