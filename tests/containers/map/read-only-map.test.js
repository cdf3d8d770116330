import {
  clone,
  get,
  isReadonly,
  JsonError,
  MissingKeyError,
  PathError,
  ReadOnlyError,
  ReadOnlyMap,
  readonly,
  frozen,
  RecursiveArrayAccess,
  toArray,
} from 'nestbox';
import { test } from 'uvu';
import { is, isNot, no, same, throws, yes } from '../../support/assert.js';
import { utf8 } from '../../support/data.js';

const sample = () => ({ db: { host: 'a', pool: { max: 5 } }, tags: [{ n: 0 }, { n: 1 }], log: { level: 1 } });

test('the root has its members, and none is an own key', () => {
  const config = new ReadOnlyMap({ a: { b: 1 } });
  same(
    [config.get('a.b'), config.get('a.c', 2), config.get('x'), config.has('a.b'), config.has('get')],
    [1, 2, undefined, true, false],
  );
  same([String(config), Object.keys(config), [...config]], ['{"a":{"b":1}}', ['a'], [['a', config.a]]]);
  same(
    [config.size, config.keys, config.values, 'get' in config, Symbol.iterator in config],
    [undefined, undefined, undefined, false, true],
  );
  yes(config instanceof ReadOnlyMap);
  is(ReadOnlyMap.name, 'ReadOnlyMap');
  same(new ReadOnlyMap().toArray(), {});
});

test('every object and array has toArray, clone and toJSON', () => {
  const config = new ReadOnlyMap(sample());
  same(config.tags.toArray({ omit: ['n'] }), [{}, {}]);
  const copy = config.db.clone();
  isNot(copy, config.db);
  same(copy.toArray(), sample().db);
  throws(() => (copy.pool.max = 1), ReadOnlyError, { path: ['pool', 'max'] });
  yes(Object.isFrozen(config.toJSON().db.pool));
});

test("toJSON does not hand out an instance's fields", () => {
  const config = new ReadOnlyMap({
    user: new (class {
      roles = [];
    })(),
  });
  throws(() => config.user.roles.toJSON().push(1), ReadOnlyError);
});

test('data wins over a member, and the functions still work', () => {
  const data = { get: 1, toArray: 2, toJSON: 3, with: undefined, clone: { toString: 4 } };
  const config = new ReadOnlyMap(data);
  same([config.get, config.toArray, config.with, get(config, 'clone.toString')], [1, 2, undefined, 4]);
  same(toArray(config), data);
  is(JSON.stringify(config), JSON.stringify(data));
});

test('with gives a new container that shares what did not change', () => {
  const config = new ReadOnlyMap(sample());
  const value = { n: 1 };
  const next = config.with('db.pool.max', 9).with('new.list[]', value);
  value.n = 2;
  same([config.db.pool.max, next.db.pool.max, next.new.list[0].n], [5, 9, 1]);
  is(next.log, config.log);
  throws(() => (next.log.level = 0), ReadOnlyError, { path: ['log', 'level'] });
  throws(() => config.with('db.host.x', 1), PathError);
  throws(() => config.with.call({}, 'a', 1), TypeError);
});

test('a child that is put at a second path keeps its own path in the first root', () => {
  const config = new ReadOnlyMap(sample());
  const { log } = config;
  const second = config.tags[1];
  is(config.with('copy', log).copy.level, 1);
  is(config.without('tags[0]').tags[0].n, 1);
  throws(() => (log.level = 0), ReadOnlyError, { path: ['log', 'level'] });
  throws(() => (second.n = 0), ReadOnlyError, { path: ['tags', 1, 'n'] });
});

test('without removes a path, and a missing one changes nothing', () => {
  const config = new ReadOnlyMap(sample());
  same(config.without('db.pool').db.toArray(), { host: 'a' });
  is(config.without('db.nothing.here').db, config.db);
  same(config.toArray(), sample());
});

test('merge lays layers over it, and shares the rest', () => {
  const config = new ReadOnlyMap(sample());
  const next = config.merge(
    { db: { host: 'b' } },
    undefined,
    new RecursiveArrayAccess({ tags: [], at: new Date(0) }),
  );
  same(next.toArray(), { ...sample(), db: { host: 'b', pool: { max: 5 } }, tags: [], at: new Date(0) });
  is(next.db.pool, config.db.pool);
  is(config.db.host, 'a');
  throws(() => config.merge([1]), PathError);
});

test('a root made from an array is an array', () => {
  const list = new ReadOnlyMap([{ n: 1 }, { n: 2 }]);
  yes(Array.isArray(list) && list instanceof ReadOnlyMap);
  same([list.map((row) => row.n), [...list][1].n, list.length, list.get('[0].n')], [[1, 2], 2, 2, 1]);
  is(String(list.with(0, 7).with('[]', 8)), '[7,{"n":2},8]');
  is(String(list.merge([3])), '[3]');
  throws(() => list.push(1), ReadOnlyError);
});

