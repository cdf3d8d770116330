// A model of value objects: an enum, checks in a constructor, a subclass, changed copies, and JSON out and back in.
import { copyWith, equals, freezeFields, hydrate, update } from 'nestbox';

class Status {
  static Open = new Status('open');
  static Closed = new Status('closed');

  /** @param {string} name */
  constructor(name) {
    this.name = name;
    Object.freeze(this);
  }
  toJSON() {
    return this.name;
  }
  /** @param {string} name */
  static fromJSON(name) {
    const status = [Status.Open, Status.Closed].find((each) => each.name === name);
    if (status === undefined) throw new RangeError('There is no such status');
    return status;
  }
}

class Money {
  /** @param {number} cents @param {string} currency */
  constructor(cents, currency) {
    if (cents < 0) throw new RangeError('A price cannot be negative');
    this.cents = cents;
    this.currency = currency;
    // Money has no subclasses, so it can be closed to new properties too.
    Object.freeze(freezeFields(this));
  }
  /** Changed copies and `hydrate` come through here. @param {{ cents: number, currency: string }} fields */
  static fromFields({ cents, currency }) {
    return new this(cents, currency);
  }
}

class Order {
  /** @param {{ prices: readonly Money[], status: Status }} fields */
  constructor({ prices, status }) {
    this.prices = prices;
    this.status = status;
    freezeFields(this);
  }
  /** With one argument for all the fields, this serves the subclass too. @param {never} fields */
  static fromFields(fields) {
    return new this(fields);
  }
  close() {
    return copyWith(this, { status: Status.Closed });
  }
}

class GiftOrder extends Order {
  /** @param {{ prices: readonly Money[], status: Status, note: string }} fields */
  constructor(fields) {
    super(fields);
    this.note = fields.note;
    freezeFields(this);
  }
}

const tea = new Money(500, 'EUR');
const order = new GiftOrder({ prices: [tea], status: Status.Open, note: 'Enjoy' });
order.status === Status.Open; // => true
order.prices.includes(tea); // => true

const closed = update(order.close(), 'prices[0].cents', () => 450);
[closed instanceof GiftOrder, closed.note, order.status.name]; // => [true, 'Enjoy', 'open']

const json = JSON.stringify(closed);
json; // => '{"prices":[{"cents":450,"currency":"EUR"}],"status":"closed","note":"Enjoy"}'

const restored = hydrate(GiftOrder, JSON.parse(json), { types: { prices: [Money], status: Status } });
[equals(restored, closed), restored.status === Status.Closed]; // => [true, true]

console.log(restored);
