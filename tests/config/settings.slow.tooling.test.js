import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import dotenv from 'dotenv';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { get, PathError, secret, toOptions } from 'nestbox';
import { env, envExample, file, listSettings, loadConfig } from 'nestbox/config';
import { test } from 'uvu';
import * as v from 'valibot';
import { z } from 'zod';
import { forAll, is, match, no, same, throws, yes } from '../support/assert.js';
import { ROOT } from '../support/compiler.js';
import { issuesOf, saved } from '../support/config.js';
import { DIALECTS } from '../support/dialects.js';
import { OTHER_DIALECTS } from '../support/other-dialects.js';

const layers = [env('APP')];
const requiredIn = (options) =>
  listSettings(options)
    .filter(({ required }) => required)
    .map(({ path }) => path);
const loadText = (options, text) =>
  toOptions(loadConfig({ ...options, layers: [env('APP', { from: {}, files: [saved('.env', text)] })] }));
const loadFrom = (options, from) => toOptions(loadConfig({ ...options, layers: [env('APP', { from })] }));

test('the list and the file of a small service', () => {
  const options = {
    schema: z.object({
      port: z.number().describe('Where to listen').default(3000),
      level: z.enum(['info', 'debug']).default('info'),
      db: z.object({ url: z.url(), password: z.string().default('hunter2') }),
    }),
    layers: [
      file('absent.json'),
      env('APP', { names: { port: 'PORT' }, from: new Proxy({}, { ownKeys: assertUnread }) }),
    ],
    secrets: ['db.password'],
  };
  function assertUnread() {
    throw new Error('the variables were read');
  }
  same(listSettings(options), [
    {
      path: 'port',
      variable: 'PORT',
      type: 'number',
      default: 3000,
      required: false,
      secret: false,
      description: 'Where to listen',
    },
    {
      path: 'level',
      variable: 'APP_LEVEL',
      type: 'string',
      default: 'info',
      required: false,
      secret: false,
      choices: ['info', 'debug'],
    },
    { path: 'db.url', variable: 'APP_DB__URL', type: 'string', required: true, secret: false },
    { path: 'db.password', variable: 'APP_DB__PASSWORD', type: 'string', required: false, secret: true },
  ]);
  const paragraphs = [
    '# Where to listen\n# PORT=3000\n',
    '# One of: info, debug\n# APP_LEVEL=info\n',
    '# Required.\nAPP_DB__URL=\n',
    '# Secret. You can also name a file in APP_DB__PASSWORD_FILE.\n# APP_DB__PASSWORD=\n',
  ];
  is(envExample(options), paragraphs.join('\n'));
});

test('default values alone give one entry for each single value, array and record', () => {
  const defaults = {
    db: { poolMax: 5, hosts: ['a'] },
    labels: {},
    note: null,
    at: new Date(0),
    log: () => {},
  };
  same(
    listSettings({ defaults, layers }).map(({ path, type, variable }) => [path, type, variable]),
    [
      ['db.poolMax', 'number', 'APP_DB__POOL_MAX'],
      ['db.hosts', 'array', 'APP_DB__HOSTS'],
      ['labels', 'object', 'APP_LABELS'],
      ['note', 'string', 'APP_NOTE'],
      ['at', 'date', 'APP_AT'],
      ['log', 'other', undefined],
    ],
  );
  no(listSettings({ defaults }).some((setting) => 'variable' in setting));
  throws(() => envExample({ defaults }), TypeError, { message: /env\(\)/ });
});

const DESCRIBE = {
  'zod 4': (inner) => inner.describe('Note'),
  'zod 3': (inner) => inner.describe('Note'),
  'zod/mini': (inner) => inner.register(z.globalRegistry, { description: 'Note' }),
  valibot: (inner) => v.pipe(inner, v.description('Note')),
  'valibot with its converter': (inner) => v.pipe(inner, v.description('Note')),
  arktype: (inner) => inner.describe('Note'),
  Effect: (inner) => inner.annotate({ description: 'Note' }),
  Joi: (inner) => inner.description('Note'),
};