test('a subclass has methods and getters, and every copy is of the subclass, with no constructor call', () => {
  let constructed = 0;
  class App extends ReadOnlyMap {
    constructor(data) {
      super(data);
      constructed++;
    }
    get url() {
      return `db://${this.db.host}`;
    }
    poolSize() {
      return this.db.pool.max;
    }
  }
  const app = new App(sample());
  const copies = [
    app.clone(),
    clone(app),
    app.with('x', 1),
    app.without('log'),
    app.merge({}),
    clone({ app }).app,
  ];
  for (const copy of copies) same([copy instanceof App, copy.url, copy.poolSize()], [true, 'db://a', 5]);
  is(constructed, 1);
  yes(App.fromJSON('{}') instanceof App);
});

test('a subclass with private fields is constructed again, over the new data', () => {
  class App extends ReadOnlyMap {
    #label;
    constructor(data, options) {
      super({ port: 1, ...data }, options);
      this.#label = `port ${this.get('port', 'none')}`;
    }
    label() {
      return this.#label;
    }
  }
  const app = new App({}, { strict: true });
  same(
    [app.label(), app.with('port', 2).label(), app.without('port').label(), app.clone().label()],
    ['port 1', 'port 2', 'port none', 'port 1'],
  );
  throws(() => app.with('a', 1).b, MissingKeyError);
  is(readonly({ app }).app.label(), 'port 1');
});

test('a private subclass whose constructor refuses data is explained', () => {
  class App extends ReadOnlyMap {
    #name;
    constructor(name) {
      super({ name: name.trim() });
      this.#name = name;
    }
    label() {
      return this.#name;
    }
  }
  throws(() => new App('a').with('b', 1), PathError, { message: /must accept \(data, options\)/ });
});

test('inside other read-only data it keeps its members, and paths are from the outer root', () => {
  const inner = new ReadOnlyMap(sample());
  const list = new ReadOnlyMap([{}]);
  for (const outer of [
    readonly({ inner, list }),
    frozen({ inner, list }),
    new ReadOnlyMap({ list }).with('inner', inner),
  ]) {
    throws(() => (outer.inner.db = 'b'), ReadOnlyError, { path: ['inner', 'db'] });
    throws(() => outer.list.push(1), ReadOnlyError, { path: ['list'] });
    throws(() => ([...outer.list][0].n = 1), TypeError);
    same(
      [outer.inner.get('db.host'), outer.inner.with('x', 1).x, isReadonly(outer.inner.toArray())],
      ['a', 1, false],
    );
    same(JSON.parse(JSON.stringify(outer)), { inner: sample(), list: [{}] });
  }
  const outer = new ReadOnlyMap({ inner });
  is(outer.with('inner.db.host', 'b').merge({ inner: { x: 1 } }).inner.db.host, 'b');
});

test('it seals a bag', () => {
  const bag = new RecursiveArrayAccess();
  bag.a.b = 1;
  const config = new ReadOnlyMap(bag);
  bag.a.b = 2;
  same([config.a.b, config.missing], [1, undefined]);
  throws(() => config.with('a', bag.missing), MissingKeyError);
});

test('fromJSON takes text or bytes, and the options of parse and of the constructor', () => {
  is(ReadOnlyMap.fromJSON(utf8('\ufeff{"a":1}')).a, 1);
  throws(() => ReadOnlyMap.fromJSON('{"a":1,}', { comments: true, strict: true }).b, MissingKeyError);
  throws(() => ReadOnlyMap.fromJSON('{'), JsonError);
  throws(() => ReadOnlyMap.fromJSON('1'), TypeError, { message: /object or array/ });
});

test('data that is no object or array is refused, and an instance gives its fields', () => {
  for (const data of [null, 1, new Map(), new Date()]) {
    throws(() => new ReadOnlyMap(data), TypeError, { message: /plain object or an array/ });
  }
  throws(() => new ReadOnlyMap('{}'), TypeError, { message: /fromJSON/ });
  is(
    String(
      new ReadOnlyMap(
        new (class {
          a = 1;
        })(),
      ),
    ),
    '{"a":1}',
  );
  is(String(new ReadOnlyMap(class extends Array {}.of(1))), '[1]');
});

test('strict refuses a missing key and suggests a near name', () => {
  const config = new ReadOnlyMap(sample(), { strict: true });
  const expected = {
    path: ['db', 'hots'],
    code: 'NESTBOX_MISSING_KEY',
    message:
      'Cannot read db.hots: it is missing; did you mean db.host? A library that looks for optional keys needs toOptions()',
  };
  throws(() => config.db.hots, MissingKeyError, expected);
  throws(() => config.get('db.Pol.max'), MissingKeyError, {
    path: ['db', 'Pol', 'max'],
    message: /did you mean db.pool\?/,
  });
  throws(() => get(config, 'unheard'), MissingKeyError, { message: /fallback/ });
  throws(() => config.tags[2], MissingKeyError, { path: ['tags', 2] });
  throws(() => config.clone().merge({}).db.clone().nothing, MissingKeyError);
});

test('strict leaves fallbacks, await, JSON and destructuring alone', async () => {
  const config = new ReadOnlyMap({ ...sample(), unset: undefined }, { strict: true });
  const { db, unset } = await config;
  same(
    [db.host, unset, config.get('x', undefined), config.get('unset')],
    ['a', undefined, undefined, undefined],
  );
  no(config.has('x') || 'x' in config);
  is(JSON.stringify(config), JSON.stringify(sample()));
});

test.run();
