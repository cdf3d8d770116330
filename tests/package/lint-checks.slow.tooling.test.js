// The checks of `npm run lint` are tried on a copy of the project, with a fault put in.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import { is, match, same } from '../support/assert.js';
import { ROOT } from '../support/compiler.js';
import { folder } from '../support/config.js';

/** The folders in each row of the drawing on the architecture page, top row first. */
const rows = readFileSync(join(ROOT, 'docs/architecture.md'), 'utf8')
  .split('\n')
  .filter((line) => line.startsWith('    │'))
  .map((line) => line.match(/(?<=│ )\w+/g));
const rowOf = (name) => rows.findIndex((row) => row.includes(name));

test('the drawing has every folder, and the linter allows only imports from the rows below', () => {
  const folders = rows.flat();
  same(
    folders.toSorted(),
    readdirSync(join(ROOT, 'src'))
      .filter((name) => !name.includes('.'))
      .toSorted(),
  );

  const project = join(folder, 'layers');
  const expected = [];
  for (const from of folders) {
    mkdirSync(join(project, 'src', from, 'inner'), { recursive: true });
    for (const to of [...folders, 'index']) {
      const file = `src/${from}/inner/${to}.ts`;
      writeFileSync(
        join(project, file),
        `export type { Name } from '../../${to === 'index' ? to : `${to}/name`}.js';\n`,
      );
      if (to !== from && rowOf(to) <= rowOf(from)) expected.push(file);
    }
  }
  mkdirSync(join(project, 'src/unlisted'));
  writeFileSync(join(project, 'src/unlisted/file.ts'), '');
  cpSync(join(ROOT, 'docs/architecture.md'), join(project, 'docs/architecture.md'));
  const { status, stderr } = spawnSync(process.execPath, [join(ROOT, '.ci/layers.js')], {
    cwd: project,
    encoding: 'utf8',
  });
  is(status, 1);
  same(stderr.match(/^[^:\n]+/gm).toSorted(), [...expected, 'src/unlisted/file.ts'].toSorted());
});

test('the report of the public types notices one that disappears', () => {
  const project = join(ROOT, 'build/report-check');
  rmSync(project, { recursive: true, force: true });
  for (const part of ['dist/types', 'package.json', '.ci/api', '.ci/api-report.js', '.ci/commands.js']) {
    cpSync(join(ROOT, part), join(project, part), { recursive: true });
  }
  const index = join(project, 'dist/types/index.d.ts');
  writeFileSync(index, readFileSync(index, 'utf8').replace(/^export type \{ Path \}.*$/m, ''));
  const env = { ...process.env, NODE_V8_COVERAGE: '' };
  const { status, stdout, stderr } = spawnSync(process.execPath, ['.ci/api-report.js'], {
    cwd: project,
    env,
    encoding: 'utf8',
  });
  is(status, 1);
  match(stdout + stderr, /-export type Path\b[^]*npm run api/);
});

test.run();
