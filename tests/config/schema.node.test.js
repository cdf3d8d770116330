import { inspect } from 'node:util';
import {
  clone,
  equals,
  flatten,
  InputError,
  merge,
  PathError,
  ReadOnlyError,
  secret,
  stringify,
  toArray,
  toOptions,
  toRows,
} from 'nestbox';
import { loadConfig, originOf } from 'nestbox/config';
import { jsonEncode } from 'nestbox/php';
import { test } from 'uvu';
import * as v from 'valibot';
import { z } from 'zod';
import { is, match, no, same, throws, yes } from '../support/assert.js';
import { fromEnv, issuesOf, placesOf } from '../support/config.js';
import { SCHEMAS } from '../support/schemas.js';

const everything = (value) =>
  inspect(value, { showHidden: true, depth: null, getters: true }) + JSON.stringify(value);
const REQUIRED = { APP_DB__POOL_MAX: '20', APP_DB__PASSWORD: '007' };

for (const [name, schema] of Object.entries(SCHEMAS)) {
  test(`${name} tells the names and types, and its output is the result`, () => {
    const from = {
      ...REQUIRED,
      APP_MODE: '3',
      APP_SINCE: '2020-01-01',
      APP_ID: '1',
      APP_PORTS: '1,2',
      APP_LIMITS__PER_DAY: '5',
      APP_OTHER: 'a',
    };
    const config = fromEnv(from, { schema });
    same(config.toArray(), {
      db: { poolMax: 20, ssl: true, password: '007' },
      mode: 3,
      since: new Date('2020-01-01'),
      id: 1n,
      ports: [1, 2],
      limits: { per_day: 5 },
    });
    same([originOf(config, 'db.ssl'), originOf(config, 'ports[1]')], ['defaults', 'APP_PORTS']);
    is(fromEnv({ ...REQUIRED, APP_MODE: 'auto' }, { schema }).mode, 'auto');
  });

  test(`${name}: its issues come with ours, once each, and quote no value`, () => {
    same(placesOf(() => fromEnv({ APP_DB__POOL_MAX: 'x', APP_MODE: 'manual' }, { schema })).toSorted(), [
      'APP_DB__POOL_MAX db.poolMax',
      'APP_MODE mode',
      'defaults db.password',
    ]);
    for (const secrets of [[], ['db.password'], ['db']]) {
      const error = throws(
        () => fromEnv({ APP_DB__POOL_MAX: '4711', APP_DB__PASSWORD: 'hunter2 "x"\n' }, { schema, secrets }),
        InputError,
      );
      same([error.issues.length, /hunter2|4711/.test(everything(error))], [2, false]);
      match(error.message, secrets[0] === 'db' ? /left out/ : /100/);
    }
  });
}

test('a schema without JSON Schema goes by the defaults', () => {
  const schema = v.object({ port: v.number(), token: v.optional(v.string()) });
  same(fromEnv({ APP_PORT: '2' }, { schema, defaults: { port: 1 }, secrets: ['token'] }).toArray(), {
    port: 2,
  });
});

test('references, tuples, defaults of lists and transforms are followed', () => {
  const node = z.object({
    n: z.number(),
    get next() {
      return node.optional();
    },
  });
  const schema = z.object({
    node,
    pair: z.tuple([z.string(), z.boolean()]),
    list: z.array(z.number()).default([1, 2]),
    words: z.string().transform((text) => text.split(' ')),
  });
  const config = fromEnv(
    { APP_NODE__N: '1', APP_NODE__NEXT__N: '2', APP_PAIR: '1,1', APP_LIST__1: '3', APP_WORDS: 'a b' },
    { schema },
  );
  same(config.toArray(), {
    node: { n: 1, next: { n: 2 } },
    pair: ['1', true],
    list: [1, 3],
    words: ['a', 'b'],
  });
  is(originOf(config, 'words[1]'), 'APP_WORDS');
});

test('an asynchronous schema is a TypeError', () => {
  throws(() => loadConfig({ schema: z.object({}).refine(async () => true) }), TypeError, {
    message: /synchronously/,
  });
});

test('no message of a schema gives a secret away', () => {
  const quoting = (quote) =>
    v.pipe(
      v.object({ key: v.string() }),
      v.check(
        () => false,
        ({ input }) => quote(input.key),
      ),
    );
  const schemas = [
    quoting((key) => `${key.toUpperCase().slice(0, 5)} is wrong`),
    quoting((key) => JSON.stringify({ key })),
    v.object({
      key: v.pipe(
        v.string(),
        v.transform((key) => new URL(key)),
      ),
    }),
  ];
  for (const schema of schemas) {
    for (const options of [{ defaults: { key: '' }, secrets: ['key'] }, { defaults: { key: secret('') } }]) {
      no(
        /hunte/i.test(
          everything(throws(() => fromEnv({ APP_KEY: 'hunter2' }, { schema, ...options }), InputError)),
        ),
      );
    }
  }
  is(
    issuesOf(() =>
      fromEnv({ APP_KEY: 'plain' }, { schema: quoting((key) => `${key} is wrong`), defaults: { key: '' } }),
    ).length,
    1,
  );
});

test('a secret is masked in every export, and survives every copy', () => {
  const config = fromEnv(
    { APP_DB__PASSWORD: 'hunter2' },
    { defaults: { db: { password: '' } }, secrets: ['db.password'] },
  );
  for (const shown of [
    everything(config),
    String(config),
    stringify(config, { getters: true }),
    jsonEncode(config),
    ...[toArray, flatten, toRows].map((run) => everything(run(config))),
  ]) {
    same([shown.includes('[secret]'), shown.includes('hunter2')], [true, false], shown);
  }
  same([inspect(config.db), flatten(config)], ['{ password: [secret] }', { 'db.password': '[secret]' }]);
  for (const copy of [
    clone(config),
    merge(config, {}),
    config.with('db', { ...config.db }),
    config.merge({}),
  ]) {
    is(copy.db.password.reveal(), 'hunter2');
  }
  same(toOptions(config), { db: { password: 'hunter2' } });
  same(
    [secret('hunter2'), secret('other'), 'hunter2', '[secret]'].map((password) =>
      equals(config.db, { password }),
    ),
    [true, false, false, false],
  );
  for (const use of [(value) => `${value}`, (value) => value + 1]) {
    throws(() => use(config.db.password), TypeError, { message: /reveal\(\)/ });
  }
});

test('secrets may be branches and items, and a path that is no key is refused', () => {
  const defaults = {
    keys: { a: 1 },
    users: [{ token: 'a' }, { token: 'b' }],
    unset: undefined,
    pin: secret(1),
  };
  const config = fromEnv(
    { APP_PIN: '2' },
    { defaults, secrets: ['keys', 'keys.a', 'users[].token', 'unset'] },
  );
  same(config.toArray(), {
    keys: '[secret]',
    users: [{ token: '[secret]' }, { token: '[secret]' }],
    pin: '[secret]',
  });
  same(toOptions(config), { keys: { a: 1 }, users: defaults.users, pin: 2 });
  throws(() => (config.keys.reveal().a = 2), TypeError);
  throws(() => (config.pin = 1), ReadOnlyError);
  yes(secret(config.pin) === config.pin);
  for (const path of ['kyes', 'users[].tokne', '']) {
    throws(() => loadConfig({ defaults, secrets: [path] }), PathError);
  }
});

test.run();
