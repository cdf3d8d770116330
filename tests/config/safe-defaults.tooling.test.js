import { type } from 'arktype';
import { Schema as S } from 'effect';
import Joi from 'joi';
import { bagOf, InputError, MissingKeyError, parseQuery, toArray, toOptions } from 'nestbox';
import { env, envExample, file, listSettings, loadConfig } from 'nestbox/config';
import { test } from 'uvu';
import YAML from 'yaml';
import { z } from 'zod';
import { is, match, no, same, throws } from '../support/assert.js';
import { fromEnv, issuesOf, placesOf, saved } from '../support/config.js';

const defaults = { db: { host: 'a', password: '' }, port: 80, headers: {} };
const schema = z.object({
  db: z.object({ host: z.string().default('a'), password: z.string().default('') }),
  port: z.number().default(80),
  headers: z.record(z.string(), z.string()),
});
const json = (text, options) => file(saved('layer.json', text), options);
const dotEnv = (text, prefix = 'APP') => env(prefix, { from: {}, files: [saved('.env', text)] });

for (const [name, declared] of Object.entries({ 'default values': { defaults }, 'a schema': { schema } })) {
  const load = (layer, more) =>
    loadConfig({ ...declared, secrets: ['db.password'], layers: [layer], ...more });
  const refuses = (layer, message) => match(issuesOf(() => load(layer))[0].message, message);

  test(`with ${name}, an undeclared key is an issue in every kind of layer, and names its way out`, () => {
    refuses(
      json('{"db":{"hots":"prod"}}'),
      /did you mean db.host\? To keep it, pass unknown: 'keep' to file/,
    );
    refuses({ db: { pass: 'hunter2' } }, /unknown: 'keep' to loadConfig/);
    refuses(env('APP', { from: { APP_DB: '{"other":1}' } }), /unknown: 'ignore' to env/);
    refuses(env('APP', { from: { APP_DB__HOSTNAME: 'x' } }), /unknown: 'ignore' to env/);
    const loads = [
      load(json('{"$schema":"./schema.json","port":1,"headers":{"any":"a"}}')),
      load(json('{"other":1,"port":1}', { unknown: 'keep' })),
      load({ other: 1, port: 1 }, { unknown: 'keep' }),
      load({ other: undefined, port: 1 }),
      load(env('APP', { from: { APP_DB__HOSTNAME: 'x', APP_PORT: '1' }, unknown: 'ignore' })),
      load(env('APP', { from: { APP_OTHER__THING: 'x', APP_DB_NAME: 'x', APP_PORT: '1' } })),
    ];
    for (const config of loads) is(config.port, 1);
  });

  test(`with ${name}, null, a repeated key and the mask are issues`, () => {
    refuses(json('{"port":null}'), /cannot be null/);
    refuses(json('{"db":{"host":"x"},\n"db":{"password":"a"}}'), /has already at line 2/);
    refuses(toArray(load({})), /toOptions/);
  });

  test(`with ${name}, a .env value that programs read differently is an issue`, () => {
    for (const value of ['pa#ss', '#fff', '${HOST}/x', '"$HOST/x"', '"a\\"b"', '`a`']) {
      refuses(dotEnv(`APP_DB__HOST=${value}`), /in single quotes/);
    }
    const fine = { "'pa#ss${A}'": 'pa#ss${A}', 'a #note': 'a', pa$word$: 'pa$word$', '"a#b\\n"': 'a#b\n' };
    for (const [value, host] of Object.entries(fine)) {
      is(load(dotEnv(`OTHER_TOOL=\${HOME}/a#b\nAPP_DB__HOST=${value}`)).db.host, host);
    }
  });

  test(`with ${name}, get throws for a key that cannot exist, and a new key keeps its spelling`, () => {
    const config = load(env('APP', { from: { APP_HEADERS__userId: '1', APP_HEADERS__ACCEPT: 'a' } }));
    throws(() => config.get('db.hots'), MissingKeyError, { message: /did you mean db.host/ });
    same(
      [config.get('db.hots', 1), config.get('headers.other'), config.headers],
      [1, undefined, { userId: '1', accept: 'a' }],
    );
  });
}

test('a * in secrets opens an object', () => {
  const config = loadConfig({
    defaults: { dbs: { main: { pw: '' } } },
    secrets: ['dbs.*.pw'],
    layers: [{ dbs: { spare: { pw: 'a' } } }],
  });
  is(config.dbs.spare.pw.reveal(), 'a');
});

test('with no prefix, a setting that a shell would set must be listed in names', () => {
  const options = { defaults: { user: 'app', path: '/', home: { url: '' }, PWD: '' } };
  same(
    placesOf(() => loadConfig({ ...options, layers: [env('', { from: {} })] })),
    ['USER user', 'PATH path'],
  );
  const from = { USER: 'root', PATH: '/bin', DB_USER: 'ann', HOME: '/root', PWD: '/app' };
  const config = loadConfig({
    ...options,
    layers: [env('', { from, names: { user: 'DB_USER', path: 'URL_PATH' } })],
  });
  same(toArray(config), { user: 'ann', path: '/', home: { url: '' }, PWD: '/app' });
});

test('env(null) reads only the listed variables', () => {
  const layers = [env(null, { from: { PORT: '1', HOST: 'b', DB_HOST: 'c' }, names: { port: 'PORT' } })];
  const options = { defaults: { port: 80, host: 'a' }, layers };
  same([toArray(loadConfig(options)), envExample(options)], [{ port: 1, host: 'a' }, '# PORT=80\n']);
  same(
    listSettings(options).map(({ variable }) => variable),
    ['PORT', undefined],
  );
  throws(() => env(null), TypeError, { message: /names/ });
});

