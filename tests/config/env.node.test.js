import { parseEnv } from 'node:util';
import { MissingKeyError, ReadOnlyError, ReadOnlyMap, toOptions } from 'nestbox';
import { env, loadConfig, originOf } from 'nestbox/config';
import { test } from 'uvu';
import { is, match, no, same, throws, yes } from '../support/assert.js';
import { fromEnv, issuesOf, placesOf } from '../support/config.js';

const defaults = {
  port: 80,
  db: { poolMax: 5, ssl: true, password: '', 'retry-after': 1 },
  servers: [
    { host: 'a', port: 1 },
    { host: 'b', port: 2 },
  ],
  flags: {},
  token: undefined,
};
const load = (from, envOptions) => fromEnv(from, { defaults }, envOptions);
const convert = (sample, text) => toOptions(fromEnv({ APP_X: text }, { defaults: { x: sample } }).x);

test('text becomes the type of the default', () => {
  const rows = [
    [
      1,
      {
        ' 20\r': 20,
        '-0.5': -0.5,
        '.5': 0.5,
        '+1e3': 1000,
        '007': 7,
        9007199254740992: 2 ** 53,
        '1e30': 1e30,
        '1.2345678901234568e+30': 1.2345678901234568e30,
        '': 1,
        ' ': 1,
      },
    ],
    [1n, { '9007199254740993': 9007199254740993n, '-1': -1n }],
    [true, { FALSE: false, 0: false, No: false, ' off ': false, yes: true, '': true }],
    ['a', { '007': '007', ' a ': ' a ', '': 'a', '[1]': '[1]', true: 'true' }],
    [null, { 1: '1' }],
    [
      new Date(0),
      {
        '2020-02-29': new Date('2020-02-29'),
        '2020-01-01 10:00:00,5+0100': new Date('2020-01-01T09:00:00.5Z'),
        '2020-01-01t10:00z': new Date('2020-01-01T10:00Z'),
        '2020-01-01T10:00': new Date(2020, 0, 1, 10),
      },
    ],
    [new URL('https://example.com'), { ' postgres://db:1/a ': new URL('postgres://db:1/a') }],
    [[1], { '1, 2,': [1, 2], '[3, "4"]': [3, 4], '[]': [], 5: [5], '': [1] }],
    [[], { 'a, 007': ['a', '007'] }],
    [{ a: 1, b: 1 }, { '{"a": "2"}': { a: 2, b: 1 } }],
  ];
  for (const [sample, cases] of rows) {
    for (const [text, expected] of Object.entries(cases)) same(convert(sample, text), expected, text);
  }
});

test('text that is not of the type is an issue, which does not quote it', () => {
  const rows = [
    [
      1,
      '12px',
      '1,5',
      '0x10',
      '9007199254740993',
      '9007199254740993.0',
      '9.007199254740993e15',
      '1e999',
      'NaN',
      '1_000',
      '-',
    ],
    [1n, '1.5', '0x10'],
    [true, 'maybe', '2'],
    [new Date(0), '2021-02-30', '2021-13-01', 'room 1', '01/02/2024', '2020-01-01T25:00'],
    [new URL('https://example.com'), '/path', 'localhost:3000'],
    [[1], '1,x', '[1,', '{"a":1}', '[true]'],
    [{ a: 1 }, 'a=1', '[1]'],
    [/a/, 'pattern'],
  ];
  for (const [sample, ...texts] of rows) {
    for (const text of texts) {
      const [{ origin, path, message }, ...others] = issuesOf(() => convert(sample, text));
      same(
        [origin, path[0], others, text.length > 3 && message.includes(text)],
        ['APP_X', 'x', [], false],
        text,
      );
    }
  }
});

test('names match whatever their case, _ and -', () => {
  for (const name of [
    'APP_DB__POOL_MAX',
    'APP_DB_POOL_MAX',
    'app_db__poolmax',
    'APP__db__poolMax',
    'APP_DB__POOL-MAX',
    'APP_DBPOOLMAX',
  ]) {
    const config = load({ [name]: '20' });
    same(
      [config.db.poolMax, Object.keys(config), originOf(config, 'db.poolMax')],
      [20, ['port', 'db', 'servers', 'flags'], name],
    );
  }
  same([load({ APP_DB__RETRY_AFTER: '2' }).db['retry-after'], load({ APP_TOKEN: 'a' }).token], [2, 'a']);
  is(load({ APPLE_PORT: '1', PORT: '1', APP_PORT: undefined }).port, 80);
});

test('a name that fits two keys, and a key that two names set, are issues', () => {
  const options = { defaults: { dbPort: 1, db: { port: 1 } } };
  match(issuesOf(() => fromEnv({ APP_DB_PORT: '2' }, options))[0].message, /db\.port and dbPort/);
  same(fromEnv({ APP_DB__PORT: '2' }, options).toArray(), { dbPort: 1, db: { port: 2 } });
  same(
    placesOf(() => load({ APP_PORT: '1', app_port: '2' })),
    ['app_port port'],
  );
  is(load({ APP_PORT: '1', app_port: '1' }).port, 1);
});