for (const [library, s] of Object.entries({ ...DIALECTS, Joi: OTHER_DIALECTS.Joi })) {
  test(`${library} gives types, default values, choices, descriptions and what is required`, () => {
    const schema = s.root({
      db: s.object({ host: s.string, poolMax: s.withDefault(DESCRIBE[library](s.atMost(9)), 5) }),
      level: s.words('info', 'debug'),
      limits: s.optional(s.record(s.string, s.number)),
      mail: s.optional(s.object({ host: s.string })),
      retry: s.withDefault(s.object({ times: s.number }), { times: 2 }),
      tags: s.withDefault(s.list(s.string), ['a']),
    });
    // arktype puts the keys in an order of its own.
    const settings = listSettings({ schema }).toSorted((a, b) => a.path.localeCompare(b.path));
    settings.find(({ choices }) => choices).choices.sort();
    const usual = { required: false, secret: false };
    same(settings, [
      { ...usual, path: 'db.host', type: 'string', required: true },
      { ...usual, path: 'db.poolMax', type: 'number', default: 5, description: 'Note' },
      { ...usual, path: 'level', type: 'string', required: true, choices: ['debug', 'info'] },
      { ...usual, path: 'limits', type: 'object' },
      { ...usual, path: 'mail.host', type: 'string' },
      { ...usual, path: 'retry.times', type: 'number', default: 2 },
      { ...usual, path: 'tags', type: 'array', default: ['a'] },
    ]);
    match(
      envExample({ schema, layers }),
      /# APP_DB__POOL_MAX=5\n[^]*# APP_RETRY__TIMES=2\n|TIMES=2\n[^]*MAX=5\n/,
    );
  });
}

test('required means that loading fails without a value', () => {
  const tagged = z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('s3'), name: z.string(), bucket: z.string() }),
    z.object({ kind: z.literal('disk'), name: z.string() }),
  ]);
  const cases = [
    [{ a: z.string() }, { a: 'given' }, []],

    [{ a: z.string().catch('x'), b: z.preprocess((given) => given ?? 1, z.number()) }, {}, []],
    [{ a: z.string().optional().nonoptional() }, {}, ['a']],
    [{ a: z.object({ b: z.string(), c: z.string() }).optional() }, { a: { b: '' } }, ['a.c']],
    [{ a: z.object({ b: z.number().default(1), c: z.number().default(1) }) }, {}, []],
    [{ a: z.object({ b: z.number() }).prefault({}) }, {}, ['a.b']],
    [{ a: z.record(z.string(), z.number()) }, {}, []],
    [{ a: tagged }, {}, ['a.kind', 'a.name']],
    [
      { a: z.intersection(z.object({ b: z.object({ c: z.string() }) }), z.object({ d: z.string() })) },
      {},
      ['a.b.c', 'a.d'],
    ],
    [{ a: z.union([z.literal(false), z.object({ b: z.string() })]) }, {}, ['a']],
  ];
  for (const [fields, defaults, required] of cases) {
    const options = { schema: z.object(fields), defaults };
    same(requiredIn(options), required);
    if (required.length === 0) yes(typeof loadFrom(options, {}) === 'object');
    else yes(issuesOf(() => loadFrom(options, {})).length > 0);
  }
});

test('a schema that does not show its keys is refused, and a recursive one comes to an end', () => {
  const endless = () => z.object({ next: z.lazy(endless).optional() });
  const hidden = [
    { '~standard': { vendor: 'other', validate: (value) => ({ value }) } },
    v.object({ a: v.lazy((input) => v.object(input.fields)) }),
    z.record(z.string(), z.string()),
    z.any(),
    endless(),
  ];
  for (const schema of hidden) {
    for (const list of [listSettings, envExample]) {
      throws(() => list({ schema, layers }), TypeError, { message: /does not show its keys/ });
    }
  }
  const Node = z.lazy(() => z.object({ name: z.string(), next: Node.optional() }));
  same(
    listSettings({ schema: z.object({ first: Node }) }).map(({ path }) => path),
    ['first.name', 'first.next'],
  );
});

