import { reactive } from '@vue/reactivity';
import fc from 'fast-check';
import * as nestbox from 'nestbox';
import { test } from 'uvu';
import { forAll, is, isNot, no, same, throws, yes } from '../support/assert.js';
import { Line, Money } from '../support/model.js';

const { clone, copyWith, freezeFields, frozen, get, has, hydrate, immutableClass, opaque, PathError } =
  nestbox;
const { readonly, ReadOnlyError, ReadOnlyMap, remove, secret, set, stringify, toOptions, update } = nestbox;

class User {
  constructor(roles = []) {
    this.roles = roles;
  }
}
class Registry extends Map {}
class Stack extends Array {}
class Failure extends Error {}

/** Each makes a value round another, and lists how its owner can change it afterwards. */
const HOLDERS = [
  (inner) => [{ inner }, (value) => (value.inner = 0)],
  (inner) => [[inner], (value) => value.push(0)],
  (inner) => [new Map([['a', inner]]), (value) => value.clear()],
  (inner) => [new Set([inner]), (value) => value.clear()],
  (inner) => [new User(inner), (value) => (value.roles = 0)],
  (inner) => [new Registry([['a', inner]]), (value) => value.clear()],
  (inner) => [Stack.of(inner), (value) => value.pop()],
  (inner) => [new Error('a', { cause: inner }), (value) => (value.cause = 0)],
  (inner) => [new Failure('a', { cause: inner }), (value) => (value.message = 'b')],
  (inner) => [Object.create({ inner }), (value) => (Object.getPrototypeOf(value).inner = 0)],
  (inner) => [Object.freeze(new User([inner])), (value) => value.roles.pop()],
  (inner) => [Object.assign(new Date(0), { inner }), (value) => value.setTime(1)],

  (inner) => [
    [inner, Uint8Array.of(1), new URL('https://example.com')],
    ([, bytes, url]) => (bytes[0] = url.port = 2),
  ],
];

test('nothing in frozen data, a ReadOnlyMap or a frozen field changes when its input does', () => {
  const routes = [
    frozen,
    (data) => new ReadOnlyMap(data),
    (data) => new ReadOnlyMap().with('a', data),
    (data) => new ReadOnlyMap().merge(data),
    (data) => update({}, 'a', () => data),
    (data) => new Line(frozen(data)),
    (data) => copyWith(new Line(), { sku: data }),
  ];
  forAll(
    fc.array(fc.constantFrom(...HOLDERS), { maxLength: 5 }),
    fc.constantFrom(...routes),
    (holders, protect) => {
      const changes = [];
      const data = holders.reduce((inner, hold) => {
        const [value, change] = hold(inner);
        changes.push(() => change(value));
        return value;
      }, 1);
      const copy = protect({ data });
      const before = stringify(copy);
      for (const change of changes) change();
      is(stringify(copy), before);
    },
  );
});

test('the copy of an instance keeps links, toOptions gives the original, and a getter may fill a cache', () => {
  class Cached extends User {
    cache = {};
    get count() {
      return (this.cache.count ??= this.roles.length);
    }
  }
  const user = new Cached(['a']);
  const data = { user, again: [user] };
  user.root = data;
  const state = frozen(data);
  same(
    [state.user === state.again[0], state.user.root === state, state.user.count, user.cache],
    [true, true, 1, {}],
  );
  throws(() => state.user.roles.push('b'), ReadOnlyError, {
    message: /roles: it is read-only; toOptions\(\) gives a writable copy$/,
  });
  yes(toOptions(state).user === user && toOptions(new ReadOnlyMap(state).clone()).user === user);
  isNot(clone(state).user, user);
});

test('an instance that no copy could stand in for stays a live view, and so does readonly(x)', () => {
  class Emitter extends User {
    on() {}
    emit() {}
  }
  class Private extends User {
    #n = 1;
    get n() {
      return this.#n;
    }
  }
  const own = [{ read: { value() {} } }, { size: { get: () => 1 } }].map((members) =>
    Object.defineProperties(new User(), members),
  );
  for (const [user, given = user] of [
    [new Emitter()],
    [new Private()],
    ...own.map((each) => [each]),
    ((each) => [each, readonly(each)])(new User()),
  ]) {
    const holders = [
      frozen({ given }),
      new ReadOnlyMap({ given }),
      frozen({ ...new ReadOnlyMap({ given }) }),
    ];
    user.roles.push('admin');
    for (const holder of holders) same(holder.given.roles, ['admin']);
  }
});

test('freezeFields refuses an instance that can still change, and changes nothing', () => {
  const money = new Money(1, 'EUR');
  for (const [sku, path] of [
    [new User(), ['sku']],
    [
      [money, new Map([['a', new User()]])],
      ['sku', 1, 'a'],
    ],
  ]) {
    const line = { sku };
    throws(() => freezeFields(line), PathError, { path, message: /immutableClass\(User\)/ });
    yes(line.sku === sku && Object.isExtensible(money) && delete line.sku);
  }
  class Id {}
  immutableClass(Id);
  for (const sku of [
    new Id(),
    opaque(new User()),
    frozen(new User()),
    readonly(new User()),
    new Failure(),
    new Registry(),
  ]) {
    yes(new Line(sku).sku instanceof sku.constructor);
  }
  const parent = new User();
  parent.roles.push({ parent });
  yes(freezeFields(parent).roles[0].parent instanceof User);
});

