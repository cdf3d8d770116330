import { freezeFields } from 'nestbox';

export class Money {
  constructor(cents, currency) {
    if (cents < 0) throw new RangeError('A price cannot be negative');
    Object.assign(this, { cents, currency, isFree: cents === 0 });
    freezeFields(this);
  }
  static fromFields({ cents, currency }) {
    return new this(cents, currency);
  }
}

export class Status {
  static Open = new Status('open');
  static Closed = new Status('closed');
  constructor(name) {
    this.name = name;
    Object.freeze(this);
  }
}

export class Line {
  constructor(sku, price) {
    freezeFields(Object.assign(this, { sku, price }));
  }
  static fromFields({ sku, price }) {
    return new this(sku, price);
  }
}

export class Order {
  constructor(lines, status) {
    freezeFields(Object.assign(this, { lines, status }));
  }
  static fromFields({ lines, status }) {
    return new this(lines, status);
  }
}

export const sampleOrder = () =>
  new Order([new Line('tea', new Money(500, 'EUR')), new Line('cake', new Money(300, 'EUR'))], Status.Open);
