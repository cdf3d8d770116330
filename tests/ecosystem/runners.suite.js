// Runs the examples of the testing guide, and those in runner-cases, under the real Jest and the real Vitest.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { test } from 'uvu';
import { is, match, no, yes } from '../support/assert.js';
import { ROOT } from '../support/compiler.js';

const guide = readFileSync(join(ROOT, 'docs/testing.md'), 'utf8');
const blocks = Array.from(guide.matchAll(/^```ts\n(.*?)^```$/gms), ([, code]) =>
  code.replace("import { expect } from 'expect';", ''),
);
const [recipe, ...examples] = blocks;
const read = (name) => readFileSync(join(import.meta.dirname, 'runner-cases', name), 'utf8');

function asTest(code) {
  const imports = /^import .*$/gm;
  return `${code.match(imports).join('\n')}\ntest('the example', () => {${code.replace(imports, '')}});`;
}

const [vitestMock] = guide.match(/(?<=:\n\n)( {4}.*\n)+/);
const MOCKS = {
  Vitest: vitestMock,
  Jest: "jest.mock('./config.js', () => ({ config: jest.requireActual('./config.js').config.with('db.port', 1) }));",
};
const overriding = (runner) => `${MOCKS[runner]}
  test('another module sees the override', async () => {
    const { port } = ${runner === 'Jest' ? 'require' : 'await import'}('./service.js');
    expect(port).toBe(1);
  });`;

const FILES = {
  config: `import { loadConfig } from 'nestbox/config'; export const config = loadConfig({ defaults: { db: { port: 2 } } });`,
  service: "import { config } from './config.js'; export const { port } = config.db;",
  recipe,
  ...Object.fromEntries(
    examples.map((code, index) => [`example-${index}.test`, `import './recipe.js';${asTest(code)}`]),
  ),
  'secrets.test': read('secrets.js'),
  'collections.test': read('collections.js'),
  'containers.test': `import './recipe.js';${read('containers.js')}`,
};

const RUNNERS = {
  Jest: ['cjs', 'jest/bin/jest.js', '--config', '{"transform":{}}'],
  Vitest: ['esm', 'vitest/vitest.mjs', 'run', '--globals'],
};

for (const [name, [format, program, ...args]] of Object.entries(RUNNERS)) {
  test(`${name} passes the guide's examples and the cases`, () => {
    const folder = join(ROOT, 'build', name);
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(join(folder, 'node_modules'), { recursive: true });
    symlinkSync(ROOT, join(folder, 'node_modules/nestbox'));
    writeFileSync(
      join(folder, 'package.json'),
      JSON.stringify({ type: format === 'esm' ? 'module' : 'commonjs' }),
    );
    for (const [file, source] of Object.entries({ ...FILES, 'override.test': overriding(name) })) {
      writeFileSync(join(folder, `${file}.js`), transformSync(source, { loader: 'ts', format }).code);
    }
    function run(...more) {
      const command = [join(import.meta.dirname, 'node_modules', program), ...args, ...more];
      const env = { ...process.env, FORCE_COLOR: '0', NO_COLOR: '1' };
      const { status, stdout, stderr } = spawnSync(process.execPath, command, {
        cwd: folder,
        env,
        encoding: 'utf8',
      });
      return { status, report: stdout + stderr };
    }
    const passing = run();
    is(passing.status, 0, passing.report);
    yes(examples.length >= 2 && passing.report.includes(`${examples.length + 4} passed`), passing.report);

    // The values are put together at run time, since a report quotes the source of the test.
    const failing = `import { secret } from 'nestbox';
      test('fails', () => expect({ pw: secret('a'.repeat(9)) }).toEqual({ pw: secret('b'.repeat(9)) }));`;
    writeFileSync(join(folder, 'failing.test.js'), transformSync(failing, { format }).code);
    const { report } = run('failing');
    match(report, /1 failed/);
    no(/a{9}|b{9}/.test(report), report);
  });
}

test.run();
