import fc from 'fast-check';
import { toOptions } from 'nestbox';
import { env, file, loadConfig } from 'nestbox/config';
import { test } from 'uvu';
import { z } from 'zod';
import { forAll, is, match, same } from '../support/assert.js';
import { fromEnv, issuesOf, placesOf, saved } from '../support/config.js';
import { DIALECTS } from '../support/dialects.js';
import { OTHER_DIALECTS } from '../support/other-dialects.js';

const LOGIN = {
  _: '/usr/bin/node',
  DISPLAY: ':0',
  EDITOR: 'vi',
  HOME: '/home/a',
  LANG: 'C.UTF-8',
  LC_ALL: 'C',
  LESSOPEN: '| lesspipe %s',
  LOGNAME: 'a',
  LS_COLORS: 'rs=0',
  MAIL: '/var/mail/a',
  OLDPWD: '/',
  PATH: '/bin',
  PS1: '$ ',
  PWD: '/',
  SHELL: '/bin/sh',
  SHLVL: '1',
  SSH_CLIENT: '10.0.0.1 1 22',
  TERM: 'xterm',
  TMPDIR: '/tmp',
  USER: 'a',
  USERNAME: 'a',
  XDG_SESSION_ID: '1',
};
const NPM_RUN = {
  COLOR: '0',
  INIT_CWD: '/app',
  NODE: '/usr/bin/node',
  npm_command: 'run',
  npm_config_cache: '/home/a/.npm',
  npm_config_user_agent: 'npm',
  npm_execpath: '/npm',
  npm_package_name: 'app',
  npm_package_version: '1.0.0',
};
const CONTAINER = {
  container: 'podman',
  HOSTNAME: 'pod-1',
  NODE_VERSION: '20',
  KUBERNETES_PORT: 'tcp://10.0.0.1:443',
  KUBERNETES_SERVICE_HOST: '10.0.0.1',
  KUBERNETES_SERVICE_PORT: '443',
};
const SHELL = { ...LOGIN, ...NPM_RUN, ...CONTAINER };

const WORDS =
  'host name user mail log home path node version tmp dir shell term npm config cache less open old pwd ssh container port';
const word = fc.constantFrom(...WORDS.split(' '));
const { section } = fc.letrec((tie) => ({
  section: fc.dictionary(word, fc.oneof({ maxDepth: 2 }, fc.constantFrom('a', 1, true), tie('section')), {
    minKeys: 1,
    maxKeys: 4,
    noNullPrototype: true,
  }),
}));

const settingsIn = (data) =>
  Object.entries(data).flatMap(([key, value]) =>
    typeof value === 'object' ? settingsIn(value).map((rest) => `${key}_${rest}`) : [key],
  );

const fieldsOf = (data, s) =>
  Object.fromEntries(
    Object.entries(data).map(([key, value]) => [
      key,
      s.withDefault(typeof value === 'object' ? s.object(fieldsOf(value, s)) : s[typeof value], value),
    ]),
  );

const SET_UPS = {
  defaults: (defaults) => ({ defaults }),
  'an earlier layer': (data) => ({ layers: [data] }),
  ...Object.fromEntries(
    Object.entries({ zod: DIALECTS['zod 4'], ...OTHER_DIALECTS }).map(([name, s]) => [
      name,
      (data) => ({ schema: s.root(fieldsOf(data, s)) }),
    ]),
  ),
};

const load = (from, { layers = [], ...options }, unknown) =>
  toOptions(loadConfig({ ...options, layers: [...layers, env('', { from, unknown })] }));

for (const [name, optionsFor] of Object.entries(SET_UPS)) {
  test(`a usual shell changes only the settings that it names exactly, with ${name}`, () => {
    forAll(section, (data) => {
      const settings = settingsIn(data);
      const others = Object.entries(SHELL).filter(([variable]) => !settings.includes(variable.toLowerCase()));
      const run = () => load(Object.fromEntries(others), optionsFor(data));
      const clashes = Object.keys(data).filter(
        (key) => /^(user|mail|home|path|shell|term|pwd|tmp)$/.test(key) && typeof data[key] !== 'object',
      );
      if (clashes.length === 0) same(run(), data);
      else {
        same(
          issuesOf(run)
            .map(({ path }) => path[0])
            .toSorted(),
          clashes.toSorted(),
        );
      }
    });
  });
}

test('without a prefix, a section is set by its keys or by JSON', () => {
  const defaults = { mail: { host: 'a' }, user: { name: 'a' }, host: { name: 'a' } };
  same(load({ ...SHELL, MAIL_HOST: 'b', USER: ' {"name":"c"}' }, { defaults }), {
    mail: { host: 'b' },
    user: { name: 'c' },
    host: { name: 'a' },
  });
  same(
    placesOf(() => load({ MAIL: LOGIN.MAIL, HOSTNAME: 'b' }, { defaults }, 'error')),
    ['HOSTNAME', 'MAIL mail'],
  );
  const schema = z.object({ mail: z.union([z.literal(false), z.object({ host: z.string() })]).optional() });
  same([load({ MAIL: 'false' }, { schema }), load(SHELL, { schema })], [{ mail: false }, {}]);
});

test('a key of a record ends where the rest of the name fits', () => {
  const schema = z.object({
    queues: z.record(z.string(), z.object({ maxSize: z.number(), size: z.number() }).partial()),
    pairs: z.record(z.string(), z.record(z.string(), z.number())).optional(),
  });
  const simple = z.object({ queues: z.record(z.string(), z.object({ maxSize: z.number() })) });
  same(
    toOptions(
      fromEnv(
        { APP_QUEUES_BULK_MAIL_MAX_SIZE: '5', APP_QUEUES_A_MAX_SIZE: '{"maxSize":1}' },
        { schema: simple },
      ).queues,
    ),
    {
      bulk_mail: { maxSize: 5 },
      a_max_size: { maxSize: 1 },
    },
  );
  is(fromEnv({ APP_QUEUES: '{}', APP_PAIRS_A_B: '5' }, { schema }).pairs.a.b, 5);
  for (const name of ['APP_QUEUES_MAIL_MAX_SIZE', 'APP_QUEUES_MAIL_OTHER', 'APP_PAIRS_A_B_C']) {
    match(issuesOf(() => fromEnv({ [name]: '5' }, { schema }))[0].message, /write __ between/);
  }
});

test('a file in another format says how to read it', () => {
  const files = [
    ['app.yaml', 'db:\n  host: a', /option parse/],
    ['app.toml', '[db]\nhost = "a"', /option parse/],
    ['config', '# a\nport: 1', /option parse/],
    ['.env', 'PORT=1', /option files of env/],
    ['.env.local', '# a\nPORT=1', /option files of env/],
    ['app.json', 'port: 1', /double quotes/],
  ];
  for (const [name, text, advice] of files) {
    match(issuesOf(() => loadConfig({ layers: [file(saved(name, text))] }))[0].message, advice);
  }
  is(loadConfig({ layers: [file(saved('json.yaml', '{"a":1}'))] }).a, 1);
});

test.run();