test('no output has the value of a secret, or a key inside one', () => {
  const all = [
    {
      defaults: { a: secret('hunter2'), b: { hunter2: 1 }, c: [{ pw: 'hunter2' }], d: [secret('hunter2')] },
      secrets: ['b', 'c[].pw'],
    },
    { defaults: { a: { x: { pw: 'hunter2' } } }, secrets: ['a.*.pw'] },
    { schema: z.object({ a: z.object({ pw: z.string() }).default({ pw: 'hunter2' }) }), secrets: ['a'] },
    {
      schema: z.object({
        a: z.record(z.string(), z.string()).default({ x: 'hunter2' }),
        b: z.any().default(secret('hunter2')),
      }),
      secrets: ['a.x'],
    },
    { defaults: { a: 'hunter2' }, layers: [{ a: secret('other') }, ...layers] },
  ];
  for (const options of all.map((each) => ({ layers, ...each }))) {
    no(/hunter2/i.test(JSON.stringify(listSettings(options)) + envExample(options)));
    yes(listSettings(options).every((setting) => setting.secret && !('default' in setting)));
  }
  throws(() => listSettings({ defaults: { password: 'hunter2' }, secrets: ['pasword'] }), PathError);
});

test('each variable sets its own key, or there is an error', () => {
  const defaults = { HTTP_PROXY: 'a', http_proxy: 'b', 'x.y': 1 };
  same(
    listSettings({ defaults, layers }).map(({ variable }) => variable),
    ['APP_HTTP_PROXY', 'APP_http_proxy', 'APP_X_Y'],
  );
  throws(() => envExample({ defaults: { clé: 1 }, layers }), PathError, { path: ['clé'], message: /names/ });
});

const text = fc
  .array(
    fc.constantFrom('a', 'n', 'B=1', ' ', '"', "'", '`', '#', ',', '\n', '\r', '\\', '$', '[', '\u2028'),
    { maxLength: 5 },
  )
  .map((parts) => parts.join(''));
const value = fc.oneof(
  { weight: 4, arbitrary: text },
  fc.integer(),
  fc.boolean(),
  fc.bigInt(),
  fc.date({ noInvalidDate: true }),
  fc.array(text, { maxLength: 2 }),
  fc.array(fc.integer(), { minLength: 1, maxLength: 2 }),
);
const typeFor = (sample) =>
  Array.isArray(sample)
    ? z.array(typeFor(sample[0] ?? ''))
    : sample instanceof Date
      ? z.date()
      : z[typeof sample]();
const field = fc.record({ value, note: text, isRequired: fc.boolean() });
const optionsFor = fc
  .tuple(fc.array(field, { minLength: 1, maxLength: 4 }), fc.boolean())
  .map(([fields, hasSchema]) => {
    const section = (make) =>
      Object.fromEntries(fields.map((each, index) => [`key${index}Name`, make(each)]));
    const typed = ({ value: sample, note, isRequired }) =>
      (isRequired ? z.number() : typeFor(sample).default(sample)).describe(note);
    return hasSchema
      ? { schema: z.object({ db: z.object(section(typed)).prefault({}) }) }
      : { defaults: { db: section((each) => each.value) } };
  });

test('with the required variables filled in, the file loads as those variables alone do', () => {
  forAll(optionsFor, (options) => {
    const required = listSettings({ ...options, layers }).filter((setting) => setting.required);
    const from = Object.fromEntries(required.map(({ variable }) => [variable, '7']));
    const filled = envExample({ ...options, layers }).replace(/^(APP_\w+)=$/gm, '$1=7');
    same({ ...dotenv.parse(filled) }, from);
    same(loadText(options, filled), loadFrom(options, from));
  });
});

