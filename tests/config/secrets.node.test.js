import { inspect } from 'node:util';
import fc from 'fast-check';
import {
  clone,
  CycleError,
  flatten,
  frozen,
  get,
  InputError,
  LimitError,
  merge,
  PathError,
  ReadOnlyMap,
  secret,
  set,
  stringify,
  toArray,
  toOptions,
  toRows,
  update,
  without,
} from 'nestbox';
import { env, file, loadConfig, originOf } from 'nestbox/config';
import { jsonEncode } from 'nestbox/php';
import { test } from 'uvu';
import * as v from 'valibot';
import { z } from 'zod';
import { forAll, is, match, no, same, throws, yes } from '../support/assert.js';
import { fromEnv, issuesOf, placesOf, saved } from '../support/config.js';

const MARK = 'mark7f3a9c';
const printed = (value) =>
  inspect(value, { showHidden: true, depth: null, getters: true, maxArrayLength: null });
const EXPORTS = [printed, String, JSON.stringify, stringify, jsonEncode, toArray, flatten, toRows];
const isSecret = (value) => typeof value?.reveal === 'function';

function expectHidden(value) {
  for (const write of EXPORTS) no(printed(write(value)).includes(MARK), `${write.name} shows the secret`);
}

const nested = (path, value) => set({}, path, value);

// Each has the path of the mark, and the patterns that make it secret: as a leaf, in a branch, and by a wildcard.
const PLACES = [
  { path: ['token'], patterns: ['token'] },
  { path: ['db', 'password'], patterns: ['db.password', 'db', '*.password'] },
  { path: ['keys', 0], patterns: ['keys', 'keys[]', 'keys.*'] },
  { path: ['users', 0, 'pin'], patterns: ['users[].pin', 'users[]', 'users[0].pin'] },
  { path: ['dbs', 'main', 'pw'], patterns: ['dbs.*.pw', 'dbs[].pw', 'dbs.MAIN', 'dbs'] },
];
const DEFAULTS = {
  token: '',
  db: { password: '', user: 'u' },
  keys: [''],
  users: [{ pin: '' }],
  dbs: {},
  n: 1,
};
const noise = fc.dictionary(fc.constantFrom('a', 'b', 'c'), fc.jsonValue({ maxDepth: 1 }), {
  noNullPrototype: true,
});

const LAYERS = {
  plain: (path, value) => nested(path, value),
  file: (path, value) => file(saved('secret.json', JSON.stringify(nested(path, value)))),
  variable: (path, value) => env('APP', { from: { [['APP', ...path].join('__').toUpperCase()]: value } }),
  dotenv: (path, value) =>
    env('APP', { from: {}, files: [saved('secret.env', `APP_${path.join('__')}=${value}`)] }),
  mounted: (path, value) => env('APP', { from: { [`APP_${path.join('__')}_FILE`]: saved('secret', value) } }),
};

const MEANS = {
  named: ({ patterns }, pick) => ({ secrets: [patterns[pick % patterns.length]], layers: [] }),
  wrapped: ({ path }) => ({ layers: [nested(path, secret('old'))] }),
  wrappedBranch: ({ path }) => ({ layers: [{ [path[0]]: secret(nested(path, 'old')[path[0]]) }] }),
};

/** Each gives what is derived, with `mark` at the path. */
const STEPS = {
  with: (config, path, mark) => config.with(path, mark),
  withParent: (config, path, mark) => config.with([path[0]], nested(path, mark)[path[0]]),
  withSecret: (config, path, mark) => config.with(path, secret(mark)),
  without: (config, path, mark) => config.without([path[0]]).with(path, mark),
  withoutLeaf: (config, path, mark) => without(config, path).merge(nested(path, mark)),
  merge: (config, path, mark) => config.merge({ n: 2 }, nested(path, mark)),
  update: (config, path, mark) => update(config, path, () => mark),
  updateRoot: (config, path, mark) => update(config, '', () => nested(path, mark)),
  clone: (config, path, mark) => clone(config).with(path, mark),
  copy: (config, path, mark) => new ReadOnlyMap(config).with(path, mark),
  inState: (config, path, mark) => update(frozen({ config }), ['config', ...path], () => mark).config,
};

const oneOf = (table) => fc.constantFrom(...Object.values(table));

