import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import * as config from '../dist/cjs/config/index.mjs';
import * as nestbox from '../dist/cjs/index.mjs';
import * as php from '../dist/cjs/php/index.mjs';
import { ROOT, run, scratchFolder, tool } from './commands.js';

const REFUSAL = /^ReadOnlyError: Cannot set .*: it is read-only/m;

const packing = scratchFolder();
const [{ filename, files }] = Object.values(
  JSON.parse(run('npm', ['pack', '--json', '--pack-destination', packing])),
);
const tarball = join(packing, filename);

function newProject(installCommand) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  run('bash', ['-c', installCommand], folder);
  cpSync(join(ROOT, 'examples'), join(folder, 'examples'), { recursive: true });
  return folder;
}

function readmeCommand(start) {
  const line = readFileSync(join(ROOT, 'README.md'), 'utf8')
    .split('\n')
    .find((candidate) => candidate.startsWith(start));
  assert.ok(line, `The README has no command that starts with ${start}`);
  return line.replace('/path/to/nestbox', ROOT);
}

const project = newProject(`npm install '${tarball}'`);

test('the tarball has only what users need, and passes publint and attw', () => {
  assert.equal(
    files
      .map(({ path }) => path)
      .filter((path) => !path.startsWith('dist/'))
      .toSorted(),
    ['LICENSE', 'README.md', 'package.json'],
  );
  run(tool('publint'), ['run', tarball, '--strict']);
  run(tool('attw'), [tarball]);
});

test('the main job runs from the tarball', () => {
  assert.match(run('node', ['examples/config-file.js'], project), REFUSAL);
});

test("the main job runs after the README's install line, from a git URL", () => {
  assert.match(run('node', ['examples/config-file.js'], newProject(readmeCommand('npm install'))), REFUSAL);
});

test("the README's run command works in a fresh clone", () => {
  const clone = scratchFolder();
  run('git', ['clone', '--quiet', ROOT, clone]);
  assert.match(run('bash', ['-c', readmeCommand('npm ci && npm start')], clone), REFUSAL);
});

const COMPILERS = { 5: tool('tsc'), 7: join(ROOT, 'node_modules/.bin/tsc') };
const RESOLUTIONS = {
  nodenext: ['--module', 'nodenext', 'usage.mts', 'usage.cts'],
  bundler: ['--module', 'esnext', '--moduleResolution', 'bundler', 'usage.mts'],
};

for (const [version, tsc] of Object.entries(COMPILERS)) {
  for (const [resolution, args] of Object.entries(RESOLUTIONS)) {
    test(`a strict consumer compiles on TypeScript ${version} under ${resolution}`, () => {
      assert.match(run(tsc, ['--version']), `Version ${version}.`);
      for (const file of ['usage.mts', 'usage.cts']) {
        cpSync(join(ROOT, 'tests/types/usage.ts'), join(project, file));
      }
      // With declarations, since a library built on nestbox has to be able to name its types.
      run(tsc, ['--strict', '--target', 'es2022', '--declaration', '--outDir', 'compiled', ...args], project);
    });
  }
}

for (const [version, tsc] of Object.entries(COMPILERS)) {
  test(`a package of generic wrappers gives a second package the right types on TypeScript ${version}`, () => {
    cpSync(join(ROOT, 'node_modules/zod'), join(project, 'node_modules/zod'), { recursive: true });
    cpSync(join(ROOT, 'tests/types/shared'), project, { recursive: true });
    cpSync(join(ROOT, 'tests/types/same.ts'), join(project, 'same.ts'));
    const flags = ['--strict', '--target', 'es2022', '--module', 'nodenext'];
    const library = join(project, 'node_modules/library');
    run(tsc, [...flags, '--declaration', '--outDir', library, 'library.ts'], project);
    writeFileSync(join(library, 'package.json'), '{ "type": "module", "main": "library.js" }');
    run(tsc, [...flags, '--noEmit', 'service.ts'], project);
    run(
      tsc,
      [...flags, '--declaration', '--isolatedDeclarations', '--outDir', 'compiled', 'isolated.ts'],
      project,
    );
    assert.is(stripVTControlCharacters(run('node', ['compiled/isolated.js'], project)), '5\n');
  });
}

test('each public function and class has a wrapper in that package', () => {
  const library = readFileSync(join(ROOT, 'tests/types/shared/library.ts'), 'utf8');
  const names = [nestbox, config, php].flatMap((entry) =>
    Object.keys(entry).filter((name) => typeof entry[name] === 'function'),
  );
  assert.equal(
    names.filter((name) => !new RegExp(`\\b(n|c|php)\\.${name}\\b`).test(library)),
    [],
  );
});

test.run();
