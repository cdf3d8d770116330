import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'uvu';
import { is, match, same } from '../support/assert.js';
import { ROOT } from '../support/compiler.js';
import { utf16 } from '../support/data.js';

const folder = mkdtempSync(join(tmpdir(), 'nestbox-'));
const SERVICE = join(ROOT, 'examples/service.json');

const runOn = (...args) =>
  spawnSync(process.execPath, [join(ROOT, 'examples/config-file.js'), ...args], {
    encoding: 'utf8',
    env: {},
  });

function runOnContent(content) {
  writeFileSync(join(folder, 'input.json'), content);
  return runOn(join(folder, 'input.json'));
}

function expectJob({ status, stdout, stderr }, data) {
  const [read, refusal, ...json] = stdout.split('\n');
  is(status, 0, stderr);
  match(read, /^Read \S/);
  match(refusal, /^ReadOnlyError: Cannot set .+: it is read-only/);
  same(JSON.parse(json.join('\n')), {
    ...data,
    log: { level: 'debug' },
    features: { enabled: [{ name: 'new-checkout' }] },
  });
}

test("it runs on the default file, and on others' files", () => {
  expectJob(runOn(), JSON.parse(readFileSync(SERVICE, 'utf8')));
  for (const file of [join(ROOT, 'package-lock.json'), join(ROOT, 'node_modules/mime-db/db.json')]) {
    expectJob(runOn(file), JSON.parse(readFileSync(file, 'utf8')));
  }
});

const start = (env) =>
  spawnSync(process.execPath, [join(ROOT, 'examples/layered-config.js')], { encoding: 'utf8', env });

test('the layered example shows a masked secret, an origin and a refused write', () => {
  const { status, stdout } = start({ APP_DB__POOL__MAX: '20', APP_DB__PASSWORD: 'hunter2' });
  same([status, stdout.includes('hunter2')], [0, false]);
  match(
    stdout,
    /'db\.example\.com'.*password: \[secret\].*max is 20, from APP_DB__POOL__MAX\n.*\nReadOnlyError: /s,
  );
});

test('bad variables give a list of problems and a failing exit', () => {
  const { status, stdout, stderr } = start({ APP_DB__SSL: 'maybe', APP_HTTP__PROT: '1' });
  same([status, stdout], [1, '']);
  match(stderr, /^Cannot load the configuration: it has 2 problems\n.*APP_HTTP__PORT\?\n.*APP_DB__SSL.*\n$/);
});

test('it takes any JSON', () => {
  for (const data of [{}, { merge: 1, get: { toJSON: 2 } }]) {
    expectJob(runOnContent(JSON.stringify(data)), data);
  }
  for (const data of [[1], null]) expectJob(runOnContent(JSON.stringify(data)), { data });
});

test('a file with a byte-order mark and CRLF reads like a clean one', () => {
  is(runOnContent(`\ufeff${readFileSync(SERVICE, 'utf8').replaceAll('\n', '\r\n')}`).stdout, runOn().stdout);
});

test('a missing or malformed file gets one line and a failing exit', () => {
  const results = [
    [runOn(join(folder, 'absent.json')), /absent\.json: .*no such file/],
    [runOnContent(utf16('\ufeff{}', true)), /input\.json: .*save the file as UTF-8/],
    [runOnContent('{"a": 1,}'), /input\.json: .*trailing comma at line 1, column 8/],
  ];
  for (const [{ status, stdout, stderr }, message] of results) {
    same([status, stdout, stderr.trimEnd().split('\n').length], [1, '', 1]);
    match(stderr, message);
  }
});

test.after(() => rmSync(folder, { recursive: true }));
test.run();
