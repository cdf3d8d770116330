import { load as loadYaml } from 'js-yaml';
import { InputError, parseQuery, toOptions } from 'nestbox';
import { env, file, loadConfig } from 'nestbox/config';
import { test } from 'uvu';
import * as v from 'valibot';
import YAML from 'yaml';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { is, match, no, same, throws, yes } from '../support/assert.js';
import { fromEnv, issuesOf, placesOf, saved } from '../support/config.js';
import { unknownVendor } from '../support/schemas.js';

const read = (from, options) => toOptions(fromEnv(from, options));
const overLayer = (layer, from, options) =>
  toOptions(loadConfig({ ...options, layers: [layer, env('APP', { from })] }));

test('an earlier layer guides the types of variables, and no more', () => {
  const base = { port: 80, tls: true, ids: [1] };
  same(overLayer(base, { APP_PORT: '81', APP_TLS: 'false', APP_IDS: '2,3' }), {
    port: 81,
    tls: false,
    ids: [2, 3],
  });
  for (const from of [{ APP_PORT: '80a' }, { APP_TLS: 'flase' }]) {
    for (const options of [{}, { schema: z.looseObject({}) }]) {
      match(issuesOf(() => overLayer(base, from, options))[0].message, /^it must be/);
    }
  }
  is(loadConfig({ layers: [base, { port: '81' }] }).port, '81');
  is(overLayer({ port: null }, { APP_PORT: '81' }).port, '81');
});

test('an item has the type of the item that it replaces, else of the first', () => {
  const defaults = {
    servers: [{ host: 'a' }, { host: 'b', tls: true }],
    vars: [{ value: 1 }, { value: 'abc' }],
  };
  const from = { APP_SERVERS__0__TLS: 'on', APP_VARS__1__VALUE: '007', APP_VARS__2__VALUE: '007' };
  const { servers, vars } = read(from, { defaults });
  same([servers[0].tls, vars], [true, [{ value: 1 }, { value: '007' }, { value: 7 }]]);
  same(toOptions(loadConfig({ defaults, layers: [defaults] })), defaults);
});

test('a default with no value takes text from a query, and never a branch', () => {
  const defaults = { tags: [], q: undefined, cv: null, any: {}, rows: [{}] };
  for (const query of ['tags[0][$ne]=x', 'q[$ne]=x', 'cv[]=x']) {
    throws(() => parseQuery(query, { defaults }), InputError, { message: /it must be text/ });
  }
  same(parseQuery('tags=1&q=a&q=b&any[a][b]=1&rows[0][a]=1', { defaults }), {
    tags: ['1'],
    q: 'b',
    cv: null,
    any: { a: { b: '1' } },
    rows: [{ a: '1' }],
  });
});

test('a heading with nothing below it is not given, and neither is a null in place of an object', () => {
  const defaults = { db: { host: 'h', pool: { max: 1 } }, log: { level: 1 }, list: [{ a: 0 }], note: '' };
  for (const parse of [YAML.parse, loadYaml]) {
    const load = (text, from = {}) =>
      overLayer(file(saved('heading.yaml', text), { parse }), from, { defaults });
    for (const text of ['db:\n  # host: a\nlog: # none\n', 'db:\r\n  pool:\r\n\r\n"log":', 'db: &a\n']) {
      same(load(text), defaults, text);
    }
    same(load('list:\n- a: 1\nnote: |\n  db:\ndb:'), { ...defaults, list: [{ a: 1 }], note: 'db:\n' });
    same(load('db: null\nlog: ~'), defaults);
    throws(() => load('list:'), InputError, { message: /list: it cannot be null/ });
    same(load('db: null', { APP_DB__POOL__MAX: '2' }).db, { host: 'h', pool: { max: 2 } });
  }
});

test('items may start with a bracket, but a list in brackets must be JSON', () => {
  const listOf = (text) => read({ APP_A: text }, { defaults: { a: [''] } }).a;
  same(
    [listOf('[::1]:80,[::2]:80'), listOf('[::1]'), listOf('{app}.log')],
    [['[::1]:80', '[::2]:80'], ['[::1]'], ['{app}.log']],
  );
  for (const text of ['[a, b]', '["a",', "['a']"]) {
    match(issuesOf(() => listOf(text))[0].message, /starts like JSON/);
  }
});

test('a key may have two marks in a row, and an index any size', () => {
  same(read({ APP_C__A: '2', APP_M_0_1: '3' }, { defaults: { c__a: 1, m: [[1, 1]] } }), {
    c__a: 2,
    m: [[1, 3]],
  });
  for (const index of ['4000000000', '9'.repeat(40)]) {
    match(
      issuesOf(() => read({ [`APP_PORTS__${index}`]: '1' }, { defaults: { ports: [1] } }))[0].message,
      /gap/,
    );
  }
});

test('a layer given as the defaults is a TypeError that points to layers', () => {
  for (const defaults of [file('default.json'), env('APP')]) {
    throws(() => loadConfig({ defaults }), TypeError, { message: /layers/ });
  }
});