test('a default value that is uncommented is read back by env and by dotenv', () => {
  let [written, all] = [0, 0];
  forAll(optionsFor, (options) => {
    const settings = listSettings({ ...options, layers });
    const paragraphs = envExample({ ...options, layers })
      .replace(/^(APP_\w+)=$/gm, '$1=7')
      .split(/(?<=\n)\n/);
    settings.forEach(({ path, variable, default: expected }, index) => {
      if (expected === undefined) return;
      all++;
      if (paragraphs[index].includes('cannot be written')) return;
      written++;
      const start = paragraphs[index].indexOf(`# ${variable}=`);
      const opened = paragraphs[index].slice(0, start) + paragraphs[index].slice(start).replace(/^# /gm, '');
      const content = paragraphs.with(index, opened).join('\n');
      const from = dotenv.parse(content);
      if (typeof expected === 'string') is(from[variable], expected, content);
      for (const loaded of [loadText(options, content), loadFrom(options, from)]) {
        same(get(loaded, path), expected, content);
      }
    });
  });
  yes(written > 0.8 * all, `only ${written} of ${all} default values were written`);
});

test('awkward default values are written, and one that would be read as another is not', () => {
  for (const given of [' a ', 'a#b', "it's", 'a\nb', 'C:\\new dir', '"#\n', "'a'", 'a,b', '~daemon']) {
    const content = envExample({ defaults: { a: given }, layers }).replace(/^# /gm, '');
    same([dotenv.parse(content).APP_A, loadText({ defaults: { a: '' } }, content).a], [given, given]);
  }
  const schema = z.object({
    on: z.stringbool().default(true),
    wait: z
      .number()
      .transform((seconds) => seconds * 1000)
      .default(5000),
    mixed: z.union([z.number(), z.string()]).default('5'),
  });
  same(envExample({ schema, layers }).match(/APP.*/g), ['APP_ON=', 'APP_WAIT=', 'APP_MIXED=']);
});

test('a description that looks like a variable is none, even uncommented', () => {
  const schema = z.object({ a: z.string().optional().describe('x\nAPP_A=1\rexport B=2\u2028C=3') });
  const content = envExample({ schema, layers });
  same(
    [{ ...dotenv.parse(content) }, { ...dotenv.parse(content.replace(/^# (?=\w+=|export)/gm, '')) }],
    [{}, { APP_A: '' }],
  );
});

test('a program that imports neither function does not bundle them', () => {
  const bundleOf = (names) => {
    const stdin = { contents: `export { ${names} } from 'nestbox/config';`, resolveDir: ROOT };
    return buildSync({ stdin, bundle: true, format: 'esm', write: false }).outputFiles[0].text;
  };
  same(
    [bundleOf('loadConfig, env, file, originOf'), bundleOf('envExample')].map((code) =>
      /list the settings|One of:|__zod_globalRegistry/.test(code),
    ),
    [false, true],
  );
});

test("the guide's script writes the example file, and its test fails once that is out of date", () => {
  const guide = readFileSync(join(ROOT, 'docs/configuration.md'), 'utf8');
  const [script, check] = guide.match(/(?<=:\n\n)( {4}.*\n)+/g);
  const project = join(ROOT, 'build/env-example');
  mkdirSync(project, { recursive: true });
  const writeConfig = (port) =>
    writeFileSync(
      join(project, 'config.js'),
      `import { env } from 'nestbox/config'; export const options = { defaults: { port: ${port} }, layers: [env('APP')] };`,
    );
  const imports = `import assert from 'node:assert'; import { readFileSync } from 'node:fs'; import { test } from 'node:test';
    import { envExample } from 'nestbox/config'; import { options } from './config.js';`;
  writeFileSync(join(project, 'write.js'), script);
  writeFileSync(join(project, 'check.js'), imports + check);
  const statusOf = (program) => spawnSync(process.execPath, [program], { cwd: project }).status;
  writeConfig(80);
  same([statusOf('write.js'), statusOf('check.js')], [0, 0]);
  writeConfig(81);
  is(statusOf('check.js'), 1);
});

test.run();
