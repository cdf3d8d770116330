import { frozen, isReadonly, readers, readonly } from 'nestbox';
import { test } from 'uvu';
import { is, no, same, yes } from '../support/assert.js';

test('a promise or generator that an instance keeps comes out as itself', () => {
  const log = () => {};
  class Client {
    ready = Promise.resolve();
    steps = (function* () {})();
    connect() {
      log(this.name);
      return this.ready;
    }
    asyncLike() {
      return log(this) ?? this.ready;
    }
    walk() {
      return this.steps;
    }
  }
  const client = new Client();
  const view = readonly(client);
  yes(view.connect() === client.ready && view.asyncLike() === client.ready && view.walk() === client.steps);
});

test('an iterator goes on after a loop has left it, as the real one does', () => {
  class Shelf {
    static [readers] = ['list'];
    #items = [1, 2, 3];
    list() {
      return this.#items.values();
    }
    get each() {
      return this.#items.values();
    }
  }
  const set = new Set([1, 2, 3]);
  const data = { map: new Map(set.entries()), set, list: [...set], shelf: new Shelf() };
  const starts = [
    ...['map', 'set', 'list'].flatMap((name) =>
      ['keys', 'values', 'entries', Symbol.iterator].map((method) => (root) => root[name][method]()),
    ),
    (root) => root.shelf.list(),
    (root) => root.shelf.each,
  ];
  function rest(iterator) {
    const [first] = iterator;
    return [first, [...iterator]];
  }
  for (const start of starts) {
    for (const root of [readonly(data), frozen(data)]) same(rest(start(root)), rest(start(data)));
  }
});

test('a guarded generator can still be closed, and its last value is read-only', () => {
  let isClosed = false;
  const source = {
    get steps() {
      return (function* () {
        try {
          yield {};
          return {};
        } finally {
          isClosed = true;
        }
      })();
    },
  };
  const [first] = readonly(source).steps;
  yes(isReadonly(first) && isClosed);
  const { steps } = readonly(source);
  same(
    [steps.next(), steps.next()].map(({ value }) => isReadonly(value)),
    [true, true],
  );
});

test('calling a reader does not change how its result reads by another way', () => {
  class Pager {
    static [readers] = ['page'];
    current = { next: () => 'page 2' };
    page() {
      return this.current;
    }
  }
  const pager = new Pager();
  const view = readonly(pager);
  is(view.page(), view.page());
  no(view.page().next === pager.current.next);
  is(view.current.next, pager.current.next);
});

test.run();
