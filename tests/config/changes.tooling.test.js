import { type } from 'arktype';
import { Schema as S } from 'effect';
import { copyWith, InputError, ReadOnlyMap, update, without } from 'nestbox';
import { loadConfig } from 'nestbox/config';
import { test } from 'uvu';
import * as v from 'valibot';
import { z } from 'zod';
import { is, no, same, throws, yes } from '../support/assert.js';

const data = { port: 80, db: { host: 'a', pw: 'a' }, ids: [1], log: { level: 'info' } };
const fields = {
  db: z.object({ host: z.string(), pw: z.string() }),
  ids: z.array(z.number()),
  log: z.object({ level: z.enum(['info', 'warn']) }),
};

const SCHEMAS = {
  zod: z.object({ ...fields, port: z.number().max(65_535) }),
  valibot: v.object({
    port: v.pipe(v.number(), v.maxValue(65_535)),
    db: v.object({ host: v.string(), pw: v.string() }),
    ids: v.array(v.number()),
    log: v.object({ level: v.picklist(['info', 'warn']) }),
  }),
  arktype: type({
    port: 'number <= 65535',
    db: { host: 'string', pw: 'string' },
    ids: 'number[]',
    log: { level: "'info' | 'warn'" },
  }),
  Effect: S.toStandardSchemaV1(
    S.Struct({
      port: S.Number,
      db: S.Struct({ host: S.String, pw: S.String }),
      ids: S.Array(S.Number),
      log: S.Struct({ level: S.Literals(['info', 'warn']) }),
    }),
  ),
  'no schema': undefined,
};

for (const [name, schema] of Object.entries(SCHEMAS)) {
  const config = loadConfig({ schema, defaults: data, secrets: ['db.pw'] });

  test(`${name}: a change is checked on every route, and keeps its sharing`, () => {
    const faults = [
      [() => config.with('db.hots', 'x'), 'db.hots'],
      [() => config.with('db', { ...data.db, hots: 'x' }), 'db.hots'],
      [() => config.merge({ port: 'abc' }), 'port'],
      [() => config.with('port', null), 'port'],
      [() => config.with('ids[]', '2'), 'ids.1'],
      [() => config.with('db.pw', 1234), 'db.pw'],
      [() => config.with('db.pw', '[secret]'), 'db.pw'],
      [() => update(config.log, 'levle', () => 'warn'), 'log.levle'],
      [() => copyWith(config.db, { host: 1 }), 'db.host'],
      [() => new ReadOnlyMap({ config }).with('config.port', '1'), 'port'],
      [() => update(config, '', (old) => ({ ...old, port: [] })), 'port'],
    ];
    if (schema) {
      faults.push(
        [() => without(config, 'db.host'), 'db.host'],
        [() => config.with('log.level', 'loud'), 'log.level'],
      );
    }
    if (schema && name !== 'Effect') faults.push([() => config.with('port', 70_000), 'port']);
    for (const [change, path] of faults) {
      const error = throws(change, InputError);
      is(error.path.join('.'), path, String(change));
      no(/1234|70000|abc/.test(error.message), error.message);
    }
    const next = config
      .with('port', 1)
      .merge({ db: { pw: 'b' } })
      .with('ids[]', 2)
      .without('ids[0]');
    same([next.port, next.db.pw.reveal(), next.ids, next.log === config.log], [1, 'b', [2], true]);
  });
}

test('a change runs no transform, and below one it keeps the key and the type of the old value', () => {
  let runs = 0;
  const schema = z.object({
    wait: z.string().transform((text) => (runs++, parseInt(text))),
    db: z.object({ host: z.string() }).transform((db) => (runs++, { ...db, url: `db://${db.host}` })),
  });
  const config = loadConfig({ schema, layers: [{ wait: '5s', db: { host: 'a' } }] });
  runs = 0;
  same(
    config
      .with('wait', 1)
      .merge({ db: { url: 'b' } })
      .toArray(),
    { wait: 1, db: { host: 'a', url: 'b' } },
  );
  for (const [path, value] of [
    ['wait', '1s'],
    ['db.url', 1],
    ['db.ulr', 'b'],
  ]) {
    throws(() => config.with(path, value), InputError);
  }
  is(runs, 0);
});

test('a union is checked as a whole, and an optional key or an entry can come and go', () => {
  const store = z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('memory') }),
    z.object({ kind: z.literal('redis'), url: z.url() }),
  ]);
  const schema = z.object({
    store,
    proxy: z.string().optional(),
    limits: z.record(z.string(), z.coerce.number()),
  });
  const config = loadConfig({ schema, layers: [{ store: { kind: 'memory' } }] });
  throws(() => config.with('store.kind', 'redis'), InputError, { path: ['store', 'url'] });
  throws(() => config.with('limits.a', '1'), InputError);
  const next = config.merge({ store: { kind: 'redis', url: 'redis://a' }, proxy: 'a', limits: { a: 1 } });
  yes(next.without('proxy').without('limits.a').store === next.store);
});

test.run();
