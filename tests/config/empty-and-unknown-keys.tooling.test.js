import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { load as loadYaml } from 'js-yaml';
import { toOptions } from 'nestbox';
import { env, file, loadConfig } from 'nestbox/config';
import { test } from 'uvu';
import YAML from 'yaml';
import { z } from 'zod';
import { is, match, same } from '../support/assert.js';
import { ROOT } from '../support/compiler.js';
import { folder, fromEnv, issuesOf, placesOf, saved } from '../support/config.js';
import { DIALECTS } from '../support/dialects.js';

const STRICT = { unknown: 'error' };

test('an empty key in YAML is null, unless it is a declared object or a declared key with no value yet', () => {
  const text = 'port:\nvolumes:\n  data:\n  logs:\n';
  const volumes = { data: null, logs: null };
  const withVolumes = (value) =>
    z.object({ port: z.number().optional(), volumes: z.record(z.string(), value) });
  const cases = [
    [{}, { port: null, volumes }],
    [{ defaults: { port: undefined, volumes: {} } }, { volumes }],
    [{ defaults: { port: { n: 1 }, volumes: {} } }, { port: { n: 1 }, volumes }],
    [
      { defaults: { port: null, volumes: {} }, layers: [{ port: '1' }] },
      { port: null, volumes },
    ],
    [{ schema: withVolumes(z.object({}).nullable()) }, { volumes }],
    [{ schema: withVolumes(z.unknown()) }, { volumes }],
    [{ schema: z.object({ port: z.number().nullable() }), unknown: 'keep' }, { port: null }],
  ];
  for (const parse of [YAML.parse, loadYaml]) {
    for (const options of [
      { defaults: { port: 1, volumes: {} } },
      { schema: z.looseObject({ port: z.coerce.number().default(1) }) },
    ]) {
      const layers = [file(saved('compose.yaml', text), { parse })];
      match(issuesOf(() => loadConfig({ ...options, layers }))[0].message, /cannot be null/);
    }
    for (const [{ layers = [], ...options }, expected] of cases) {
      same(
        toOptions(
          loadConfig({ ...options, layers: [...layers, file(saved('compose.yaml', text), { parse })] }),
        ),
        expected,
      );
    }
  }
});

for (const [library, s] of Object.entries(DIALECTS)) {
  test(`a strict layer reports a key that only another branch of a union has: ${library}`, () => {
    const branches = [
      s.object({ kind: s.literal('s3'), bucket: s.string }),
      s.object({ kind: s.literal('disk'), path: s.string }),
    ];
    const schema = s.root({ storage: s.tagged('kind', ...branches) });
    const from = { APP_STORAGE__KIND: 'disk', APP_STORAGE__PATH: '/a', APP_STORAGE__BUCKET: 'b' };
    same(
      placesOf(() => fromEnv(from, { schema }, STRICT)),
      ['APP_STORAGE__BUCKET storage.bucket'],
    );
    is(fromEnv(from, { schema }).storage.path, '/a');

    const mixed = saved('mixed.json', '{"storage":{"kind":"disk","path":"/a","bucket":"b"}}');
    same(
      placesOf(() => loadConfig({ schema, layers: [file(mixed, STRICT)] })),
      [`${mixed} storage.bucket`],
    );
    const earlier = file(saved('s3.json', '{"storage":{"kind":"s3","bucket":"b"}}'), STRICT);
    const later = env('APP', { from: { ...from, APP_STORAGE__BUCKET: undefined }, ...STRICT });
    is(loadConfig({ schema, layers: [earlier, later] }).storage.kind, 'disk');
    const lenient = env('APP', { from: { APP_STORAGE__BUCKET: 'b' } });
    is(loadConfig({ schema, layers: [later, lenient] }).storage.path, '/a');
  });
}

test('so does a union without a tag, but not an intersection', () => {
  const members = [z.object({ path: z.string() }), z.object({ bucket: z.string() })];
  const from = { APP_S__PATH: '/a', APP_S__BUCKET: 'b' };
  same(
    placesOf(() => fromEnv(from, { schema: z.object({ s: z.union(members) }) }, STRICT)),
    ['APP_S__BUCKET s.bucket'],
  );
  is(fromEnv(from, { schema: z.object({ s: z.intersection(...members) }) }, STRICT).s.bucket, 'b');
});

test('the exact spelling of a key wins, and a blank variable gives way', () => {
  const load = (defaults, from) => toOptions(loadConfig({ defaults, layers: [env('', { from })] }));
  const both = { HTTP_PROXY: 'a', http_proxy: 'b' };
  same(load({ HTTP_PROXY: '', http_proxy: '' }, both), both);
  same(load({ net: { HTTP_PROXY: '', http_proxy: '' } }, { NET__http_proxy: 'b' }).net, {
    HTTP_PROXY: '',
    http_proxy: 'b',
  });
  same(load({ DB_URL: '', db: { url: '' } }, { DB_URL: 'a' }), { DB_URL: 'a', db: { url: '' } });
  match(
    issuesOf(() => load({ HTTP_PROXY: '', http_proxy: '' }, { Http_Proxy: 'a' }))[0].message,
    /more than one key/,
  );
  for (const from of [
    { HTTP_PROXY: '', http_proxy: 'b' },
    { http_proxy: 'b', HTTP_PROXY: ' ' },
  ]) {
    is(load({ httpProxy: '' }, from).httpProxy, 'b');
  }
  match(issuesOf(() => load({ httpProxy: '' }, both))[0].message, /sets it too/);
});