test('freezeFields refuses a field with a setter of its own, unless the fields are named', () => {
  const observed = Object.defineProperty({ n: 1 }, 'name', { get: () => 'a', set() {}, enumerable: true });
  throws(() => freezeFields(observed), PathError, { path: ['name'] });
  no(Reflect.set(freezeFields(observed, ['n']), 'n', 2));
});

test('a value object is closed when frozen data takes it, and its class is left alone', () => {
  for (const take of [
    frozen,
    (data) => new ReadOnlyMap(data),
    (data) => new Line(data),
    (data) => frozen(Object.freeze(new User(data.money))),
  ]) {
    const money = new Money(1, 'EUR');
    take({ money });
    throws(() => (money.discount = 2), TypeError);
  }
  const line = new Line('a', new Money(1, 'EUR'));
  is(reactive(line).price, line.price);
  is(Object.getPrototypeOf(Money.prototype), Object.prototype);
});

test("an array's named properties are kept, also through an update", () => {
  is(frozen('a1'.match(/(?<d>\d)/)).groups.d, '1');
  const state = frozen({ rows: Object.assign([1], { total: 9 }) });
  same(
    [
      state.rows.total,
      update(state, 'rows[]', () => 2).rows.total,
      update(state, 'rows', () => [1]).rows.total,
    ],
    [9, 9, undefined],
  );
});

test('a frozen part that takes the place of an equal one is a change', () => {
  const row = { done: false };
  const state = frozen({ rows: [row, { ...row }], selected: row, box: { row } });
  const [, second] = state.rows;
  is(update(state, 'selected', () => second).selected, second);
  is(update(state, 'box', () => ({ row: second })).box.row, second);
  is(update(state, 'rows', (rows) => rows.toReversed()).rows[0], second);
  is(copyWith(state, { selected: second }).selected, second);
  is(
    update(state, 'box', () => ({ row: { done: false } })),
    state,
  );
});

test('update does not invent an object below null', () => {
  throws(() => update(frozen({ user: null }), 'user.name', () => 'a'), PathError, { path: ['user', 'name'] });
  same(
    update(frozen({}), 'user.name', () => 'a'),
    { user: { name: 'a' } },
  );
});

test('a path uses the accessors that a class declares, and never those of Object.prototype', () => {
  class Person {
    #age = 0;
    get age() {
      return this.#age;
    }
    set age(age) {
      this.#age = age + 1;
    }
    get name() {
      return 'a';
    }
  }
  const [person, url] = [new Person(), new URL('https://example.com')];
  set({ person, url }, 'person.age', 5);
  set(url, 'port', 81);
  same(
    [get(url, 'host'), get(readonly({ person }), 'person.age'), has(person, 'age'), Object.keys(person)],
    ['example.com:81', 6, true, []],
  );
  same([get(person, '__proto__'), has([], 'push'), remove(person, 'age')], [undefined, false, false]);
  throws(() => set(person, 'name', 'b'), ReadOnlyError);
  throws(() => set(readonly(person), 'age', 1), ReadOnlyError);
});

test('what replaces a secret is a secret', () => {
  const db = { pw: secret('a'), tls: { key: secret('a') }, keys: new Map([['k', secret('a')]]) };
  const map = new ReadOnlyMap({ db });
  const results = [
    map.with('db.pw', 'hunter2'),
    map.with('db', { pw: 'hunter2', tls: { key: ['hunter2'] }, keys: new Map([['k', 'hunter2']]) }),
    map.merge({ db: { tls: { key: 'hunter2' } } }),
    update(frozen({ d: map.db }), 'd.keys.k', () => 'hunter2'),
    update(frozen(db), '', (old) => ({ ...old, pw: 'hunter2' })),
    copyWith(frozen(db), { pw: 'hunter2' }),
    // toOptions does not enter an instance, so these two give their fields.
    { ...copyWith(new Line(secret('a')), { sku: 'hunter2' }) },
    { ...hydrate(new User(new Line(db.pw)), { roles: { sku: 'hunter2' } }, { merge: true }).roles },
  ];
  for (const result of results) {
    same(
      [stringify(result).includes('hunter2'), stringify(toOptions(clone(result))).includes('hunter2')],
      [false, true],
    );
  }
  same(
    [
      map.with('db.pw', null).db.pw,
      map.with('db', frozen({ pw: 'b' })).db.pw,
      map.with('db.pw', 'a') === map,
    ],
    [null, 'b', true],
  );
  throws(
    () => update(frozen({ user: new User(secret('a')) }), 'user', () => new User('hunter2')),
    PathError,
    { path: ['user', 'roles'] },
  );
  throws(() => (map.db.pw = 1), ReadOnlyError, { message: /with its secrets revealed/ });
});

test.run();