test('ordinary deployments load with no option set', () => {
  const names = Array.from({ length: 200 }, (_, index) => `SERVICE_${index}_URL`);
  const flat = z.object(Object.fromEntries(names.map((name) => [name, z.string().default('none')])));
  const from = {
    ...process.env,
    USER: 'root',
    __CF_USER_TEXT_ENCODING: '0',
    SERVICE_1_URL: 'a',
    SERVICE_2_URL: '',
    LOG_FILE: 'a',
  };
  const config = loadConfig({ schema: flat, layers: [env('', { from })] });
  same([config.SERVICE_1_URL, config.SERVICE_2_URL], ['a', 'none']);

  const values =
    'replicas: 1\nimage:\n  tag: ""\nresources:\nservices:\n  web:\n    user: app\nvolumes:\n  data:\n';
  const layers = [
    file(saved('values.yaml', values), { parse: YAML.parse }),
    file(saved('more.yaml', 'extra: 1\nreplicas:'), { parse: YAML.parse }),
  ];
  same(toOptions(loadConfig({ layers })), { ...YAML.parse(values), extra: 1, replicas: null });

  const links = {
    APP_PORT: 'tcp://10.0.0.1:80',
    APP_SERVICE_HOST: '10.0.0.1',
    APP_SERVICE_PORT: '80',
    APP_PORT_80_TCP: 'tcp://10.0.0.1:80',
    APP_DB_SERVICE_HOST: '10.0.0.2',
  };
  is(fromEnv(links, { defaults }).port, 80);
});

test('a key that the schema declares hides a method, even with no value', () => {
  const git = z.object({ clone: z.boolean().optional() });
  const config = loadConfig({ schema: z.object({ merge: z.boolean().optional(), git }) });
  same(
    [config.merge, config.git.clone, config.get('merge'), config.with('merge', true).merge],
    [undefined, undefined, undefined, true],
  );
});

test('a configuration is no layer for its own schema, if that has a transform', () => {
  const timed = z.object({ http: z.object({ wait: z.number().transform((seconds) => seconds * 1000) }) });
  const config = loadConfig({ schema: timed, layers: [{ http: { wait: 5 } }] });
  for (const options of [{ layers: [config] }, { layers: [{ ...config }] }, { defaults: config }]) {
    match(issuesOf(() => loadConfig({ schema: timed, ...options }))[0].message, /applied twice/);
  }
  is(loadConfig({ schema, layers: [loadConfig({ schema }), { port: 1 }] }).port, 1);
});

test('a message escapes and shortens the keys that it names', () => {
  for (const key of ['x\nFAKE\x1b[2J', 'a\u2028b\u202e', 'k'.repeat(100_000)]) {
    for (const strict of [z.strictObject({}), z.record(z.string(), z.number())]) {
      const { message, issues } = throws(() => parseQuery({ [key]: 'a' }, { schema: strict }), InputError);
      // oxlint-disable-next-line no-control-regex
      no(/\nFAKE|[\x1b\u2028\u202e]|k{600}/.test(message + issues[0].message), message);
    }
  }
});

const standard = (members) => ({
  '~standard': { vendor: 'other', validate: (value) => ({ value }), ...members },
});

test("a Standard Schema's issues may be null or empty", () => {
  same(parseQuery('a=1', { schema: standard({ validate: (value) => ({ value, issues: null }) }) }), {
    a: '1',
  });
  throws(() => parseQuery('a=1', { schema: standard({ validate: () => ({ issues: [] }) }) }), InputError);
});

test('JSON Schema is open unless it says otherwise, and a reference finds an anchor or an $id', () => {
  is(fromEnv({ APP_A: '1' }, { schema: Joi.object({ b: Joi.number() }).unknown() }).a, '1');
  const document = {
    type: 'object',
    properties: {
      a: { $ref: '#count' },
      b: { $ref: 'flag.json' },
      c: { $ref: 'https://example.com/flag.json#' },
    },
    $defs: {
      count: { $anchor: 'count', type: 'number' },
      flag: { $id: 'https://example.com/flag.json', type: 'boolean' },
    },
  };
  const described = standard({ jsonSchema: { input: () => document } });
  same(parseQuery('a=1&b=1&c=0', { schema: described }), { a: 1, b: true, c: false });
  is(bagOf(described).a, undefined);
});

test("a loose record, a tuple's last item and a second index signature get their own types", () => {
  const loose = z.looseRecord(z.string().regex(/^n/), z.number());
  same(parseQuery('s=007&t=7&n=007', { schema: loose }), { s: '007', t: '7', n: 7 });
  const tuples = [
    type({ t: ['string', '...', 'string[]', 'number'] }),
    S.toStandardSchemaV1(S.Struct({ t: S.TupleWithRest(S.Tuple([S.String]), [S.String, S.Number]) })),
  ];
  for (const tuple of tuples) same(parseQuery('t=1&t=2&t=03', { schema: tuple }), { t: ['1', '2', 3] });
  const records = [
    ['s', S.String],
    ['n', S.Number],
  ].map(([start, value]) => S.Record(S.TemplateLiteral([start, S.String]), value));
  same(parseQuery('s1=1&n1=1', { schema: S.toStandardSchemaV1(S.StructWithRest(S.Struct({}), records)) }), {
    s1: '1',
    n1: 1,
  });
});

test.run();