function linkOf(name, host, port = 80) {
  const url = `tcp://${host.includes(':') ? `[${host}]` : host}:${port}`;
  const start = `${name}_PORT_${port}_TCP`;
  return {
    [`${name}_PORT`]: url,
    [start]: url,
    [`${start}_ADDR`]: host,
    [`${start}_PORT`]: `${port}`,
    [`${start}_PROTO`]: 'tcp',
  };
}
const kubernetes = (name, host = '10.0.0.1') => ({
  ...linkOf(name, host),
  [`${name}_SERVICE_HOST`]: host,
  [`${name}_SERVICE_PORT`]: '80',
  [`${name}_SERVICE_PORT_HTTP_ALT`]: '80',
});
const docker = (name) => ({
  ...linkOf(name, '10.0.0.1'),
  [`${name}_PORT_80_TCP_START`]: 'tcp://10.0.0.1:80',
  [`${name}_PORT_80_TCP_END`]: 'tcp://10.0.0.1:90',
  [`${name}_PORT_80_TCP_PORT_START`]: '80',
  [`${name}_PORT_80_TCP_PORT_END`]: '90',
  [`${name}_NAME`]: '/web/app',
  [`${name}_ENV_LANG`]: 'C',
});

test('what a platform sets for a service is skipped, whatever the service is called', () => {
  const defaults = { port: 1, name: 'a', service: { port: 2 } };
  for (const name of [
    'APP',
    'APP_SERVICE',
    'APP_PORT',
    'APP_SERVICE_PORT',
    'APP_ENV_1',
    'APP_SERVICE_HOST',
  ]) {
    for (const from of [kubernetes(name), kubernetes(name, 'fd00::1'), docker(name)]) {
      same(toOptions(fromEnv(from, { defaults }, STRICT)), defaults, name);
    }
  }
});

test("a service's variable counts if the program names it, but not a link under a common name", () => {
  const defaults = { port: 1, name: 'a', redis: { host: 'localhost', port: 0, url: '' } };
  const names = {
    port: 'APP_PORT',
    name: 'APP_NAME',
    'redis.host': 'REDIS_SERVICE_HOST',
    'redis.port': 'REDIS_SERVICE_PORT',
    'redis.url': 'REDIS_PORT_80_TCP',
  };
  same(toOptions(fromEnv({ ...kubernetes('REDIS'), ...docker('APP') }, { defaults }, { names })), {
    ...defaults,
    redis: { host: '10.0.0.1', port: 80, url: 'tcp://10.0.0.1:80' },
  });
});

test('an issue about a _FILE variable for a key that is no secret says what to add', () => {
  const schema = z.object({ db: z.object({ token: z.string() }) });
  const loads = [
    () => fromEnv({ APP_DB__TOKEN_FILE: 'a' }, { defaults: { db: { token: '' } } }, STRICT),
    () => fromEnv({ APP_DB__TOKEN_FILE: 'a' }, { schema }),
    () => fromEnv({ TOKEN_FILE: 'a' }, { schema }, { names: { 'db.token': 'TOKEN' } }),
  ];
  for (const load of loads) match(issuesOf(load)[0].message, /TOKEN_FILE read, add db\.token to secrets/);
});

test('a loaded configuration is a layer, and is then validated again with its secrets kept', () => {
  const options = { schema: z.object({ port: z.number().max(99), pw: z.string() }), secrets: ['pw'] };
  const config = loadConfig({ ...options, layers: [{ port: 1, pw: 'a' }] });
  is(JSON.stringify(loadConfig({ ...options, layers: [config, { port: 2 }] })), '{"port":2,"pw":"[secret]"}');
  same(
    placesOf(() => loadConfig({ ...options, layers: [config, { port: 100 }] })),
    ['layers[1] port'],
  );
});

test('an ES module for Node that was bundled with conditions of its own reads files', () => {
  const contents = `import { file, loadConfig } from 'nestbox/config';
    console.log(loadConfig({ layers: [file(process.argv[2])] }).name);`;
  const outfile = join(folder, 'bundle.mjs');
  buildSync({
    stdin: { contents, resolveDir: ROOT },
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    conditions: ['development'],
  });
  is(
    execFileSync(process.execPath, [outfile, saved('name.json', '{"name":"a"}')], { encoding: 'utf8' }),
    'a\n',
  );
});

test.run();
