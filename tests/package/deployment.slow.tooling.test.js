import { spawnSync } from 'node:child_process';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import { is, match, same } from '../support/assert.js';
import { ROOT } from '../support/compiler.js';
import { folder } from '../support/config.js';

function runWith(files, env) {
  const cwd = mkdtempSync(join(folder, 'service-'));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  return spawnSync(process.execPath, [join(ROOT, 'examples/deployed-service.js')], {
    cwd,
    env,
    encoding: 'utf8',
  });
}

function expectStarted({ status, stdout, stderr }, config, origins) {
  is(status, 0, stderr);
  const [json, ...lines] = stdout.trim().split('\n');
  same([JSON.parse(json), lines.map((line) => line.split(': ')[1])], [config, origins]);
}

test('the example service starts on a laptop', () => {
  const files = {
    'service.json': '{ "db": { "poolMax": 2 } }',
    '.env': '\ufeff# shared\r\nDATABASE_URL=postgres://localhost/dev\r\n  # mine\r\nAPP_DB__PASSWORD=dev\r\n',
    '.env.local': 'export APP_DB__PASSWORD="a #1"',
  };
  expectStarted(
    runWith(files, {}),
    { http: { port: 3000 }, db: { url: 'postgres://localhost/dev', password: '[secret]', poolMax: 2 } },
    ['defaults', 'DATABASE_URL in .env', 'APP_DB__PASSWORD in .env.local'],
  );
});

test('it starts in a container, with a mounted secret and the variables of a service named app', () => {
  const injected = { APP_PORT: 'tcp://10.0.0.1:80', APP_SERVICE_HOST: '10.0.0.1', APP_SERVICE_PORT: '80' };
  const env = {
    ...injected,
    PORT: '8080',
    DATABASE_URL: 'postgres://db/shop',
    APP_DB__PASSWORD_FILE: 'mounted',
  };
  expectStarted(
    runWith({ mounted: 'hunter2\n', '.env': 'APP_DB__PASSWORD=dev' }, env),
    { http: { port: 8080 }, db: { url: 'postgres://db/shop', password: '[secret]', poolMax: 5 } },
    ['PORT', 'DATABASE_URL', 'APP_DB__PASSWORD_FILE'],
  );
});

test('it stops with all that is wrong, and with the variables to set', () => {
  const { status, stderr } = runWith({ 'service.json': '{ "htpp": {} }' }, { PORT: 'eighty' });
  is(status, 1);
  for (const line of [
    /service\.json: htpp: .*did you mean http\?/,
    /PORT: http\.port: it must be a number/,
    /set DATABASE_URL or APP_DB__URL, APP_DB__PASSWORD/,
  ]) {
    match(stderr, line);
  }
});

test.run();