test('an item of a list is changed or added, in whatever order the variables come', () => {
  same(load({ APP_SERVERS__1__HOST: 'c' }).servers.toArray(), [
    { host: 'a', port: 1 },
    { host: 'c', port: 2 },
  ]);
  const from = { APP_SERVERS_2_PORT: '5', APP_SERVERS__1__PORT: '4', APP_SERVERS: '[{"port":3}]' };
  same(load(from).servers.toArray(), [{ port: 3 }, { port: 4 }, { port: 5 }]);
  same(
    placesOf(() => load({ APP_SERVERS__9__HOST: 'c' })),
    ['APP_SERVERS__9__HOST servers.9.host'],
  );
});

test('new keys are taken in lower case below an empty object, and no prototype is reached', () => {
  const { flags } = load({
    APP_FLAGS__NEW_CART: 'on',
    APP_FLAGS_A__B: '1',
    APP_FLAGS__CONSTRUCTOR__PROTOTYPE__N: '1',
  });
  same(flags.toArray(), { new_cart: 'on', a: { b: '1' }, constructor: { prototype: { n: '1' } } });
  same([{}.n, fromEnv({ APP_A__B: '1' }).toArray()], [undefined, { a: { b: '1' } }]);
  same(
    placesOf(() => load({ APP_FLAGS__A: '1', APP_FLAGS__A__B: '1' })),
    ['APP_FLAGS__A__B flags.a.b'],
  );
});

test('a near miss is an issue with a suggestion, and the names of a platform are ignored', () => {
  const misses = {
    APP_PROT: 'APP_PORT',
    APP_DB__PASSWD: 'APP_DB__PASSWORD',
    APP_BD__SSL: 'APP_DB__SSL',
    APP_DB_POOL_MX: 'APP_DB__POOL_MAX',
    APP_SERVERS__0__HOTS: 'APP_SERVERS__0__HOST',
  };
  for (const [name, meant] of Object.entries(misses)) {
    is(issuesOf(() => load({ [name]: '1' }))[0].message, `the name fits no key; did you mean ${meant}?`);
    is(load({ [name]: '1' }, { unknown: 'ignore' }).port, 80);
  }
  const injected = {
    APP_SERVICE_HOST: '1',
    APP_SERVICE_PORT: '1',
    APP_PORT_80_TCP_ADDR: '1',
    APP_DB_PORT: 'tcp://db:1',
    APP_ENV: 'a',
    APP_PATH: 'a',
  };
  same(load(injected).toArray(), load({}).toArray());
  is(issuesOf(() => load(injected, { unknown: 'error' })).length, 6);
  match(issuesOf(() => load({ APP_PORT: 'tcp://app:80' }))[0].message, /service link/);
});

test('all problems are reported at once, and can be read', () => {
  const error = throws(() => load({ APP_PORT: 'x', APP_DB__SSL: 'x', APP_PROT: '1' }), Error, {
    name: 'InputError',
    path: ['port'],
  });
  match(
    error.message,
    /^Cannot load the configuration: it has 3 problems\n {2}APP_PROT: port: .*\n {2}APP_DB__SSL: db\.ssl: .*\n {2}APP_PORT: port: it must be a number/,
  );
});

test("a .env file goes through Node's reader, and process.env is the default", () => {
  const from = parseEnv('\ufeffAPP_PORT=81\r\n# a note\r\nAPP_DB__PASSWORD="a b"\r\nAPP_DB__SSL=\r\n');
  same([load(from).port, load(from).db.password, load(from).db.ssl], [81, 'a b', true]);
  process.env.NESTBOX_TEST_PORT = '82';
  is(loadConfig({ defaults, layers: [env('NESTBOX_TEST_')] }).port, 82);
});

test("the result cannot change, and strict: 'get' leaves reads of properties alone", () => {
  const config = loadConfig({ defaults, strict: 'get' });
  yes(config instanceof ReadOnlyMap);
  throws(() => (config.db.ssl = false), ReadOnlyError);
  for (const each of [config, config.with('port', 1), config.clone()]) {
    is(each.db.other, undefined);
    throws(() => each.get('db.other'), MissingKeyError);
  }
  no(Object.isFrozen(defaults.db));
});

test('bad arguments are a TypeError', () => {
  const calls = [
    () => env(),
    () => env('A', { from: 'a' }),
    () => env('A', { unknown: 'warn' }),
    () => originOf({}, 'a'),
    ...[{ layers: {} }, { layers: ['a.json'] }, { layers: [[]] }, { defaults: [] }, { schema: {} }].map(
      (options) => () => loadConfig(options),
    ),
  ];
  for (const call of calls) throws(call, TypeError);
});

test.run();
