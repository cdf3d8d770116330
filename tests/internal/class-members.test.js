import { hydrate, PathError, stringify } from 'nestbox';
import { test } from 'uvu';
import { same, throws } from '../support/assert.js';
import { instanceBelow, nativePrototype } from '../support/native.js';

const readings = (instance) => JSON.parse(stringify(instance, { getters: true }));

test("a subclass's getter wins, and a method that takes an argument is no getter", () => {
  class Base {
    getName() {
      return 'base';
    }
    getItem(index) {
      return index ?? 'none';
    }
  }
  class Derived extends Base {
    get name() {
      return 'derived';
    }
  }
  same(readings(new Derived()), { name: 'derived' });
});

test("the getters of a program's error and of a native base class are exported", () => {
  class FormError {
    get field() {
      return 'name';
    }
  }
  same(readings(new FormError()), { field: 'name' });
  const emitter = nativePrototype('EventEmitter', {
    get count() {
      return 1;
    },
  });
  same(readings(instanceBelow(emitter)), { count: 1 });
});

test('only a method that the class declares for that key takes it', () => {
  const calls = [];
  class Store {
    size = 0;
    setName = (name) => calls.push(name);
    set(value) {
      calls.push(value);
    }
  }
  const store = Object.defineProperty(new Store(), 'total', { get: () => 0 });
  hydrate(store, { '': 1, name: 2, total: 3, size: 4 }, { unknown: 'ignore' });
  same([calls, store.total, store.size], [[], 0, 4]);
});

test('a class with only a setter or a set method takes no other key', () => {
  class WithSetter {
    set name(name) {
      this.given = name;
    }
  }
  class WithMethod {
    setName(name) {
      this.given = name;
    }
  }
  for (const Class of [WithSetter, WithMethod]) {
    same({ ...hydrate(Class, { name: 'a', other: 1 }, { unknown: 'ignore' }) }, { given: 'a' });
  }
});

test('an instance that does not inherit __proto__ gets no such field', () => {
  class Bare {}
  Object.setPrototypeOf(Bare.prototype, null);
  throws(() => hydrate(Bare, JSON.parse('{ "a": 1, "__proto__": {} }')), PathError, { path: ['__proto__'] });
});

test.run();
