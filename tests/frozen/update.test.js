import fc from 'fast-check';
import {
  frozen,
  get,
  isReadonly,
  MissingKeyError,
  opaque,
  PathError,
  readonly,
  ReadOnlyError,
  ReadOnlyMap,
  remove,
  set,
  toArray,
  update,
  without,
} from 'nestbox';
import { suite, test as only } from 'uvu';
import { forAll, is, isNot, no, same, throws, yes } from '../support/assert.js';
import { jsonValue, richTree } from '../support/data.js';

const isBranch = (value) =>
  Array.isArray(value) || (value !== null && Object.getPrototypeOf(value ?? 0) === Object.prototype);

function pathsOf(value, path = []) {
  const keys = isBranch(value) ? Object.keys(value) : [];
  return keys.flatMap((key) => [[...path, key], ...pathsOf(value[key], [...path, key])]);
}

const startsWith = (path, start) => start.every((key, depth) => path[depth] === key);

const user = new (class {
  roles = [];
})();
const sample = () => ({
  n: 1,
  at: new Date(0),
  user,
  db: { pool: { max: 5 }, map: new Map([[1, { at: new Date(0) }]]) },
  rows: [{ at: new Date(0) }, { at: new Date(1) }],
});

for (const [name, protect] of Object.entries({ frozen, ReadOnlyMap: (data) => new ReadOnlyMap(data) })) {
  const test = suite(`update: ${name}`);

  test('random updates agree with a plain model, leave the old state alone and share the rest', () => {
    forAll(richTree, fc.array(fc.tuple(fc.nat(), jsonValue), { maxLength: 4 }), (data, steps) => {
      let state = protect(data);
      const model = structuredClone(data);
      for (const [choice, value] of steps) {
        const paths = pathsOf(model);
        const path = [...paths, ['new']][choice % (paths.length + 1)];
        const before = structuredClone(model);
        const next = update(state, path, (old) => {
          same(toArray(old), get(model, path));
          return value;
        });
        set(model, path, structuredClone(value));
        same([toArray(state), toArray(next)], [before, model]);
        for (const other of paths) {
          if (!startsWith(other, path) && !startsWith(path, other)) {
            yes(Object.is(get(next, other), get(state, other)));
          }
        }
        for (const each of pathsOf(model)) if (isBranch(get(model, each))) yes(isReadonly(get(next, each)));
        state = next;
      }
    });
  });

  test('what a change passes on is shared, whatever it holds', () => {
    const state = protect(sample());
    const next = update(
      update(state, 'db', (db) => ({ ...db, more: 1 })),
      'rows',
      (rows) => [{}, ...rows],
    );
    yes(next.db.pool === state.db.pool && next.db.map === state.db.map && next.rows[2] === state.rows[1]);
    const whole = update(state, '', (old) => ({ ...old, n: 2 }));
    yes(whole.n === 2 && whole.at === state.at && whole.user === state.user && whole.rows === state.rows);
    is(whole instanceof ReadOnlyMap, name === 'ReadOnlyMap');
  });

  test('where nothing changes, it gives the state back', () => {
    const state = protect(sample());
    for (const path of ['', 'n', 'at', 'user', 'db', 'db.map', 'no.such.key']) {
      is(
        update(state, path, (old) => old),
        state,
        path,
      );
    }
    is(
      update(state, 'db', () => sample().db),
      state,
    );
    isNot(
      update(state, 'db', ({ pool, map }) => ({ map, pool })),
      state,
    );
  });

  test('it makes missing parents, and refuses what it cannot copy', () => {
    const pool = opaque({ busy: 0 });
    const state = protect({ ...sample(), pool });
    const next = update(state, 'a.list[].ids', () => new Set());
    throws(() => next.a.list[0].ids.add(1), ReadOnlyError);
    throws(() => next.a.list.push(1), TypeError);
    throws(() => update(state, 'db', (db) => (db.pool.max = 1)), TypeError);
    throws(() => update(state, 'user.roles', () => [1]), PathError, { message: /fromFields/ });
    for (const path of ['pool.busy', 'n.x']) {
      throws(() => update(state, path, () => 1), PathError);
    }
    throws(() => update(state, 'n', 2), TypeError, { message: /function/ });
    same([pool.busy, user.roles], [0, []]);
  });

  test('a stale index is refused before the change runs, and the end of a list is not', () => {
    const state = protect({ todos: [{ text: 'a' }], gaps: [, 1] });
    for (const path of [
      ['todos', 3, 'text'],
      ['todos', 1, 'text'],
      ['todos', 2],
      ['todos', '2'],
      ['gaps', 0, 'a'],
    ]) {
      throws(() => update(state, path, () => yes(false)), PathError, { path, message: /has no item/ });
    }
    same(toArray(update(state, 'todos[1]', () => 1).todos), [{ text: 'a' }, 1]);
    same(toArray(update(state, 'todos[].text', () => 'b').todos), [{ text: 'a' }, { text: 'b' }]);
  });

  test('without agrees with remove, shares the rest, and gives the state back for a key that is absent', () => {
    forAll(richTree, fc.nat(), (data, choice) => {
      const [state, model] = [protect(data), structuredClone(data)];
      const paths = pathsOf(model);
      const path = [...paths, ['new']][choice % (paths.length + 1)];
      const next = without(state, path);
      is(next !== state, remove(model, path));
      same([toArray(state), toArray(next), isReadonly(next)], [data, model, true]);
      for (const key of Array.isArray(model) ? [] : Object.keys(model)) {
        if (key !== path[0]) yes(Object.is(next[key], state[key]));
      }
    });
    is(without(protect({ a: 1 }), 'a') instanceof ReadOnlyMap, name === 'ReadOnlyMap');
    throws(() => without(protect(sample()), 'user.roles'), PathError);
    throws(() => without(protect({}), ''), PathError);
  });

  test('a ReadOnlyMap inside the state stays one, of its class', () => {
    class Settings extends ReadOnlyMap {}
    const state = protect({ cfg: new Settings({ a: 1, db: { b: 1 } }, { strict: 'get' }) });
    for (const next of [
      update(state, 'cfg.a', () => 2),
      update(state, 'cfg.db.b', () => 2),
      without(state, 'cfg.a'),
    ]) {
      yes(next.cfg instanceof Settings && next !== state);
      throws(() => next.cfg.get('other'), MissingKeyError);
      throws(() => (next.cfg.db.b = 3), TypeError);
    }
    same([update(state, 'cfg.a', (a) => a + 1).cfg.get('a'), state.cfg.a], [2, 1]);
  });

  test.run();
}

