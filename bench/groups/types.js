import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildRelease } from '../release.js';
import { median, printHead, printRow, ratio, verdict } from '../timing.js';

const root = join(import.meta.dirname, '../..');
const COMPILERS = { 5: join(root, 'bench'), 7: root };

const keys = Array.from({ length: 300 }, (_, index) => `key${index}: { n: number; tags: string[] }`);
const PROGRAMS = {
  '300 keys': [
    `interface State { ${keys.join('; ')} }`,
    ["'key1.n'", "'key200.tags[0]'", "['key299', 'tags']"],
  ],
  'a recursive type': [
    'interface State { n: number; parent?: State; children: State[]; byName: Record<string, State> }',
    ["'n'", "'children[0].parent.children[1].n'", "['byName', 'a', 'children']"],
  ],
};

function updatesOf([type, paths]) {
  const calls = paths.map((path) => `state = update(state, ${path}, (old) => old);`);
  const start =
    "import { frozen, update } from 'nestbox'; declare const given: State; let state = frozen(given);";
  return [start, type, ...calls].join('\n');
}

/** Compiles a program against a build of the library, with declarations. */
function compile(library, compiler, program) {
  const folder = join(library, 'build/types-cost');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'state.ts'), program);
  const compilerOptions = {
    strict: true,
    module: 'nodenext',
    declaration: true,
    rootDir: '.',
    outDir: 'out',
    skipLibCheck: true,
    types: [],
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  const tsc = join(compiler, 'node_modules/typescript/bin/tsc');
  const start = performance.now();
  const report = execFileSync(process.execPath, [tsc, '--project', folder, '--extendedDiagnostics']);
  return {
    time: performance.now() - start,
    instantiations: Number(/Instantiations: +(\d+)/.exec(report)[1]),
  };
}

printHead('Instantiations', 'Now', 'Release', 'Ratio', 'Target');
for (const [name, program] of Object.entries(PROGRAMS)) {
  for (const [version, compiler] of Object.entries(COMPILERS)) {
    const [now, before] = [root, buildRelease()].map(
      (library) => compile(library, compiler, updatesOf(program)).instantiations,
    );
    printRow(
      `${name}, TypeScript ${version}`,
      now,
      before,
      ratio(now / before),
      `2x: ${verdict(now <= 2 * before)}`,
    );
  }
}

const loader = (parameters, shape) => `import { loadConfig } from 'nestbox/config'; import { z } from 'zod';
  export function load${parameters} {
    return loadConfig({ schema: z.object({ token: z.string() }).extend(${shape}), secrets: ['token'] });
  }`;
const LOADERS = [
  loader('<S extends z.ZodRawShape>(shape: S)', 'shape'),
  loader('()', '{ port: z.number() }'),
];

printHead('Compile time of a loader', 'Generic', 'Concrete', 'Ratio', 'Target');
for (const [version, compiler] of Object.entries(COMPILERS)) {
  const rounds = Array.from({ length: 5 }, () =>
    LOADERS.map((program) => compile(root, compiler, program).time),
  );
  const [generic, concrete] = LOADERS.map((_, index) => median(rounds.map((times) => times[index])));
  const cells = [generic, concrete].map((time) => `${Math.round(time)} ms`);
  printRow(
    `TypeScript ${version}`,
    ...cells,
    ratio(generic / concrete),
    `2x: ${verdict(generic <= 2 * concrete)}`,
  );
}
