// Gives the lines of envExample to the programs that people read such a file with.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import dotenv from 'dotenv';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadEnv } from 'vite';
import { env, envExample } from '../dist/cjs/config/index.mjs';
import { run, scratchFolder, tool } from './commands.js';

const MARKS = [...'!$%&()*+,-./:;<=>?@[\\]^_{|}~é #\'"`\t\n'];
const TEXTS = [
  ...MARKS.flatMap((mark) => [mark, `${mark}a`, `a${mark}`, `a${mark}b`, `a'${mark}b`]),
  "default-src 'self'",
  'postgres://db/app?ssl=true&pool=5',
  'C:\\new dir',
  '~/data',
  '$$',
  '$(date)',
  'a\nB=1',
];
const UNWRITABLE = ['a$HOME', '${HOME}', 'it\'s "x"', 'C:\\', 'a\rb'];

const exampleOf = (name, text) => envExample({ defaults: { [name]: text }, layers: [env('VITE')] });
const isWritten = (text) => !exampleOf('a', text).includes('cannot be written');
const written = TEXTS.filter(isWritten);

const folder = scratchFolder();
const content = written.map((text, index) => exampleOf(`a${index}`, text).replace(/^# /gm, '')).join('\n');
writeFileSync(join(folder, '.env'), content);

const PRINT = ['-e', 'console.log(JSON.stringify(process.env))'];
const printedBy = (program, args) => () => JSON.parse(run(program, args, folder));

const READERS = {
  dotenv: () => dotenv.parse(content),
  Vite: () => loadEnv('production', folder),
  'node --env-file': printedBy(process.execPath, ['--env-file=.env', ...PRINT]),
  'the newest node --env-file': printedBy(tool('node'), ['--env-file=.env', ...PRINT]),
  Bun: printedBy(tool('bun'), PRINT),
  sh: printedBy('sh', ['-c', 'set -ae; . ./.env; exec "$@"', 'sh', process.execPath, ...PRINT]),
};

for (const [name, read] of Object.entries(READERS)) {
  test(`${name} reads back each default value that is written`, () => {
    const variables = read();
    assert.equal(
      written.map((_, index) => variables[`VITE_A${index}`]),
      written,
    );
  });
}

test('nearly all are written, and the others say why not', () => {
  assert.ok(written.length > 0.9 * TEXTS.length, `${written.length} of ${TEXTS.length}`);
  for (const text of UNWRITABLE) assert.match(exampleOf('a', text), /would differ on it\.\n# VITE_A=\n$/);
});

test.run();
