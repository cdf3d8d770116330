import { hydrate, LimitError, PathError, readonly, ReadOnlyError, ReadOnlyMap } from 'nestbox';
import { test } from 'uvu';
import { is, isNot, same, throws, yes } from '../support/assert.js';
import { globalState, nested } from '../support/data.js';

class User {
  #name = '';
  #role = '';
  get name() {
    return this.#name;
  }
  set name(name) {
    if (name === 'secret') throw new RangeError(`${name} is taken`);
    this.#name = name;
  }
  get initial() {
    return this.#name[0];
  }
  setMainRole(role) {
    this.#role = role;
  }
  role() {
    return this.#role;
  }
}

class Item {
  constructor(sku) {
    if (typeof sku !== 'string') throw new TypeError('a sku is required');
    this.sku = sku;
  }
  static fromJSON({ sku }) {
    return new Item(sku);
  }
}

class Order {
  id = 0;
  owner = null;
  items = [];
  notes = {};
}

const types = { owner: User, items: [Item], at: Date };

test('it fills nested classes and arrays of them, by fromJSON, setters, setX methods and fields', () => {
  const data = {
    id: 1,
    owner: { name: 'a', main_role: 'admin' },
    items: [{ sku: 'x' }, null],
    at: '1970-01-01T00:00:01Z',
    notes: { n: 1 },
  };
  const order = hydrate(Order, readonly(data), { types });
  yes(order instanceof Order && order.owner instanceof User && order.items[0] instanceof Item);
  same(
    [order.id, order.owner.name, order.owner.role(), order.items[1], order.at],
    [1, 'a', 'admin', null, new Date(1000)],
  );
  order.notes.n = 2;
  is(data.notes.n, 1);
  is(hydrate(Item, { sku: 'y' }).sku, 'y');
});

test('types reach any depth by name, by dotted name, and through plain branches', () => {
  class Node {
    children = [];
    value;
    meta;
  }
  const data = { value: '1', children: [{ value: '2', children: [{}] }], meta: { at: 0, config: { a: 1 } } };
  const tree = hydrate(Node, data, {
    types: {
      children: [Node],
      value: Number,
      'children.value': BigInt,
      meta: { at: Date, config: ReadOnlyMap },
    },
  });
  same(
    [tree.value, tree.children[0].value, tree.meta.at, tree.meta.config.get('a')],
    [1, 2n, new Date(0), 1],
  );
  yes(tree.children[0].children[0] instanceof Node);
});

test('built-in types are made from their JSON forms, and refuse others', () => {
  const cases = [
    [Map, { a: 1 }, new Map([['a', 1]]), [1]],
    [Map, [[1, 2]], new Map([[1, 2]]), 'a'],
    [Set, [1], new Set([1]), {}],
    [URL, 'https://example.com', new URL('https://example.com'), 'no'],
    [Boolean, 'false', false, 'no'],
    [String, 1, '1', {}],
    [Number, 2, 2, ''],
    [BigInt, 2, 2n, 1.5],
    [Date, new Date(0), new Date(0), 'never'],
  ];
  for (const [type, good, expected, bad] of cases) {
    same(hydrate({}, { value: good }, { types: { value: type } }).value, expected);
    throws(() => hydrate({}, { value: bad }, { types: { value: type } }), PathError, { path: ['value'] });
  }
});

test('it names the path of what it cannot fill, and no value', () => {
  const error = throws(() => hydrate(Order, { owner: { name: 'secret' } }, { types }), PathError, {
    path: ['owner', 'name'],
    message: /^(?!.*secret)/,
  });
  yes(error.cause instanceof RangeError);
  throws(() => hydrate(Order, { items: [{ sku: 'a' }, {}] }, { types }), PathError, { path: ['items', 1] });
  throws(() => hydrate(Order, { items: {} }, { types }), PathError, {
    path: ['items'],
    message: /must be an array/,
  });
  throws(() => hydrate(Order, { owner: 'a' }, { types }), PathError, {
    path: ['owner'],
    message: /must be an object/,
  });
  throws(() => hydrate(Order, { id: 1 }, { types: { id: 'number' } }), PathError, { path: ['id'] });
  throws(
    () =>
      hydrate(
        class {
          constructor(id) {
            this.id = id.trim();
          }
        },
        {},
      ),
    PathError,
    { message: /static fromJSON/ },
  );
  throws(() => hydrate(Order, { id: nested(1001) }), LimitError);
  throws(() => hydrate(readonly(new Order()), {}), ReadOnlyError);
  throws(() => hydrate(undefined, {}), TypeError);
});

