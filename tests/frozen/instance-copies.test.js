import { computed, reactive, readonly as vueReadonly, ref } from '@vue/reactivity';
import * as nestbox from 'nestbox';
import { test } from 'uvu';
import { is, no, same, throws, yes } from '../support/assert.js';
import { Money } from '../support/model.js';

const { clone, copyWith, equals, freezeFields, frozen, isReadonly, PathError } = nestbox;
const { readonly, ReadOnlyError, ReadOnlyMap, update, without } = nestbox;

class Counter {
  tags = ['a'];
  constructor(n = 0) {
    this.n = n;
  }
  set label(text) {
    this.tags.push(text);
  }
  static fromFields({ n }) {
    if (n < 0) throw new RangeError('negative');
    return new this(n);
  }
}

const FORMS = {
  'a value object': () => new Money(1, 'EUR'),
  'a clone': () => clone(new Money(1, 'EUR')),
  'a view': () => readonly(clone(new Money(1, 'EUR'))),
  "Vue's ref": () => ref(new Money(1, 'EUR')).value,
  "Vue's readonly": () => vueReadonly(reactive(clone(new Money(1, 'EUR')))),
};

for (const [name, make] of Object.entries(FORMS)) {
  test(`${name} keeps its class and runs its checks, at the root and further down`, () => {
    const routes = [
      (cents) => copyWith(make(), { cents }),
      (cents) => update(make(), 'cents', () => cents),
      (cents) => update({ list: [make()] }, 'list[0].cents', () => cents).list[0],
      (cents) => update(reactive({ price: make() }), 'price.cents', () => cents).price,
    ];
    for (const route of routes) {
      yes(equals(route(0), new Money(0, 'EUR')) && isReadonly(route(0)));
      throws(() => route(-1), RangeError);
    }
    yes(without(make(), 'currency') instanceof Money && without(make(), 'nothing') instanceof Money);
  });
}

test('an ordinary instance at the root gives a frozen copy of its class, and stays as it is', () => {
  class Draft {
    lines = [{ n: 1 }];
    static fromFields = ({ lines }) => Object.assign(new this(), { lines });
  }
  const draft = new Draft();
  const next = update(draft, 'lines', (lines) => (yes(Object.isFrozen(lines)), [...lines, { n: 2 }]));
  for (const copy of [
    next,
    update(draft, 'lines[0].n', () => 2),
    without(draft, 'lines[0]'),
    update({}, '', () => draft),
  ]) {
    yes(copy instanceof Draft && isReadonly(copy));
  }
  same([draft.lines, next.lines.length, isReadonly(draft)], [[{ n: 1 }], 2, false]);
  same(update({ draft }, 'draft.lines', () => []).draft.lines, []);
});

test('Vue goes on tracking what a copy reads of an instance that can change', () => {
  const counter = reactive(new Counter(1));
  const copy = computed(() => copyWith(counter, {}));
  const before = copy.value.n;
  counter.n = 2;
  same([before, copy.value.n], [1, 2]);
});

test('a class with fromFields need not make value objects', () => {
  const state = update({ counter: new Counter(1) }, 'counter.n', () => 2);
  yes(state.counter instanceof Counter && state.counter.n === 2);
  throws(() => (state.counter.label = 'b'), ReadOnlyError);
  throws(() => update(state, 'counter.n', () => -1), RangeError);
});

test('an instance that cannot be copied is an error on every route', () => {
  class Vault {
    #key = 1;
    n = this.#key;
  }
  for (const instance of [new Vault(), new (class extends Array {})(), new (class extends Map {})()]) {
    throws(() => update(instance, 'n', () => 1), TypeError);
    throws(() => without(instance, 'n'), TypeError);
    throws(() => copyWith(instance, {}), TypeError);
  }
});

test('copyWith of a container does what update does', () => {
  class Settings extends ReadOnlyMap {}
  const map = new Settings({ db: { port: 1 }, log: {} });
  const next = copyWith(map, { db: { port: 2 }, added: 1, absent: undefined });
  yes(next instanceof Settings && next.log === map.log && copyWith(map, { log: {} }) === map);
  same(
    [next.toArray(), copyWith(map.db, { port: 3 })],
    [{ db: { port: 2 }, log: {}, added: 1 }, { port: 3 }],
  );
  throws(() => copyWith(frozen({ a: 1 }), { b: 1 }), PathError, { path: ['b'] });
});

class Taxed extends Money {
  constructor(cents, currency, rate = 0) {
    super(cents, currency);
    freezeFields(Object.assign(this, { rate }));
  }
}

