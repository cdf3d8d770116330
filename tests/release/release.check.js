// Compiles and runs the manual and the examples of the last release against today's build.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import { RELEASED_COMMIT, sourceOfCommit } from '../../bench/release.js';
import { is, rejects, same, yes } from '../support/assert.js';
import { ROOT } from '../support/compiler.js';
import { examplesIn } from '../support/manual.js';
import { BREAKS } from './breaks.js';

const OUT = join(ROOT, 'build/released-manual');
const examples = examplesIn(sourceOfCommit(RELEASED_COMMIT), OUT);
const changelog = readFileSync(join(ROOT, 'CHANGELOG.md'), 'utf8').split('\n');

for (const { title, check } of examples) {
  const { heading, failure } = BREAKS.find(({ example }) => example === title) ?? {};
  if (heading === undefined) test(`${title} still works`, check);
  else test(`${title} fails, as "${heading}" says`, () => rejects(check(), Error, { message: failure }));
}

test('each listed break names a released example and a heading of the changelog', () => {
  for (const { example, heading } of BREAKS) {
    yes(
      examples.some(({ title }) => title === example),
      example,
    );
    yes(changelog.includes(`### ${heading}`), heading);
  }
});

test('the released programs that need files or variables still run', () => {
  const env = { DATABASE_URL: 'postgres://db/app', APP_DB__PASSWORD: 'hunter2' };
  writeFileSync(join(OUT, '.env'), 'PORT=81\n');
  for (const program of ['start.js', 'config-file.js', 'deployed-service.js']) {
    const file = join(OUT, 'examples', program);
    const preload = 'data:text/javascript,globalThis.stated = { result() {} }';
    const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', preload, file], {
      cwd: OUT,
      env,
      encoding: 'utf8',
    });
    is(status, 0, `${program}: ${stderr}`);
    same([stdout.length > 0, stdout.includes('hunter2')], [true, false]);
  }
});

test.run();