test('a secret shows nowhere, however it comes in and whatever is derived', () => {
  const steps = fc.array(oneOf(STEPS), { maxLength: 5 });
  forAll(
    oneOf(PLACES),
    oneOf(MEANS),
    fc.nat(),
    oneOf(LAYERS),
    noise,
    steps,
    (place, means, pick, layer, more, run) => {
      const { path } = place;
      const options = { ...means(place, pick), defaults: { ...DEFAULTS, more } };
      options.layers.push(layer(path, MARK));
      const before = printed(toOptions(options));

      let config = loadConfig(options);
      let mark = MARK;
      for (const step of [(loaded) => loaded, ...run]) {
        config = step(config, path, mark);
        expectHidden(config);
        expectHidden(merge(config, nested(path, MARK)));
        is(get(toOptions(config), path), mark);
        const depth = path.findIndex((_, end) => isSecret(get(config, path.slice(0, end + 1))));
        no(isSecret(get(config, path.slice(0, depth + 1)).reveal()), 'it is wrapped twice');
        mark += '+';
      }

      const schema = v.pipe(
        v.unknown(),
        v.check(
          () => false,
          ({ input }) => `${JSON.stringify(input)} is wrong`,
        ),
      );
      no(printed(throws(() => loadConfig({ ...options, schema }), InputError)).includes(MARK));
      is(printed(toOptions(options)), before);
    },
  );
});

const defaults = { db: { user: 'u', password: 'pw', pool: { max: 1 } }, n: 1 };

test('a change inside a secret branch keeps the rest of it', () => {
  const config = loadConfig({ defaults, secrets: ['db'] });
  const expected = { ...defaults.db, user: 'x' };
  for (const next of [
    config.merge({ db: { user: 'x' } }),
    config.merge({ db: secret({ user: 'x' }) }),
    merge(config, { db: { user: 'x' } }),
    config.with('db.user', 'x'),
    update(config, 'db.user', (old) => old.reveal().replace('u', 'x')),
  ]) {
    same(next.db.reveal(), expected);
  }
  same(config.without('db.pool').db.reveal(), { user: 'u', password: 'pw' });
  yes(config.merge({ n: 2 }).db === config.db && config.with('n', 2).db === config.db);
  for (const next of [config.with('db.user', 'u'), config.without('db.other'), config.merge(defaults)]) {
    is(next, config);
  }
});

test('a section keeps its secret paths, and an optional secret is masked when it appears', () => {
  const config = loadConfig({ defaults: { ...defaults, key: undefined }, secrets: ['db.password', 'key'] });
  const renamed = update(clone(config.db), 'user', () => 'x');
  expectHidden(update(renamed, 'password', () => MARK));
  const key = config.with('key', Buffer.from(MARK)).key.reveal();
  yes(ArrayBuffer.isView(key) && String(key) === MARK);
  const byTransform = fromEnv({ APP_KEY: 'a' }, { schema: z.object({ key: z.string().transform(secret) }) });
  expectHidden(byTransform.with('key', MARK));
});

test('a secret that moves in a list stays one', () => {
  const config = loadConfig({ defaults: { users: [{ a: 1 }, { a: MARK }] }, secrets: ['users[1]'] });
  expectHidden(config.without('users[0]'));
});

test('what is a secret in every item is one in later items, and what is not is not', () => {
  const lists = { keys: [secret('dev')], mixed: [secret('a'), 'b'], users: [{ pin: secret('a') }, {}] };
  const from = { APP_KEYS: 'k1,k2', APP_MIXED: 'a,b', APP_USERS: '[{},{},{"pin":"1"}]' };
  same(fromEnv(from, { defaults: lists }).toArray(), {
    keys: ['[secret]', '[secret]'],
    mixed: ['[secret]', 'b'],
    users: [{}, {}, { pin: '[secret]' }],
  });
});

test('below an open object a name counts in any spelling', () => {
  const options = { defaults: { headers: {} }, secrets: ['headers.Authorization', 'headers.X-Api-Key'] };
  const config = fromEnv({ APP_HEADERS__AUTHORIZATION: MARK, APP_HEADERS__X_API_KEY: MARK }, options);
  expectHidden(config.merge({ headers: { AUTHORIZATION: MARK } }));
});

test('a secret in a Map stays closed, and a path into an instance is refused', () => {
  is(
    loadConfig({ defaults: { map: new Map([['a', secret(MARK)]]) } })
      .map.get('a')
      .reveal(),
    MARK,
  );
  class Credentials {
    password = MARK;
  }
  for (const cred of [new Credentials(), new Map([['password', MARK]]), new URL(`db://u:${MARK}@h`)]) {
    const before = printed(cred);
    throws(() => loadConfig({ defaults: { cred }, secrets: ['cred.password'] }), PathError);
    const config = loadConfig({ defaults: { cred: null }, secrets: ['cred.password'] });
    throws(() => config.with('cred', cred), PathError, { path: ['cred'], message: /name cred in secrets/ });
    is(printed(cred), before);
  }
});