only('any other state gives frozen data, and is left alone', () => {
  const data = sample();
  for (const state of [data, readonly(data), new ReadOnlyMap({ data }).data]) {
    const next = update(state, 'db.pool.max', (max) => max + 1);
    same(
      [next.db.pool.max, data.db.pool.max, Object.isFrozen(next.db.pool), next.toArray],
      [6, 5, true, undefined],
    );
  }
  no(Object.isFrozen(data.db));
});

only('frozen of a spread shares every branch', () => {
  const state = frozen(sample());
  const next = frozen({ ...state, n: 2, more: new Map([[1, state.at]]) });
  for (const key of ['at', 'user', 'db', 'rows']) is(next[key], state[key], key);
  is(next.more.get(1), state.at);
});

only(
  'with, without and merge give the container back where nothing changes, and share where something does',
  () => {
    const config = new ReadOnlyMap({ ...sample(), bytes: Uint8Array.of(1) });
    const unchanged = [
      config.with('n', 1),
      config.with('db', config.db),
      config.with('bytes', Uint8Array.of(1)),
      config.without('no.such'),
      config.merge(),
      config.merge({}, sample(), config),
      config.merge({ n: 2 }, { n: 1 }),
    ];
    for (const next of unchanged) is(next, config);
    const shorter = config.without('rows[0]');
    yes(shorter.db === config.db && shorter.rows[0] === config.rows[1]);
    yes(
      config.merge({ ...sample(), n: 2 }).rows === config.rows &&
        config.with('db', { ...config.db, n: 1 }).db.pool === config.db.pool,
    );
    isNot(config.with('unset', undefined), config);
  },
);

only('the holes of an array outlast any number of updates', () => {
  const steps = [
    ['[2]', { n: 2 }],
    ['[0].n', 3],
    ['[2].n', 4],
    ['[2]', { n: 5 }],
  ];
  let state = frozen([{ n: 1 }, , { n: 1 }]);
  for (const [path, value] of steps) {
    state = update(state, path, () => value);
    for (const array of [state, toArray(state)]) same(Object.keys(array), ['0', '2'], path);
  }
});

only('a copied level keeps odd keys and its prototype, at any size', () => {
  const tag = Symbol('tag');
  const odd = [{ [tag]: 1 }, JSON.parse('{"__proto__":{"a":1}}'), { toString: 1, constructor: 2 }];
  for (const count of [0, 17, 127, 128]) {
    const padding = Array.from({ length: count }, (_, index) => [`k${index}`, index]);
    for (const fields of odd) {
      for (const prototype of [Object.prototype, null]) {
        const level = Object.setPrototypeOf({ ...fields, ...Object.fromEntries(padding), n: 1 }, prototype);
        const next = update(frozen({ level }), 'level.n', (n) => n + 1).level;
        is(Object.getPrototypeOf(next), prototype);
        same(Reflect.ownKeys(next), Reflect.ownKeys(level));
        for (const key of Reflect.ownKeys(fields)) same(next[key], fields[key]);
        is(next.n, 2);
      }
    }
  }
});
