import { equals, frozen, MissingKeyError, readonly, ReadOnlyError, ReadOnlyMap } from 'nestbox';
import { test } from 'uvu';
import { is, no, same, throws, yes } from '../../support/assert.js';

const sample = () => ({
  db: { hosts: [{ name: 'a' }, , 1] },
  at: new Date(0),
  map: new Map([[1, {}]]),
  pattern: /a/g,
  url: new URL('https://example.com'),
  error: new Error('a'),
  inner: new ReadOnlyMap({ n: [1] }),
});

function deepFreeze(value) {
  for (const child of Object.values(Object.freeze(value))) if (typeof child === 'object') deepFreeze(child);
  return value;
}

test('a ReadOnlyMap and its parts can be frozen, and are then as before', () => {
  const config = deepFreeze(new ReadOnlyMap(sample(), { strict: true }));
  yes([config, config.db.hosts, config.map, config.inner].every(Object.isFrozen));
  yes(equals(config, sample()) && config instanceof ReadOnlyMap && Array.isArray(config.db.hosts));
  same(
    [
      config.get('db.hosts[0].name'),
      config.with('x', 1).x,
      config.pattern.source,
      config.pattern.lastIndex,
      config.map.size,
    ],
    ['a', 1, 'a', 0, 1],
  );
  is(JSON.stringify({ ...config }), JSON.stringify(sample()));
  yes(Reflect.ownKeys(config.map).every((key) => key in config.map && config.map[key] !== undefined));
  throws(() => (config.db.hosts[0].name = 'b'), ReadOnlyError, { path: ['db', 'hosts', 0, 'name'] });
  throws(() => Object.defineProperty(config, 'at', { value: 1 }), ReadOnlyError);
  throws(() => delete config.db, ReadOnlyError);
  throws(() => config.nothing, MissingKeyError);
  yes(Object.isFrozen(deepFreeze(frozen(sample())).map));
});

test('what can still change is not frozen', () => {
  const user = new (class {
    roles = [];
  })();
  const config = new ReadOnlyMap({ user: readonly(user) });
  for (const live of [config.user, config.user.roles, readonly({})]) {
    throws(() => Object.freeze(live), ReadOnlyError);
    no(Object.isFrozen(live));
  }
  user.roles.push('a');
  is(Object.freeze(config).user.roles.length, 1);
});

test.run();
