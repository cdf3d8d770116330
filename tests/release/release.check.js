// Compiles and runs the manual and the examples of the last release against today's build.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import { RELEASED_COMMIT, sourceOfCommit } from '../../bench/release.js';
import { rejects, same, yes } from '../support/assert.js';
import { ROOT } from '../support/compiler.js';
import { examplesIn } from '../support/manual.js';
import { BREAKS } from './breaks.js';

const OUT = join(ROOT, 'build/released-manual');

const changelog = readFileSync(join(ROOT, 'CHANGELOG.md'), 'utf8').split('\n');

/** A program that needs files or variables runs in a process of its own. */
function programNamed(name) {
  async function check() {
    writeFileSync(join(OUT, '.env'), 'PORT=81\n');
    const preload = 'data:text/javascript,globalThis.stated = { result() {} }';
    const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', preload, join(OUT, name)], {
      cwd: OUT,
      env: { DATABASE_URL: 'postgres://db/app', APP_DB__PASSWORD: 'hunter2' },
      encoding: 'utf8',
    });
    if (status !== 0) throw new Error(stderr);
    same([stdout.length > 0, stdout.includes('hunter2')], [true, false]);
  }
  return { title: name, check };
}

const PROGRAMS = ['examples/start.js', 'examples/config-file.js', 'examples/deployed-service.js'];
const examples = [...examplesIn(sourceOfCommit(RELEASED_COMMIT), OUT), ...PROGRAMS.map(programNamed)];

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

test.run();
