import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as nestbox from 'nestbox';
import * as config from 'nestbox/config';
import * as php from 'nestbox/php';
import { test } from 'uvu';
import { is, same, yes } from '../support/assert.js';
import { compile, ROOT } from '../support/compiler.js';
import { stated, withChecks } from '../support/stated-results.js';

const OUT = join(ROOT, 'build/manual');
const read = (file) => readFileSync(join(ROOT, file), 'utf8');
const filesIn = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true }).map((file) => `${folder}/${file}`);

const pages = ['README.md', 'CONTRIBUTING.md', ...filesIn('docs')];
const blocks = pages.flatMap((page) =>
  [...read(page).matchAll(/^```(\w*)\n(.*?)^```$/gms)].map(([, language, source], index) => ({
    title: `${page}, block ${index + 1}`,
    language,
    source,
  })),
);

/** Each name that an entry point exports, types too, with the example in its doc comment. */
const exported = ['src', 'src/config', 'src/php'].flatMap((folder) =>
  [...read(`${folder}/index.ts`).matchAll(/export (?:type )?\{([^}]+)\} from '(.+)\.js'/g)].flatMap(
    ([, list, module]) =>
      list.match(/\w+(?=\s*(,|$))/g).map((name) => {
        const declaration = new RegExp(
          `/\\*\\*((?:(?!\\*/).)*)\\*/\\nexport (?:async |abstract )?\\w+\\*? ${name}\\b`,
          's',
        );
        const comment = declaration.exec(read(join(folder, `${module}.ts`)))?.[1] ?? '';
        const example = comment
          .split('@example')[1]
          ?.replace(/^ \* ?/gm, '')
          .replaceAll('*\\/', '*/');
        return { name, entry: folder.replace('src', 'nestbox'), example };
      }),
  ),
);

// A doc comment's example may use any export without importing it.
const IMPORTS = exported
  .map(
    ({ name, entry }) =>
      `import ${name in nestbox || name in config || name in php ? '' : 'type '}{ ${name} } from '${entry}';`,
  )
  .join(' ');

const programs = [
  ...blocks.filter(({ language }) => language === 'ts'),
  ...exported.map(({ name, example }) => ({
    title: `the doc comment of ${name}`,
    source: `${IMPORTS}${/\bz\./.test(example) ? "import { z } from 'zod';" : ''}\n${example}`,
  })),
].map(({ title, source }) => ({
  title,
  file: title.replace(/\W+/g, '-') + (/ [a-z]\w*$/.test(title) ? '-value' : ''),
  ...withChecks(source),
}));

async function expectStatedResults(file, count) {
  const { log } = console;
  Object.assign(globalThis, { stated }).stated.count = 0;
  console.log = () => {};
  try {
    await import(pathToFileURL(join(OUT, file)));
  } finally {
    console.log = log;
  }
  is(stated.count, count, 'a stated result was not reached');
}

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

test('the code of the manual and the doc comments compiles', () => {
  rmSync(OUT, { recursive: true, force: true });
  mkdirSync(OUT, { recursive: true });
  for (const { file, code } of programs) writeFileSync(join(OUT, `${file}.ts`), code);
  writeFileSync(
    join(OUT, 'stated.d.ts'),
    'declare const stated: Record<"result" | "error", (...args: unknown[]) => unknown>;',
  );
  const compilerOptions = {
    strict: true,
    target: 'es2022',
    module: 'nodenext',
    moduleDetection: 'force',
    types: ['node'],
    rootDir: '.',
  };
  writeFileSync(join(OUT, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  const { status, report } = compile(OUT);
  is(status, 0, report);
});

for (const { title, file, count } of programs) {
  test(`${title} gives its stated results`, () => expectStatedResults(`${file}.js`, count));
}

for (const example of [
  'layered-config.js',
  'class-state.js',
  'domain-model.js',
  'query-server.js',
  'search-request.js',
]) {
  test(`examples/${example} gives its stated results`, () => {
    const { code, count } = withChecks(read(`examples/${example}`));
    cpSync(join(ROOT, 'examples'), join(OUT, 'examples'), { recursive: true });
    writeFileSync(join(OUT, 'examples', example), code);
    return expectStatedResults(`examples/${example}`, count);
  });
}

test.run();
