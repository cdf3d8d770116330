import assert from 'node:assert';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { frozen, MissingKeyError, ReadOnlyError, ReadOnlyMap } from 'nestbox';
import { test } from 'uvu';
import { forAll, is, same, throws, yes } from '../../support/assert.js';
import { inChild } from '../../support/child.js';
import { jsonTree } from '../../support/data.js';

// Nothing that a program can see may change when an object is read often.

/** Reads every key many times, the last key first. */
function warmed(value, seen = new Set()) {
  if (typeof value !== 'object' || value === null || seen.has(value)) return value;
  seen.add(value);
  for (const key of Object.keys(value).reverse()) {
    for (let count = 0; count < 100; count++) void value[key];
    warmed(value[key], seen);
  }
  return value;
}

test('the data, its order and its print stay, also after Object.freeze', () => {
  forAll(jsonTree, fc.boolean(), (data, freezes) => {
    const { value } = warmed(new ReadOnlyMap({ value: data }));
    if (freezes) warmed(Object.freeze(value));
    same([Reflect.ownKeys(value), value], [Reflect.ownKeys(data), data]);
    // Once it is frozen, the target has no hook, and each version of Node prints the proxy in its own way.
    const expected = freezes ? Object.freeze(new ReadOnlyMap({ value: data }).value) : data;
    is(inspect(value), inspect(expected));
    same(warmed(value), data);
  });
});

test('a method that has been called is no key, and can still be replaced or removed', () => {
  class App extends ReadOnlyMap {
    describe() {
      return `port ${this.port}`;
    }
  }
  const app = warmed(new App({ port: 80 }));
  same([app.describe(), app.describe()], ['port 80', 'port 80']);
  same(Reflect.ownKeys(app), ['port']);
  App.prototype.describe = () => 'mocked';
  is(app.describe(), 'mocked');
  delete App.prototype.describe;
  is(app.describe, undefined);
  is(inspect(app), '{ port: 80 }');
  same(Reflect.ownKeys(Object.freeze(warmed(app))), ['port']);
});

test('members, strict, subclasses and heirs work', () => {
  class App extends ReadOnlyMap {
    #label = 'app';
    get label() {
      return `${this.#label}:${this.db.port}`;
    }
  }
  const app = warmed(new App({ db: { port: 1 }, list: [1, , 3] }, { strict: true }));
  same(
    [app.label, app.get('db.port'), app.db.toArray(), app.list.length, app.list.map(String)],
    ['app:1', 1, { port: 1 }, 3, ['1', , '3']],
  );
  same(
    [Object.create(app.db).port, Reflect.get(app.db, 'toArray', {}), app.db.constructor],
    [1, app.db.toArray, Object],
  );
  throws(() => app.db.prot, MissingKeyError, { path: ['db', 'prot'] });
  throws(() => app.list[3], MissingKeyError, { path: ['list', 3] });
  throws(() => (app.list.length = 0), ReadOnlyError, { path: ['list', 'length'] });
  throws(() => assert.deepStrictEqual(app.db, { port: 4711 }), Error, { message: /port: 1\b/ });
  is(warmed(app.with('x', 1)).db, app.db);
});

test('the path of a shared object is the one that was read last', () => {
  const [plain, cold, map] = [{ inner: {} }, frozen({ inner: {} }), new Map()];
  const loop = { inner: {} };
  loop.back = loop;
  for (const shared of [plain, cold, loop]) {
    const config = new ReadOnlyMap({ a: { x: shared, map }, b: [shared, map] });
    for (let count = 0; count < 100; count++) void [config.a.x.inner, config.a.map];
    for (let round = 0; round < 2; round++) {
      throws(() => (config.b[0].inner.n = 1), ReadOnlyError, { path: ['b', 0, 'inner', 'n'] });
      throws(() => (config.a.x.inner.n = 1), ReadOnlyError, { path: ['a', 'x', 'inner', 'n'] });
      throws(() => config.b[1].clear(), ReadOnlyError, { path: ['b', 1] });
      throws(() => config.a.map.clear(), ReadOnlyError, { path: ['a', 'map'] });
      warmed(config);
    }
  }
});

test('a part that a derived map has elsewhere keeps its path in the first', () => {
  const config = warmed(new ReadOnlyMap({ log: { file: {} } }));
  warmed(config.with('copy', config.log));
  throws(() => (config.log.file.n = 1), ReadOnlyError, { path: ['log', 'file', 'n'] });
});

test('a Date that was moved by force is put back by the next read', () => {
  const config = warmed(new ReadOnlyMap({ at: new Date(1) }));
  Date.prototype.setTime.call(config.at, 2);
  is(config.at.getTime(), 1);
});

test('missing keys retain no memory, and a child does not keep its root alive', () => {
  const [bytes, isCollected] = inChild(async ({ opaque, ReadOnlyMap }) => {
    const used = () => (gc(), gc(), process.memoryUsage().heapUsed);
    let config = new ReadOnlyMap({ bulk: opaque({}), child: {} });
    const before = used();
    for (let index = 0; index < 300_000; index++) void config[`key${index}`];
    const retained = used() - before;
    const [child, bulk] = [config.child, new WeakRef(config.bulk)];
    config = undefined;
    await new Promise((resolve) => setTimeout(resolve));
    gc();
    return [retained, bulk.deref() === undefined && child !== undefined];
  });
  yes(bytes < 1_000_000 && isCollected, `${bytes} bytes were retained`);
});

test.run();
