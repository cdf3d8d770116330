import { join } from 'node:path';
import dotenv from 'dotenv';
import fc from 'fast-check';
import { load as loadYaml } from 'js-yaml';
import { PathError, secret, toOptions } from 'nestbox';
import { env, file, loadConfig, originOf } from 'nestbox/config';
import { test } from 'uvu';
import YAML from 'yaml';
import { z } from 'zod';
import { forAll, is, match, no, same, throws } from '../support/assert.js';
import { folder, fromEnv, issuesOf, placesOf, saved } from '../support/config.js';
import { utf16 } from '../support/data.js';

const defaults = { http: { port: 80 }, db: { url: '', password: 'dev' }, ids: [0] };
const load = (from, options) => fromEnv(from, { defaults, secrets: ['db.password'] }, options);
const readAll = (content) =>
  toOptions(loadConfig({ layers: [env('', { from: {}, blank: 'keep', files: [saved('.env', content)] })] }));

test('a well-formed .env file reads as in the dotenv package', () => {
  const textOf = (...pieces) =>
    fc
      .array(fc.constantFrom('a', 'é', ' ', '=', ':', '$B', '\\n', '\\r', ...pieces), { maxLength: 5 })
      .map((parts) => parts.join(''));
  const quoted = (quote, ...others) =>
    textOf('#', '\n', '\nB=1\n', `\\${quote}a`, ...others).map((text) => quote + text + quote);
  const value = fc.oneof(
    fc.constant(''),
    textOf('"', "'", '`', '\\').map((text) => `x${text}`),
    quoted('"', "'"),
    quoted("'", '"'),
    quoted('`', '"', "'"),
  );
  const entry = fc
    .tuple(
      fc.constantFrom('', '  ', 'export '),
      fc.constantFrom('a', 'b_c', 'd.e', 'f-g', 'export'),
      fc.constantFrom('=', ' = ', '=\t', ': '),
      value,
      fc.constantFrom('', ' ', ' # note', '#n'),
    )
    // After an empty value, dotenv takes the next line for what `: ` leads in.
    .filter(([, , sign, text]) => sign !== ': ' || text !== '')
    .map((parts) => parts.join(''));
  const line = fc.oneof({ weight: 3, arbitrary: entry }, fc.constantFrom('', '# a=1', '   # note', '\t'));
  forAll(fc.array(line, { maxLength: 6 }), fc.constantFrom('\n', '\r\n', '\r'), (lines, end) => {
    const text = lines.join('\n').replaceAll('\n', end);
    try {
      same(readAll(text), { ...dotenv.parse(text) }, JSON.stringify(text));
    } catch (error) {
      if (!error.issues?.every(({ message }) => /in different ways/.test(message))) throw error;
      match(text, /[#`\\]/);
    }
  });
});

test('a .env file as people save it reads like a clean one', () => {
  const text = 'A=é\n  # a note\nB="1\n2"\n';
  for (const content of [`\ufeff${text}`, text.replaceAll('\n', '\r'), text.trim()]) {
    same(readAll(content), { a: 'é', b: '1\n2' });
  }
  for (const content of [Buffer.from(text, 'latin1'), utf16(`\ufeff${text}`, true), utf16('A=1', false)]) {
    match(issuesOf(() => readAll(content))[0].message, /save the file as UTF-8/);
  }
});

test('a malformed line is an issue with its file and number, and none of its text', () => {
  for (const line of ['hunter2', 'A hunter2', '=hunter2', 'A="hunter2', 'A:hunter2', '[hunter2]']) {
    const [{ origin, message }, ...others] = issuesOf(() => readAll(`Z='1\r\n2'\r\n${line}\r\nB=1`));
    same([origin, others, message.includes('hunter2')], [join(folder, '.env'), [], false], line);
    match(message, /^line 3 /);
  }
  same(
    placesOf(() => load({}, { files: [folder] })),
    [folder],
  );
});

test('a later file wins, the variables win over all, and an origin names the file', () => {
  const first = saved(
    '1.env',
    'APP_HTTP__PORT=wrong\nAPP_DB__URL=a\nAPP_IDS__0=1\nAPP_IDS__1=2\nAPP_DB__PASSWORD=a',
  );
  const second = saved('2.env', 'APP_HTTP_PORT=2\nAPP_DB__URL=b');
  const files = [first, join(folder, 'absent.env'), second];
  const config = load({ APP_DB_URL: 'c', APP_HTTP__PORT: '', APP_IDS__0: '3' }, { files });
  same(toOptions(config), { http: { port: 2 }, db: { url: 'c', password: 'a' }, ids: [3, 2] });
  same(
    [originOf(config, 'http.port'), originOf(config, 'db.url')],
    [`APP_HTTP_PORT in ${second}`, 'APP_DB_URL'],
  );
  const whole = toOptions(load({ APP_IDS: '9', APP_DB: '{"url":"d"}' }, { files }));
  same([whole.ids, whole.db], [[9], { url: 'd', password: 'a' }]);
  no('APP_DB__URL' in process.env);
});

test('names gives a key a variable of its own, which the prefixed one beats', () => {
  const names = { 'http.port': 'PORT', 'db.url': 'DATABASE_URL', 'ids[0]': 'PORT' };
  const config = load({ PORT: '1', DATABASE_URL: 'a', APP_DB__URL: 'b' }, { names, unknown: 'error' });
  same([config.http.port, config.ids[0], config.db.url, originOf(config, 'http.port')], [1, 1, 'b', 'PORT']);
  same(
    placesOf(() => load({ PORT: 'x' }, { names })),
    ['PORT http.port', 'PORT ids.0'],
  );
  is(load({ PORT: '1' }, { names, files: [saved('.env', 'APP_HTTP__PORT=2')] }).http.port, 1);
  for (const path of ['http.prot', 'http.port.a', 'ids[]', '']) {
    throws(() => load({}, { names: { [path]: 'A' } }), PathError);
  }
  for (const options of [{ names: { a: 1 } }, { names: [] }, { files: '.env' }, { files: [1] }]) {
    throws(() => env('APP', options), TypeError);
  }
});

test('a secret may come from the file that a variable names', () => {
  const passwordOf = (from, options) => load(from, options).db.password.reveal();
  for (const [content, expected] of [
    ['a b\n', 'a b'],
    ['\ufeffa\r\n', 'a'],
    [' a\n\n', ' a\n'],
    ['', ''],
  ]) {
    is(passwordOf({ APP_DB__PASSWORD_FILE: saved('secret', content) }), expected);
  }
  const path = saved('secret', '007');
  is(passwordOf({ PW_FILE: path }, { names: { 'db.password': 'PW' } }), '007');
  is(passwordOf({ APP_DB__PASSWORD_FILE: path }, { files: [saved('.env', 'APP_DB__PASSWORD=a')] }), '007');
  is(passwordOf({ APP_DB__PASSWORD: '', APP_DB__PASSWORD_FILE: path }), '007');
  is(passwordOf({ APP_DB__PASSWORD_FILE: '', APP_DB__PASSWORD: 'a' }), 'a');
  is(load({ APP_DB__URL_FILE: path }, { unknown: 'ignore' }).db.url, '');
  same(
    toOptions(
      fromEnv(
        { APP_PIN_FILE: path, APP_KEY_FILE: 'k' },
        { defaults: { pin: secret(1), key: secret(''), keyFile: '' } },
      ),
    ),
    {
      pin: 7,
      key: '',
      keyFile: 'k',
    },
  );

  const faults = [
    [{ APP_DB__URL_FILE: path }, /add db.url to secrets/],
    [{ APP_DB__PASSWORD_FILE: 'hunter2' }, /^its file cannot be used: there is no such file$/],
    [{ APP_DB__PASSWORD_FILE: path, APP_DB__PASSWORD: 'a' }, /APP_DB__PASSWORD_FILE sets it too/],
    [{ APP_DB__PASWORD_FILE: path }, /did you mean APP_DB__PASSWORD_FILE\?/],
  ];
  for (const [from, message] of faults) match(issuesOf(() => load(from))[0].message, message);
});

test('the variables that a platform injects for a service are skipped as a set', () => {
  const options = { defaults: { port: 1, name: 'a', service: { host: 'h', port: 2 } } };
  const link = {
    APP_PORT: 'tcp://10.0.0.1:80',
    APP_PORT_80_TCP: 'tcp://10.0.0.1:80',
    APP_PORT_80_TCP_ADDR: '10.0.0.1',
    APP_PORT_80_TCP_PORT: '80',
    APP_PORT_80_TCP_PROTO: 'tcp',
  };
  const kubernetes = {
    ...link,
    APP_SERVICE_HOST: '10.0.0.1',
    APP_SERVICE_PORT: '80',
    APP_SERVICE_PORT_HTTP: '80',
  };
  for (const from of [kubernetes, { ...link, APP_NAME: '/web/app', APP_ENV_A: '1' }]) {
    same(fromEnv(from, options, { unknown: 'error' }).toArray(), options.defaults);
  }
  same(
    fromEnv({ ...kubernetes, APP_PORT: '3', APP_NAME: 'b', APP_SERVICE_HOST: 'mine' }, options).toArray(),
    {
      port: 3,
      name: 'b',
      service: { host: 'mine', port: 2 },
    },
  );
  same(fromEnv({ APP_SERVICE_HOST: '10.0.0.1', APP_SERVICE_PORT: '80' }, options).service.toArray(), {
    host: '10.0.0.1',
    port: 80,
  });
});

test('without a prefix there are no near misses', () => {
  const layers = [env('', { from: { USER: 'root', PORT: '2' } })];
  same(loadConfig({ defaults: { users: 1, port: 1 }, layers }).toArray(), { users: 1, port: 2 });
});

test('a file may refuse the keys that nobody has', () => {
  const layer = file(
    saved('a.json', '{"http":{"prot":1},"early":1,"any":{"a":1},"rows":[{"nmae":1}],"zzz":1}'),
    { unknown: 'error' },
  );
  const schema = z.strictObject({
    http: z.object({ port: z.number().optional() }),
    any: z.record(z.string(), z.number()),
    rows: z.array(z.object({ name: z.string().optional() })),
    early: z.number(),
  });
  for (const options of [{ defaults: { ...defaults, any: {}, rows: [{ name: '' }] } }, { schema }]) {
    same(
      issuesOf(() => loadConfig({ ...options, unknown: 'keep', layers: [{ early: 0 }, layer] })).map(
        ({ message }) => message.replace(/( To keep it|; declare it),.*/, ''),
      ),
      [
        'there is no such key; did you mean http.port?',
        'there is no such key; did you mean rows[0].name?',
        'there is no such key',
      ],
    );
  }
  throws(() => file('a', { unknown: 'warn' }), TypeError);
});

test('YAML with CR alone reads like any other', () => {
  for (const parse of [YAML.parse, loadYaml]) {
    is(
      loadConfig({ defaults, layers: [file(saved('a.yaml', '# a note\rhttp:\r  port: 2\r'), { parse })] })
        .http.port,
      2,
    );
  }
});

test.run();