test('the issue for a missing key names the variable to set', () => {
  const schema = z.object({
    jwtSecret: z.string(),
    db: z.object({ url: z.string(), pool: z.number().optional() }),
  });
  const messages = issuesOf(() => fromEnv({}, { schema }, { names: { 'db.url': 'DATABASE_URL' } })).map(
    ({ message }) => message.split('; ')[1],
  );
  same(messages, ['set APP_JWT_SECRET', 'set DATABASE_URL or APP_DB__URL']);
  no(/set /.test(issuesOf(() => loadConfig({ schema }))[0].message));
});

test('a step that throws is an issue with the variable, where that can be told', () => {
  const json = z.string().transform((text) => JSON.parse(text));
  const from = { APP_A: '1', APP_B: '{hunter2' };
  same(
    placesOf(() => read(from, { schema: z.object({ a: json, b: json }) })),
    ['APP_B b'],
  );
  const whole = z.object({ a: z.string(), b: z.string() }).transform(({ b }) => JSON.parse(b));
  same(
    issuesOf(() => read(from, { schema: whole })),
    [{ path: [], origin: 'schema', message: 'the schema could not read it, and threw SyntaxError' }],
  );
});

test("a schema's message loses the value, and keeps its own words", () => {
  const messageOf = (field, text) =>
    issuesOf(() => parseQuery(`a=${text}`, { schema: v.object({ a: field }) }))[0].message;
  is(messageOf(v.pipe(v.string(), v.email('Enter a valid email')), 'ann'), 'Enter a valid email');
  is(
    messageOf(
      v.pipe(
        v.string(),
        v.email(({ input }) => `${input} is no address`),
      ),
      'hunter2',
    ),
    '… is no address',
  );
  no(/hunter2/.test(messageOf(v.picklist(['a']), 'hunter2')));
  no(
    /hunter2/.test(
      issuesOf(() => parseQuery('a=hunter2', { schema: z3.object({ a: z3.enum(['a']) }) }))[0].message,
    ),
  );
});

test("a section's default is transformed once, and starts no other branch of a union", () => {
  const seconds = z.number().transform((count) => count * 1000);
  const timing = z.object({ wait: seconds, tries: z.number() }).default({ wait: 5000, tries: 1 });
  same(read({ APP_A__TRIES: '2' }, { schema: z.object({ a: timing }) }), { a: { wait: 5000, tries: 2 } });
  const [disk, cloud] = [{ kind: z.literal('disk'), dir: z.string() }, { kind: z.literal('cloud') }];
  const store = z
    .discriminatedUnion('kind', [z.strictObject(disk), z.strictObject(cloud)])
    .default({ kind: 'disk', dir: '/a' });
  same(read({ APP_A__KIND: 'cloud' }, { schema: z.object({ a: store }) }), { a: { kind: 'cloud' } });
});

test('JSON Schema is followed through its references', () => {
  const inner = z
    .object({ poolMax: z.number(), mode: z.enum(['1']).nullable() })
    .meta({ id: 'the pool/size' });
  const real = z.object({ db: inner, tags: z.record(z.string(), z.boolean()) });
  const document = JSON.parse(
    JSON.stringify(z.toJSONSchema(real)).replace(/"#\/\$defs\/.*?"/, '"#/$defs/the%20pool~1size"'),
  );
  const schema = {
    '~standard': { ...unknownVendor(real)['~standard'], jsonSchema: { input: () => document } },
  };
  same(read({ APP_DB__POOL_MAX: '2', APP_DB__MODE: '1', APP_TAGS__A: '1' }, { schema }), {
    db: { poolMax: 2, mode: '1' },
    tags: { a: true },
  });
});

test('the number of validations does not grow with the number of values', () => {
  const counts = [10, 1000].map((length) => {
    let count = 0;
    const real = z.object({ a: z.array(z.union([z.number().max(0), z.literal(true)])) });
    const schema = z.preprocess((value) => (count++, value), real);
    const { a } = parseQuery('a[]=1&'.repeat(length), { schema });
    yes(a.length === length && a.every((item) => item === true));
    return count;
  });
  is(counts[0], counts[1]);
});

test('a library that tells nothing about itself gets its keys and types from the default values', () => {
  const schema = unknownVendor(
    z.object({ dbUrl: z.string(), port: z.number().max(100), db: z.object({ tls: z.boolean() }) }),
  );
  const defaults = { dbUrl: '', port: 1, db: { tls: true } };
  same(read({ APP_DB_URL: '007', APP_PORT: '2', APP_DB__TLS: 'off' }, { schema, defaults }), {
    dbUrl: '007',
    port: 2,
    db: { tls: false },
  });
  same(parseQuery('port=1&port=2&db[tls]=0', { schema, defaults }), {
    dbUrl: '',
    port: 2,
    db: { tls: false },
  });
  match(issuesOf(() => read({ APP_PORT: '4711' }, { schema, defaults }))[0].message, /100/);
  match(
    issuesOf(() => parseQuery('a=4711', { schema: unknownVendor(z.object({ a: z.number().max(100) })) }))[0]
      .message,
    /as a number: .*100/,
  );
});

test.run();
