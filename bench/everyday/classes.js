// Value objects, and instances from plain data.
import { plainToInstance } from 'class-transformer';
import { enableMapSet, freeze, immerable, produce } from 'immer';
import { copyWith, freezeFields, hydrate } from '../nestbox.js';

enableMapSet();

/** Each subject has classes of its own, so that none changes another's shapes. */
function modelWith(lock) {
  class Line {
    constructor(sku, count, cents) {
      this.sku = sku;
      this.count = count;
      this.cents = cents;
      lock(this);
    }
    static fromFields({ sku, count, cents }) {
      return new this(sku, count, cents);
    }
  }
  class Order {
    constructor(id, lines) {
      this.id = id;
      this.lines = lines;
      lock(this);
    }
    static fromFields({ id, lines }) {
      return new this(id, lines);
    }
  }
  class Shipment {
    constructor(id, lines, weights, sentAt) {
      this.id = id;
      this.lines = lines;
      this.weights = weights;
      this.sentAt = sentAt;
      lock(this);
    }
  }
  for (const Class of [Line, Order, Shipment]) Class[immerable] = true;
  const lines = (count) => ['tea', 'cup', 'pot', 'jam'].slice(0, count).map((sku) => new Line(sku, 1, 450));
  const weights = () => new Map().set('tea', 100).set('cup', 300);
  return {
    order: (count) => new Order(1, lines(count)),
    shipment: (count) => new Shipment(1, lines(count), weights(), new Date(0)),
    values: [new Line('tea', 1, 450), new Order(1, lines(3))],
  };
}

const [ours, theirs] = [freezeFields, (instance) => freeze(instance, true)].map(modelWith);
const CHANGES = [{ count: 2 }, { id: 2 }];

class User {
  id = 0;
  login = '';
  email = '';
  isAdmin = false;
  visits = 0;
}
class Item {
  sku = '';
  count = 0;
}
class Cart {
  id = 0;
  owner = null;
  items = [];
}
const targetMaps = [{ target: Cart, properties: { owner: User, items: Item } }];

const user = { id: 7, login: 'ann', email: 'ann@example.com', isAdmin: false, visits: 31 };
const items = ['tea', 'cup', 'pot'].map((sku) => ({ sku, count: 1 }));

export const CLASS_CONTESTS = {
  'an order that holds value objects': {
    ours: { freezeFields: ours.order },
    peers: { immer: theirs.order },
    inputs: [2, 3, 4],
    target: 0.2,
  },
  'the same, with a Map and a Date': {
    ours: { freezeFields: ours.shipment },
    peers: { immer: theirs.shipment },
    inputs: [2, 3, 4],
    target: 0.33,
  },
  'a changed copy of an instance': {
    ours: { copyWith: (index) => copyWith(ours.values[index], CHANGES[index]) },
    peers: {
      immer: (index) => produce(theirs.values[index], (draft) => void Object.assign(draft, CHANGES[index])),
    },
    inputs: [0, 1],
    target: 1,
  },
  'to instances': {
    ours: { hydrate: ([Class, data, options]) => hydrate(Class, data, options) },
    peers: { 'class-transformer': ([Class, data]) => plainToInstance(Class, data, { targetMaps }) },
    inputs: [
      [User, user],
      [Item, items[0]],
      [Cart, { id: 1, owner: user, items }, { types: { owner: User, items: [Item] } }],
    ],
    target: 2,
  },
};
