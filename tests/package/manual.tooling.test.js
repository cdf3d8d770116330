import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as nestbox from 'nestbox';
import * as config from 'nestbox/config';
import * as php from 'nestbox/php';
import { test } from 'uvu';
import { same, yes } from '../support/assert.js';
import { ROOT } from '../support/compiler.js';
import { blocksIn, examplesIn, exportsIn, pagesIn } from '../support/manual.js';

const read = (file) => readFileSync(join(ROOT, file), 'utf8');
const [pages, blocks, exported] = [pagesIn(ROOT), blocksIn(ROOT), exportsIn(ROOT)];

test('every export has a doc comment with an example, and is in the manual', () => {
  same(
    exported.filter(({ example }) => !/\/\/ (=>|throws) /.test(example)).map(({ name }) => name),
    [],
  );
  const manual = pages.map(read).join('\n');
  same(
    exported.map(({ name }) => name).filter((name) => !new RegExp(`\\b${name}\\b`).test(manual)),
    [],
  );
  same(
    Object.keys({ ...nestbox, ...config, ...php }).filter(
      (name) => !exported.some((entry) => entry.name === name),
    ),
    [],
  );
});

test("every code block is TypeScript, but for the README's commands, which .ci/run runs", () => {
  same(
    blocks
      .filter(({ language }) => language !== 'ts')
      .map(({ title, language }) => `${title.split(',')[0]} ${language}`),
    ['README.md sh'],
  );
});

test('every link in the manual leads to a file', () => {
  for (const page of pages) {
    for (const [, target] of read(page).matchAll(/\]\(([\w./-]+)(?:#[\w-]+)?\)/g)) {
      yes(existsSync(join(ROOT, dirname(page), target)), `${page}: ${target}`);
    }
  }
});

test('every link to a heading leads to one', () => {
  const anchorsIn = (page) =>
    Array.from(read(page).matchAll(/^#+ (.+)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  for (const page of pages) {
    for (const [link, file, anchor] of read(page).matchAll(/\]\(([\w./-]*)#([\w-]+)\)/g)) {
      yes(anchorsIn(file ? join(dirname(page), file) : page).includes(anchor), `${page}: ${link}`);
    }
  }
});

test('each entry of the changelog has an example that states a result', () => {
  const entries = read('CHANGELOG.md').split(/^### /m).slice(1);
  yes(entries.length > 0);
  same(
    entries.filter((entry) => !/\/\/ (=>|throws|@ts-expect-error)/.test(entry)),
    [],
  );
});

for (const { title, check } of examplesIn(ROOT, join(ROOT, 'build/manual'))) {
  test(`${title} compiles, and gives its stated results`, check);
}

test.run();
