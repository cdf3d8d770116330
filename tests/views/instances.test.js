import { isReadonly, opaque, readers, ReadOnlyError, toArray, clone } from 'nestbox';
import { is, no, rejects, same, throws, yes } from '../support/assert.js';
import { collect } from '../support/data.js';
import { forEachMechanism } from '../support/mechanisms.js';

class Cart {
  static [readers] = ['total', 'each', 'fold', 'list', 'load', 'stream', 'sameAs', 'holds', Symbol.iterator];
  #items = [{ price: 2 }, { price: 3 }];
  owner = { name: 'a' };

  get items() {
    return this.#items;
  }
  set items(items) {
    this.#items = items;
  }
  total() {
    return this.#items.reduce((sum, item) => sum + item.price, 0);
  }
  each(callback) {
    this.#items.forEach(callback, this);
  }
  fold(callback, start) {
    return this.#items.reduce(callback, start);
  }
  list() {
    return this.#items;
  }
  async load() {
    return this.#items;
  }
  async *stream() {
    yield* this.#items;
  }
  [Symbol.iterator]() {
    return this.#items.values();
  }
  sameAs(other) {
    return this.#items.length === other.#items.length;
  }
  holds(item) {
    return this.#items.includes(item);
  }
  toJSON() {
    return { items: this.#items };
  }
  ownerName() {
    return this.owner.name;
  }
  rename(name) {
    this.owner.name = name;
  }
  count() {
    return this.#items.length;
  }
  async countLater() {
    return this.#items.length;
  }
  *walk() {
    yield* this.#items;
  }
  fail() {
    throw new TypeError('its own failure');
  }
}

forEachMechanism('class instances', (test, { inside }) => {
  test('an instance is never copied, and instanceof holds', () => {
    const source = new Cart();
    const cart = inside(source);
    source.owner.name = 'b';
    same(
      [cart instanceof Cart, cart.constructor, cart.ownerName(), cart.count === cart.count],
      [true, Cart, 'b', true],
    );
  });

  test('getters and toJSON run on the real object, with read-only results', () => {
    const cart = inside(new Cart());
    throws(() => (cart.items[0].price = 0), ReadOnlyError, { path: ['value', 'items', 0, 'price'] });
    throws(() => (cart.items = []), ReadOnlyError);
    throws(() => cart.toJSON().items.pop(), ReadOnlyError);
    is(JSON.stringify(cart), '{"items":[{"price":2},{"price":3}]}');
  });

  test('a toJSON that is an arrow function has a read-only result too', () => {
    const source = new (class {
      state = {};
      toJSON = () => this.state;
    })();
    yes(isReadonly(inside(source).toJSON()));
  });

  test('other methods run on the view, so a mutating one throws', () => {
    throws(() => inside(new Cart()).rename('b'), ReadOnlyError, { path: ['value', 'owner', 'name'] });
    throws(() => inside(new Cart()).fail(), TypeError, { message: 'its own failure' });
  });

  test('all that comes out of a named reader is read-only', async () => {
    const cart = inside(new (class extends Cart {})());
    is(cart.total(), 5);
    const outputs = [cart.list(), await cart.load(), ...cart, ...(await collect(cart.stream()))];
    cart.each(function (item, _index, all) {
      outputs.push(this, item, all);
    });
    same([outputs.length, outputs.every(isReadonly)], [12, true]);
  });

  test("a reader gets the real object of a peer, and gives the caller's own values back", () => {
    const cart = inside(new Cart());
    yes(cart.sameAs(inside(new Cart())) && cart.holds(cart.items[0]));
    same(
      cart.fold((prices, item) => (prices.push(item.price), prices), []),
      [2, 3],
    );
  });

  test('a method that needs private state says how to name it', async () => {
    const cart = inside(new Cart());
    throws(() => cart.count(), ReadOnlyError, {
      message: /^Cannot call count on value: .*static \[readers\] = \['count'\]/,
    });
    await rejects(cart.countLater(), ReadOnlyError, { message: /\['countLater'\]/ });
    throws(() => [...cart.walk()], ReadOnlyError, { message: /\['walk'\]/ });
    is(inside(new WeakRef(cart)).deref(), cart);
  });

  test('a subclass of a built-in keeps its methods, and cannot write with them', () => {
    class Registry extends Map {
      static [readers] = ['first'];
      first() {
        return super.values().next().value;
      }
      names() {
        return [...this.keys()];
      }
      register(name) {
        this.set(name, {});
      }
      reset() {
        super.clear();
      }
      toJSON() {
        return [...super.keys()];
      }
    }
    class Stack extends Array {
      top() {
        return this.at(-1);
      }
    }
    const registry = inside(new Registry([['a', {}]]));
    same([registry.names(), isReadonly(registry.first()), JSON.stringify(registry)], [['a'], true, '["a"]']);
    throws(() => registry.register('b'), ReadOnlyError);
    throws(() => registry.reset(), ReadOnlyError);
    const stack = inside(Stack.of({}, {}));
    yes(stack instanceof Stack && isReadonly(stack.top()) && stack.map(isReadonly).every(Boolean));
    throws(() => stack.pop(), ReadOnlyError);
  });

  test('the methods of an Intl object work', () => {
    is(inside(new Intl.PluralRules('en')).select(1), 'one');
  });

  test('functions, promises and opaque values are handed out as they are', () => {
    for (const value of [
      () => {},
      Promise.resolve(),
      opaque({}),
      opaque(new Cart()),
      opaque([]),
      opaque(new Uint8Array(1)),
    ]) {
      is(inside(value), value);
      is(clone([value])[0], value);
      is(toArray([value])[0], value);
      no(Object.isFrozen(value));
    }
  });
});
