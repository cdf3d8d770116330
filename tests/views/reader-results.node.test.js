import { runInNewContext } from 'node:vm';
import { isReadonly, readers, ReadOnlyError } from 'nestbox';
import { is, same, throws, yes } from '../support/assert.js';
import { collect } from '../support/data.js';
import { forEachMechanism } from '../support/mechanisms.js';

class Shelf {
  static [readers] = ['load', 'page', 'cursor', Symbol.iterator];
  #items = [{ n: 1 }];
  kept = Promise.resolve();

  load() {
    return runInNewContext('Promise').resolve(this.#items);
  }
  page() {
    return { items: this.#items, next: () => 'page 2' };
  }
  cursor() {
    return { next: () => ({ value: this.#items[0], done: false }) };
  }
  [Symbol.iterator]() {
    const rest = [...this.#items];
    return { next: () => ({ done: rest.length === 0, value: rest.pop() }) };
  }
  get each() {
    return (function* (items) {
      yield* items;
    })(this.#items);
  }
  get eachLater() {
    return (async function* (items) {
      yield* items;
    })(this.#items);
  }
  ready() {
    return this.kept;
  }
}

forEachMechanism('what comes out of an instance', (test, { inside }) => {
  test("another realm's promise, and iterators from getters and by hand, give read-only values", async () => {
    const shelf = inside(new Shelf());
    const outputs = [
      await shelf.load(),
      ...shelf,
      ...shelf.each,
      ...(await collect(shelf.eachLater)),
      shelf.cursor().next().value,
    ];
    same(outputs.map(isReadonly), [true, true, true, true, true]);
  });

  test('a result with a method next stays what it is, and a kept promise too', () => {
    const source = new Shelf();
    const page = inside(source).page();
    same([page.next(), page.items[0].n, isReadonly(page)], ['page 2', 1, true]);
    is(inside(source).ready(), source.kept);
  });

  test('a subclass of Date has its private state', () => {
    class Zoned extends Date {
      static [readers] = ['label'];
      #zone = { name: 'UTC' };
      get zone() {
        return this.#zone;
      }
      label() {
        return this.#zone.name;
      }
      rename() {
        this.#zone = {};
      }
    }
    const date = inside(new Zoned(5));
    same([date.zone.name, date.label(), date.getTime()], ['UTC', 'UTC', 5]);
    yes(isReadonly(date.zone));
    throws(() => date.rename(), ReadOnlyError);
    throws(() => date.setTime(1), ReadOnlyError);
  });
});