test('a secret that a schema moves must be named where it lands', () => {
  const input = z.object({ pw: z.string(), host: z.string().default('pw.example') });
  const moves = [
    ({ pw }) => ({ to: pw }),
    ({ pw }) => ({ pw, to: `db://u:${pw}@h` }),
    ({ pw }) => ({ to: btoa(pw) }),
    ({ pw }) => ({ pw, to: { [pw]: true } }),
    ({ pw }) => ({ pw, to: new Map([[pw, true]]) }),
  ];
  for (const move of moves) {
    const options = { schema: input.transform(move), defaults: { pw: secret(MARK) } };
    throws(() => loadConfig(options), PathError, { path: ['to'], message: /in notSecret: to$/ });
    expectHidden(loadConfig({ ...options, secrets: ['to'] }));
  }
  const alike = {
    schema: input.extend({ user: z.string() }),
    defaults: { user: 'example', pw: secret('example') },
  };
  same(loadConfig(alike).toArray(), { pw: '[secret]', host: 'pw.example', user: 'example' });
});

test('a path that can match nothing is refused, and one that may match later is not', () => {
  const cases = [
    { layers: [{ password: 'a' }], secrets: ['pasword'] },
    { defaults, secrets: ['db.*.pw'] },
    { defaults, secrets: ['n[]'] },
    { schema: v.object({ token: v.optional(v.string()) }), secrets: ['tokn'] },
  ];
  for (const options of cases) throws(() => loadConfig(options), PathError);
  same(fromEnv({ APP_N: '1' }, { secrets: ['token'] }).toArray(), { n: '1' });
});

test("a key that narrowly misses a secret's name is an issue", () => {
  const load = (data, more) =>
    loadConfig({
      defaults: { ...defaults, ...more },
      secrets: ['db.password'],
      layers: [file(saved('a.json', JSON.stringify(data)))],
    });
  for (const name of ['passwrod', 'Password', 'pass_word']) {
    const [{ path, message }] = issuesOf(() => load({ db: { [name]: MARK } }));
    same([path, /did you mean db\.password\?/.test(message)], [['db', name], true]);
  }
  is(load({ db: { passwords: 2 } }, { db: { password: '', passwords: 1 } }).db.passwords, 2);
  same(
    placesOf(() =>
      loadConfig({ defaults: { store: { pw: secret('') } }, layers: [{ stoer: { pw: MARK } }] }),
    ),
    ['layers[0] stoer'],
  );
  is(loadConfig({ layers: [{ user1: secret('a'), user2: 'b' }] }).user2, 'b');
});

test('the keys inside a secret branch show in no issue, origin or error', () => {
  const schema = z.object({ tokens: z.record(z.string(), z.strictObject({ n: z.number() })) });
  const secrets = ['tokens'];
  const layers = [
    { tokens: { [MARK]: { n: 'a' } } },
    { tokens: { a: { n: 1, [MARK]: 1 } } },
    { tokens: { [MARK]: {} } },
    env('APP', { from: { [`APP_TOKENS__${MARK}__N`]: 'a' } }),
  ];
  for (const layer of layers) {
    const error = throws(
      () => loadConfig({ schema, secrets, layers: [layer, env('APP', { from: {} })] }),
      InputError,
      { path: ['tokens'] },
    );
    no(printed(error).toLowerCase().includes(MARK), error.message);
  }
  const config = fromEnv({ [`APP_TOKENS__${MARK}__N`]: '1' }, { schema, secrets });
  is(originOf(config, 'tokens'), 'APP_TOKENS__…');

  const loop = {};
  loop[MARK] = loop;
  const errors = [
    throws(() => loadConfig({ defaults: { tokens: loop }, secrets }), CycleError, { path: ['tokens'] }),
    throws(() => loadConfig({ layers: [{ a: secret(loop) }] }), CycleError, { path: ['a'] }),
    throws(() => config.merge({ tokens: loop }), CycleError, { path: ['tokens'] }),
    throws(() => config.with(['tokens', MARK, 'n', 'x'], 1), PathError, { path: ['tokens'] }),
  ];
  no(printed(errors).includes(MARK));
  match(
    issuesOf(() =>
      fromEnv({ APP_DB__N: 'a' }, { schema: z.object({ db: z.object({ n: z.number() }) }), secrets: ['db'] }),
    )[0].origin,
    /^APP_DB__N$/,
  );
});

test('the limits hold inside a secret', () => {
  let shared = {};
  for (let level = 0; level < 40; level++) shared = { a: shared, b: shared };
  throws(() => loadConfig({ defaults: { key: secret(shared) } }), LimitError, { path: ['key'] });
});

test.run();