test('an inherited fromFields that loses a field is an error that names the field and the class', () => {
  const message = /name rate in the parameter of a fromFields of its own in Taxed/;
  throws(() => copyWith(new Taxed(1, 'EUR', 19), { cents: 2 }), PathError, { path: ['rate'], message });
  throws(() => copyWith(new Taxed(1, 'EUR'), { rate: 19 }), PathError, { path: ['rate'], message });
  throws(() => update({ t: new Taxed(1, 'EUR', 19) }, 't.cents', () => 2), PathError, {
    path: ['t', 'rate'],
  });
  is(copyWith(new Taxed(1, 'EUR'), { cents: 2 }).cents, 2);
});

test('a field that the constructor works out, or puts into a normal form, is not lost', () => {
  class Gross extends Money {
    constructor(cents, currency) {
      super(cents, currency.toUpperCase());
      Object.assign(this, {
        gross: new Money(cents * 2, 'EUR'),
        halves: [cents / 2],
        show: () => this.cents,
      });
      freezeFields(this);
    }
  }
  const copy = copyWith(new Gross(1, 'eur'), { cents: 0, currency: 'usd' });
  same([copy.gross.cents, copy.halves, copy.currency, copy.isFree, copy.show()], [0, [0], 'USD', true, 0]);
});

test('an optional field can be set through fromFields, and otherwise the error says why not', () => {
  class Plain {
    constructor({ name, nick }) {
      freezeFields(Object.assign(this, { name }, nick && { nick }));
    }
  }
  class User extends Plain {
    static fromFields(fields) {
      return new this(fields);
    }
  }
  const user = new User({ name: 'Ann' });
  same([copyWith(user, { nick: 'a' }).nick, update({ user }, 'user.nick', () => 'a').user.nick], ['a', 'a']);
  is(copyWith(user, { nick: undefined }), user);
  throws(() => copyWith(user, { nikc: 'a' }), PathError, { path: ['nikc'] });
});

test('no field is lost, and no change is ignored', () => {
  class Note {
    constructor(a, note = '') {
      freezeFields(Object.assign(this, { a, note, twice: a * 2 }));
    }
    static fromFields(fields) {
      return new this(fields.a);
    }
  }
  const kept = new Note(1, 'keep');
  const changes = [
    () => copyWith(kept, { a: 2 }),
    () => copyWith(new Note(1), { note: 'new' }),
    () => update(kept, 'a', () => 2),
    () => without(new Note(1), 'note'),
  ];
  for (const change of changes) throws(change, PathError, { path: ['note'] });
  throws(() => copyWith(new Note(1), { twice: 7 }), PathError, { path: ['twice'] });
  is(copyWith(new Note(1), { a: 2 }).twice, 4);
});

test('a field that the constructor makes afresh must be named in fromFields, and a function is skipped', () => {
  let ids = 0;
  class Stamped {
    constructor(rate) {
      Object.assign(this, { rate, id: ++ids });
      this.init();
      freezeFields(this);
    }
    init() {
      this.read = () => this.rate;
    }
    static fromFields = ({ rate }) => new Stamped(rate);
  }
  throws(() => copyWith(new Stamped(1), { rate: 2 }), PathError, {
    path: ['id'],
    message: /name id in the parameter/,
  });
  Stamped.fromFields = ({ rate, id: _id }) => new Stamped(rate);
  is(copyWith(new Stamped(1), { rate: 2 }).read(), 2);
});

test('a class that only calls Object.freeze gives a copy that cannot change either', () => {
  class Shallow {
    constructor(tags) {
      Object.freeze(Object.assign(this, { tags: [...tags] }));
    }
    static fromFields = ({ tags }) => new Shallow(tags);
  }
  const copy = copyWith(new Shallow([]), { tags: ['a'] });
  throws(() => copy.tags.push('b'), TypeError);
  same([copy instanceof Shallow, copy.tags], [true, ['a']]);
});

test('a chain of instances that are no value objects is examined once', () => {
  let looks = 0;
  const lookAt = () => ++looks;
  class Link {
    constructor(next) {
      this.next = next;
      Object.freeze(this);
    }
    get looked() {
      return lookAt(this);
    }
  }
  const end = frozen(new Counter());
  const links = [new Link([])];
  while (links.length < 2000) links.push(new Link(links.at(-1)));
  for (const list of [links, links.toReversed()]) {
    no(frozen(list).some((link, index) => link === list[index]));
  }
  yes(looks < 200_000, `${looks} looks`);

  // What was in the way may be mended later.
  const open = freezeFields(Object.assign(new (class {})(), { a: end, b: 1 }), ['a']);
  const chain = new Link(new Link(open));
  no(isReadonly(chain));
  freezeFields(open);
  yes(isReadonly(chain));
});

test.run();
