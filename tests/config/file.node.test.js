import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { load as loadYaml } from 'js-yaml';
import { env, file, loadConfig, originOf } from 'nestbox/config';
import { parse as parseToml } from 'smol-toml';
import { test } from 'uvu';
import YAML from 'yaml';
import { is, match, same, throws } from '../support/assert.js';
import { folder, issuesOf, placesOf, saved } from '../support/config.js';
import { utf16 } from '../support/data.js';

const defaults = { db: { host: 'a', port: 1, since: new Date(0) }, id: 1n };
const load = (content, options) =>
  loadConfig({ defaults, layers: [file(saved('config', content), options)] });

const FORMATS = [
  [
    undefined,
    '// é\n{"db": {"host": "é", "port": 2, /* a */},}\n',
    '// a\n/* b */\n',
    '{\n"db": {\n"host": hunter2}}',
  ],
  [YAML.parse, '# é\ndb:\n  host: é\n  port: 2\n', '# a\n', 'db:\n  port: 1\n host: "hunter2'],
  [loadYaml, '# é\ndb:\n  host: é\n  port: 2\n', '# a\n', 'db:\n  port: 1\n host: hunter2'],
  [parseToml, '# é\n[db]\nhost = "é"\nport = 2\n', '# a\n', '[db]\nport = 1\nhost = hunter2'],
];

test('a file as people save it reads like a clean one, in every format', () => {
  for (const [parse, text, onlyComments] of FORMATS) {
    for (const content of [text, `\ufeff${text}`, text.replaceAll('\n', '\r\n')]) {
      same(load(content, { parse }).db.toArray(), { ...defaults.db, host: 'é', port: 2 });
    }
    for (const content of [utf16(`\ufeff${text}`, true), utf16(text.replace('é', 'e'), false)]) {
      match(issuesOf(() => load(content, { parse }))[0].message, /save the file as UTF-8/);
    }
    for (const content of ['', '\ufeff\r\n', onlyComments]) {
      same(load(content, { parse }).toArray(), defaults);
    }
  }
});

test('a malformed file is an issue with its name and line, and none of its text', () => {
  for (const [parse, , , broken] of FORMATS) {
    const [{ origin, message }] = issuesOf(() => load(broken, { parse }));
    same([origin, message.includes('hunter2')], [join(folder, 'config'), false]);
    match(message, /line 3\b/);
  }
  match(issuesOf(() => load(Buffer.from('{"a": "é"}', 'latin1')))[0].message, /save the file as UTF-8/);
  match(issuesOf(() => load('[1]'))[0].message, /must hold an object/);
  match(issuesOf(() => load('a: &a\n  b: *a', { parse: YAML.parse }))[0].message, /contains itself/);
});

test('a missing file is an issue unless it is optional, and a folder is one in any case', () => {
  const absent = join(folder, 'absent.json');
  const layers = [file(absent), file(absent, { optional: true }), file(folder, { optional: true })];
  same(
    issuesOf(() => loadConfig({ layers })),
    [
      { path: [], origin: absent, message: 'there is no such file' },
      { path: [], origin: folder, message: 'it is a folder' },
    ],
  );
  is(loadConfig({ layers: [file(pathToFileURL(saved('url.json', '{"a":1}')))] }).a, 1);
  for (const args of [[1], ['a', { parse: 'yaml' }]]) throws(() => file(...args), TypeError);
});

test("a value of another type than the default's is converted if it is text, and an issue otherwise", () => {
  same(load('{"db": {"port": "2", "host": "b", "since": "2020-01-01"}, "id": 2}').toArray(), {
    db: { port: 2, host: 'b', since: new Date('2020-01-01') },
    id: 2n,
  });
  same(
    placesOf(() => loadConfig({ defaults, layers: [{ db: { host: 1, port: {} } }, null, { db: [] }] })),
    ['layers[0] db.host', 'layers[0] db.port', 'layers[2] db'],
  );
});

test('the last layer wins, and originOf tells which', () => {
  const path = saved(
    'base.json',
    '{"db": {"host": "b", "port": 2}, "list": [{"n": 1}, {"n": 2}], "log": {"level": 1}}',
  );
  const from = { APP_DB__PORT: '3', APP_LIST__1__N: '4', APP_LOG__LEVEL: '5' };
  const config = loadConfig({
    defaults,
    layers: [file(path, { unknown: 'keep' }), env('APP', { from }), { id: 5n }],
  });
  same([config.db.port, config.log.level], [3, 5]);
  const expected = {
    'db.host': path,
    'db.port': 'APP_DB__PORT',
    'db.since': 'defaults',
    db: 'APP_DB__PORT',
    id: 'layers[2]',
    'list[0].n': path,
    'list.1.n': 'APP_LIST__1__N',
    absent: undefined,
  };
  for (const [key, origin] of Object.entries(expected)) is(originOf(config, key), origin, key);
  const next = config.with('db.host', 'c');
  same(
    [originOf(config.db, 'host'), originOf(next, 'db.host'), originOf(next, 'db.port')],
    [path, undefined, 'APP_DB__PORT'],
  );
});

test('a date from TOML is written as the file has it', () => {
  const config = load('[db]\nsince = 2020-01-02T10:00:00+02:00\nday = 2020-01-03', {
    parse: parseToml,
    unknown: 'keep',
  });
  is(
    JSON.stringify(config.db),
    '{"host":"a","port":1,"since":"2020-01-02T10:00:00.000+02:00","day":"2020-01-03"}',
  );
  is(config.db.day.toISOString(), '2020-01-03');
});

test.run();
