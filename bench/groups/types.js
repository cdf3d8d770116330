import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { releaseFolder } from '../release.js';
import { printHead, printRow, ratio, verdict } from '../timing.js';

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

function instantiations(library, compiler, [type, paths]) {
  const folder = join(library, 'build/types-cost');
  mkdirSync(folder, { recursive: true });
  const calls = paths.map((path) => `state = update(state, ${path}, (old) => old);`);
  const start =
    "import { frozen, update } from 'nestbox'; declare const given: State; let state = frozen(given);";
  writeFileSync(join(folder, 'state.ts'), [start, type, ...calls].join('\n'));
  const compilerOptions = { strict: true, module: 'nodenext', noEmit: true, skipLibCheck: true, types: [] };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  const tsc = join(compiler, 'node_modules/typescript/bin/tsc');
  const report = execFileSync(process.execPath, [tsc, '--project', folder, '--extendedDiagnostics']);
  return Number(/Instantiations: +(\d+)/.exec(report)[1]);
}

printHead('Instantiations', 'Now', 'Release', 'Ratio', 'Target');
for (const [name, program] of Object.entries(PROGRAMS)) {
  for (const [version, compiler] of Object.entries(COMPILERS)) {
    const [now, before] = [root, releaseFolder].map((library) => instantiations(library, compiler, program));
    printRow(
      `${name}, TypeScript ${version}`,
      now,
      before,
      ratio(now / before),
      `2x: ${verdict(now <= 2 * before)}`,
    );
  }
}
