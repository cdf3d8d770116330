import { parseQuery, ReadOnlyMap } from 'nestbox';
import { defineConfig, env, envExample, file, listSettings, loadConfig } from 'nestbox/config';
import { test } from 'uvu';
import YAML from 'yaml';
import { z } from 'zod';
import { is, match, no, same, throws } from '../support/assert.js';
import { fromEnv, issuesOf, placesOf, saved } from '../support/config.js';
import { DIALECTS } from '../support/dialects.js';

test("a blank variable is not given, unless blank is 'keep'", () => {
  const schema = z.object({ name: z.string().default('a'), pw: z.string().optional(), region: z.string() });
  const load = (from, more) => fromEnv(from, { schema, secrets: ['pw'] }, more);
  const from = { APP_NAME: '', APP_PW: ' ', APP_PW_FILE: '', APP_REGION: '' };
  same(load(from, { files: [saved('earlier.env', 'APP_REGION=eu\nAPP_NAME=')] }).toArray(), {
    name: 'a',
    region: 'eu',
  });
  const example = saved('example.env', envExample({ schema, layers: [env('APP')] }));
  same(
    placesOf(() => load({}, { files: [example] })),
    ['defaults region'],
  );
  is(load({ APP_NAME: '', APP_REGION: '' }, { blank: 'keep' }).name, '');
  throws(() => env('APP', { blank: 'skip' }), TypeError);
});

test('defineConfig returns its argument', () => {
  const options = { defaults: { port: 1 } };
  is(defineConfig(options), options);
});

test('a misspelt option is refused with the right name, and so is any other key', () => {
  const calls = {
    secrets: () => loadConfig({ secret: ['pw'] }),
    defaults: () => listSettings({ default: {} }),
    layers: () => envExample({ layer: [] }),
    files: () => env('APP', { file: '.env' }),
    from: () => env('APP', { form: {} }),
    optional: () => file('a.json', { Optional: true }),
    keepEmpty: () => parseQuery('', { keepEmtpy: true }),
  };
  for (const [meant, call] of Object.entries(calls)) {
    throws(call, TypeError, { message: new RegExp(`did you mean ${meant}\\?`) });
  }
  throws(() => loadConfig({ defaults: { pw: 'a' }, sensitive: ['pw'] }), TypeError, { message: /sensitive/ });
  throws(() => file('a.json', { optional: 'false' }), TypeError, { message: /true or false/ });
});

test('a value for strict that would turn it off is refused', () => {
  for (const strict of ['GET', 'true', 1, null]) {
    throws(() => new ReadOnlyMap({}, { strict }), TypeError, { message: /strict/ });
    throws(() => loadConfig({ strict }), TypeError);
  }
});

test('a required section is created if the schema accepts it empty, and an optional one is not', () => {
  const section = z.object({ pool: z.object({ max: z.number().default(1) }) });
  const schema = z.object({ db: section, spare: section.optional(), list: z.array(section) });
  const pool = { pool: { max: 1 } };
  same(loadConfig({ schema, layers: [{ list: [{}] }] }).toArray(), { db: pool, list: [pool] });
  const needsHost = z.object({ db: section.extend({ host: z.string() }) });
  const [issue, ...others] = issuesOf(() => fromEnv({}, { schema: needsHost }));
  same([issue.path, others], [['db'], []]);
  match(issue.message, /set APP_DB__HOST$/);
});

for (const [name, dialect] of Object.entries(DIALECTS)) {
  test(`a section whose keys all have default values loads and needs no variable: ${name}`, () => {
    const { root, object, number, string, withDefault } = dialect;
    const section = () => object({ port: withDefault(number, 1) });
    const schema = root({ db: section(), cache: object({ pool: section() }), name: string });
    same(fromEnv({ APP_NAME: 'a' }, { schema }).toArray(), {
      db: { port: 1 },
      cache: { pool: { port: 1 } },
      name: 'a',
    });
    same(
      listSettings({ schema })
        .filter(({ required }) => required)
        .map(({ path }) => path),
      ['name'],
    );
  });
}

test('a name that is close to a variable which is set is no typo', () => {
  const defaults = { user: '' };
  is(fromEnv({ APP_USER_2: 'b', APP_USER: 'a' }, { defaults }).user, 'a');
  same(
    placesOf(() => fromEnv({ APP_USER_2: 'b' }, { defaults })),
    ['APP_USER_2 user'],
  );
  same(
    placesOf(() => fromEnv({ APP_USER_2: 'b', APP_USER: 'a' }, { defaults }, { unknown: 'error' })),
    ['APP_USER_2 user'],
  );
});

test('where the default value is null, a string stays a string whatever a file gave', () => {
  const layers = [{ pw: 1234, extra: { n: 1 } }, env('APP', { from: { APP_PW: '007', APP_EXTRA__N: '2' } })];
  same(loadConfig({ defaults: { pw: null, extra: null }, layers }).toArray(), { pw: '007', extra: { n: 2 } });
});

test("YAML's merge key is an issue unless the parser merges it", () => {
  const path = saved('merged.yaml', 'x-base: &base\n  port: 1\ndb:\n  <<: *base\nlist:\n  - <<: [*base]\n');
  const load = (parse) => loadConfig({ layers: [file(path, { parse })] });
  const issues = issuesOf(() => load(YAML.parse));
  same(
    issues.map((issue) => issue.path),
    [
      ['db', '<<'],
      ['list', 0, '<<'],
    ],
  );
  match(issues[0].message, /turn on its merge keys/);
  is(load((text) => YAML.parse(text, { merge: true })).db.port, 1);
});

test('settings that share a variable get one line', () => {
  const layers = [env('APP', { names: { a: 'REGION', b: 'REGION' } })];
  const example = (b, secrets) =>
    envExample({ schema: z.object({ a: z.string().default('eu'), b }), layers, secrets });
  is(example(z.string()), '# Required.\nREGION=eu\n');
  is(example(z.string().default('eu')), '# REGION=eu\n');
  match(example(z.string().default('us')), /cannot be written here.\n# REGION=\n$/);
  no(example(z.string(), ['b']).includes('eu'));
});

test('a listing says so if only a file names the keys, and lets a file have a secret', () => {
  const layers = [file('service.json'), env('APP', { names: { 'db.url': 'DATABASE_URL' } })];
  for (const list of [listSettings, envExample]) {
    throws(() => list({ layers }), TypeError, { message: /reads no file/ });
  }
  const defaults = { port: 80, password: 'hunter2' };
  no(envExample({ defaults, layers, secrets: ['db.pw', 'password'] }).includes('hunter2'));
  throws(() => envExample({ defaults, layers, secrets: ['pasword'] }), Error, { name: 'PathError' });
});

test.run();
