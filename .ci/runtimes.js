import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { buildSync } from 'esbuild';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { runInChromium } from './chromium.js';
import { ROOT, run, tool } from './commands.js';

// A suite named *.node.test.js needs Node's own modules, and one named *.tooling.test.js runs the compiler.
const suites = readdirSync(join(ROOT, 'tests'), { withFileTypes: true })
  .filter((entry) => entry.isDirectory() && entry.name !== 'ecosystem')
  .map((entry) => entry.name)
  .flatMap((folder) =>
    readdirSync(join(ROOT, 'tests', folder), { recursive: true }).map((file) => `${folder}/${file}`),
  )
  .filter((file) => /(?<!\.tooling)\.test\.js$/.test(file));
const ecosystem = readdirSync(join(ROOT, 'tests/ecosystem'))
  .filter((file) => file.endsWith('.suite.js'))
  .map((file) => `ecosystem/${file}`);
const portable = suites.filter((file) => !file.includes('.node.'));

function entryFor(name, files) {
  const entry = join(ROOT, 'build', `${name}-suites.js`);
  writeFileSync(entry, files.map((file) => `import '../tests/${file}';\n`).join(''));
  return entry;
}

function expectAllPassed(runtime, output) {
  const report = stripVTControlCharacters(output);
  const [total, passed] = [/Total: +(\d+)/, /Passed: +(\d+)/].map((pattern) =>
    Number(pattern.exec(report)?.[1]),
  );
  assert.ok(total > 0 && passed === total && !report.includes(' FAIL '), report);
  console.log(`${runtime}: ${passed} tests passed`);
}

test('the newest Node', () => {
  const node = tool('node');
  expectAllPassed(
    `Node ${run(node, ['--version']).trim()}`,
    run(node, [entryFor('node', [...suites, ...ecosystem])]),
  );
});

for (const flag of ['--frozen-intrinsics', '--disable-proto=throw']) {
  test(flag, () => {
    expectAllPassed(
      flag,
      run(process.execPath, [
        flag,
        entryFor('hardened', [...portable, ...suites.filter((file) => file.startsWith('config/'))]),
      ]),
    );
  });
}

test('Bun', () => {
  const bun = tool('bun');
  // Bun writes Node's modules in its own way, so their handles are tried there too.
  const entry = entryFor('bun', [...portable, 'internal/system-handles.node.test.js']);
  expectAllPassed(`Bun ${run(bun, ['--version']).trim()}`, run(bun, [entry]));
});

test("Bun's test runner compares frozen Maps and Sets", () => {
  // Only a file outside tests/ecosystem can import the package by its name.
  cpSync(join(ROOT, 'tests/ecosystem/runner-cases/collections.js'), join(ROOT, 'build/collections.js'));
  run(tool('bun'), ['test', './build/collections.js']);
});

test('Chromium', async () => {
  const entryPoints = [entryFor('browser', portable)];
  const [bundle] = buildSync({
    entryPoints,
    bundle: true,
    format: 'esm',
    write: false,
    keepNames: true,
    ignoreAnnotations: true,
  }).outputFiles;
  expectAllPassed('Chromium', await runInChromium(bundle.text));
});

test.run();
