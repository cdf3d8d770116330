// Finds the code examples of a source tree, compiles them against today's build, and runs them.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compile } from './compiler.js';
import { stated, withChecks } from './stated-results.js';

const COMPILER_OPTIONS = {
  strict: true,
  target: 'es2022',
  module: 'nodenext',
  moduleDetection: 'force',
  types: ['node'],
  rootDir: '.',
};

const read = (...path) => readFileSync(join(...path), 'utf8');

export const pagesIn = (root) =>
  ['README.md', 'CHANGELOG.md', 'CONTRIBUTING.md']
    .filter((page) => existsSync(join(root, page)))
    .concat(readdirSync(join(root, 'docs')).map((file) => `docs/${file}`));

export const blocksIn = (root) =>
  pagesIn(root).flatMap((page) =>
    [...read(root, page).matchAll(/^```(\w*)\n(.*?)^```$/gms)].map(([, language, source], index) => ({
      title: `${page}, block ${index + 1}`,
      language,
      source,
    })),
  );

/** Each name that an entry point exports, types too, with the example in its doc comment. */
export function exportsIn(root) {
  const indexes = readdirSync(join(root, 'src'), { recursive: true }).filter(
    (file) => basename(file) === 'index.ts',
  );
  return indexes.flatMap((index) => {
    const folder = join(root, 'src', index, '..');
    const entry = index === 'index.ts' ? 'nestbox' : `nestbox/${index.split(/[\\/]/).at(-2)}`;
    const statements = read(folder, 'index.ts').matchAll(/export (?:type )?\{([^}]+)\} from '(.+)\.js'/g);
    return [...statements].flatMap(([, list, module]) =>
      list.match(/\w+(?=\s*(,|$))/g).map((name) => {
        const declaration = new RegExp(
          `/\\*\\*((?:(?!\\*/).)*)\\*/\\nexport (?:async |abstract )?\\w+\\*? ${name}\\b`,
          's',
        );
        const [, comment = ''] = declaration.exec(read(folder, `${module}.ts`)) ?? [];
        const example = comment
          .split('@example')[1]
          ?.replace(/^ \* ?/gm, '')
          .replaceAll('*\\/', '*/');
        return { name, entry, example };
      }),
    );
  });
}

function typeScriptIn(root) {
  const exported = exportsIn(root);
  // A doc comment's example may use any export without importing it.
  const sourceOf = (example) => {
    const imports = exported
      .filter(({ name }) => new RegExp(`\\b${name}\\b`).test(example))
      .map(({ name, entry }) => `import { ${name} } from '${entry}';`);
    return `${imports.join(' ')}${/\bz\./.test(example) ? "import { z } from 'zod';" : ''}\n${example}`;
  };
  return [
    ...blocksIn(root).filter(({ language }) => language === 'ts'),
    ...exported.map(({ name, example }) => ({
      title: `the doc comment of ${name}`,
      source: sourceOf(example),
    })),
  ];
}

/** Throws unless the program runs, and gives each of the `count` results that it states. */
async function run(file, count) {
  const { log, dir } = console;
  Object.assign(globalThis, { stated }).stated.count = 0;
  console.log = console.dir = () => {};
  try {
    await import(pathToFileURL(file));
  } finally {
    Object.assign(console, { log, dir });
  }
  if (stated.count !== count) throw new Error('A stated result was not reached');
}

/**
 * The examples of the tree at `root`, each with a `title` and a `check` that compiles and runs it. They are written to
 * `out`, which must be inside this package, so that they import today's build.
 */
export function examplesIn(root, out) {
  rmSync(out, { recursive: true, force: true });
  mkdirSync(out, { recursive: true });
  const programs = typeScriptIn(root).map(({ title, source }, index) => {
    const { code, count } = withChecks(source);
    writeFileSync(join(out, `example-${index}.ts`), code);
    return { title, name: `example-${index}`, count };
  });
  const declaration = 'declare const stated: Record<"result" | "error", (...args: unknown[]) => unknown>;';
  writeFileSync(join(out, 'stated.d.ts'), declaration);
  writeFileSync(join(out, 'tsconfig.json'), JSON.stringify({ compilerOptions: COMPILER_OPTIONS }));
  const { status, report } = compile(out);
  if (status !== 0 && !/example-\d+\.ts\(/.test(report)) throw new Error(report);

  cpSync(join(root, 'examples'), join(out, 'examples'), { recursive: true });
  for (const file of readdirSync(join(root, 'examples')).filter((name) => name.endsWith('.js'))) {
    const { code, count } = withChecks(read(root, 'examples', file));
    writeFileSync(join(out, 'examples', file), code);
    // A program that states no result needs files or variables, and has a test of its own.
    if (count > 0) programs.push({ title: `examples/${file}`, name: `examples/${file.slice(0, -3)}`, count });
  }

  return programs.map(({ title, name, count }) => ({
    title,
    async check() {
      const errors = report.split('\n').filter((line) => line.includes(`${name}.ts(`));
      if (errors.length > 0) throw new Error(`It does not compile: ${errors.join('\n')}`);
      await run(join(out, `${name}.js`), count);
    },
  }));
}