test('an unknown key is refused or ignored; a class that declares nothing takes any', () => {
  is('extra' in hydrate(Order, { extra: 1 }, { unknown: 'ignore' }), false);
  throws(() => hydrate(Order, { owner: { nmae: 'a' } }, { types }), PathError, {
    path: ['owner', 'nmae'],
    message: /unknown: 'ignore'/,
  });
  same({ ...hydrate(class {}, { extra: 1 }) }, { extra: 1 });
});

test('data never replaces a method or a prototype', () => {
  const before = globalState();
  const data = JSON.parse('{"__proto__":{"n":1},"constructor":1,"toString":1,"role":1,"callback":1,"":1}');
  for (const instance of [
    Object.assign(new User(), { callback() {} }),
    new (class {
      role() {}
    })(),
  ]) {
    const { role, callback = 1 } = instance;
    const prototype = Object.getPrototypeOf(instance);
    hydrate(instance, data, { unknown: 'ignore' });
    same(
      [
        Object.getPrototypeOf(instance) === prototype,
        instance.role === role,
        instance.callback === callback,
        String(instance),
      ],
      [true, true, true, '[object Object]'],
    );
    isNot(instance.constructor, 1);
  }
  same(globalState(), before);
});

test('an instance is left as it was when the data is refused', () => {
  class Account extends User {
    #age = 1;
    plan = 'free';
    get age() {
      return this.#age;
    }
    set age(age) {
      this.#age = age;
    }
  }
  const account = new Account();
  throws(() => hydrate(account, { plan: 'paid', age: 2, at: 0, name: 'secret' }, { types }), PathError);
  same([{ ...account }, account.age], [{ plan: 'free' }, 1]);
  is(hydrate(account, { plan: 'paid' }), account);
});

test('with merge, an object is laid over its default and an instance is filled', () => {
  const SHARED = { host: 'a', port: 1 };
  class Retry {
    count = 1;
    delay = 1;
  }
  class Service {
    db = SHARED;
    retry = new Retry();
    more = { retry: new Retry(), at: null };
    set port(port) {
      throw new RangeError(port);
    }
  }
  const data = { db: { port: 2 }, retry: { count: 2 }, more: { retry: { delay: 2 }, at: 0 } };
  const service = hydrate(Service, data, { merge: true, types: { more: { at: Date } } });
  same(
    { ...service },
    {
      db: { host: 'a', port: 2 },
      retry: Object.assign(new Retry(), { count: 2 }),
      more: { retry: Object.assign(new Retry(), { delay: 2 }), at: new Date(0) },
    },
  );
  same(
    [
      service.retry instanceof Retry,
      service.more.retry instanceof Retry,
      SHARED.port,
      hydrate(Service, data).db,
    ],
    [true, true, 1, { port: 2 }],
  );
  throws(() => hydrate(service, { retry: { count: 3 }, port: 1 }, { merge: true }), PathError);
  is(service.retry.count, 2);
});

test('a date must name a day that exists, in any spelling that the engine reads', () => {
  const read = (at) =>
    hydrate(
      class {
        at = null;
      },
      { at },
      { types: { at: Date } },
    ).at;
  const date = new Date(2021, 2, 7, 10);
  const real = [
    '2021',
    '2021-03',
    '2020-02-29',
    '2021-03-07 10:00',
    '2021-03-07T24:00:00+05:30',
    '2021/03/07',
    '3/17/2021 10:00 PM',
    '3/3/2021',
    'March 7, 2021',
    '7 Mar 2021 23:00 -0800',
    'Sunday, March 7, 2021 10:00:00 EST',
    'March 2021',
    '2021-3-7',
    '07-Mar-2021',
    date.toISOString(),
    date.toString(),
    date.toUTCString(),
    date.toDateString(),
  ];
  for (const text of real.filter((each) => !Number.isNaN(Date.parse(each)))) {
    same(read(text), new Date(text), text);
  }
  for (const text of [
    '2021-02-30',
    '2021-04-31T10:00Z',
    '2/30/2021',
    '2/31/03',
    '01/02/2020',
    '1-2-03',
    'February 29, 2021',
    'room 1',
    'market 1 2021',
    '1',
    '1.5',
    'May 1',
  ]) {
    throws(() => read(text), PathError, { path: ['at'] });
  }
});

test('a stack that ends while the engine compiles a RegExp is a LimitError too', () => {
  class Deep {
    static fromJSON() {
      throw new SyntaxError('Invalid regular expression: /a/: Stack overflow');
    }
  }
  throws(() => hydrate(Deep, {}), LimitError);
});

test.run();
