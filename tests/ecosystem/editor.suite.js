import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import { is, match, same } from '../support/assert.js';
import { compile, ROOT } from '../support/compiler.js';
import { completionsIn5, completionsIn7 } from './language-server.js';

const folder = join(ROOT, 'build/editor');
const file = join(folder, 'state.ts');
const START = `import { frozen, update, without } from 'nestbox';
const state = frozen({ filter: 'all', cart: { count: 1, lines: [{ sku: 'a' }] }, at: new Date() });
`;
mkdirSync(folder, { recursive: true });
writeFileSync(file, `${START}update(state, 'cart.cuont', (old) => old);\nwithout(state, ['cart', 'cuont']);`);
const compilerOptions = { strict: true, target: 'es2022', module: 'nodenext', noEmit: true, types: [] };
writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));

const OFFERS = {
  "update(state, '|')": ['filter', 'cart', 'cart.count', 'at'],
  "update(state, 'ca|', (old) => old)": ['cart', 'cart.lines'],
  "update(state, 'cart.|', (old) => old)": ['cart.count', 'cart.lines', 'cart.lines[0]'],
  "without(state, 'cart.lines[0].|')": ['cart.lines[0].sku'],
  "update(state, ['cart', '|'], (old) => old)": ['count', 'lines'],
};

const VERSIONS = { 5: [completionsIn5, import.meta.dirname], 7: [completionsIn7, ROOT] };

for (const [version, [completionsIn, home]] of Object.entries(VERSIONS)) {
  test(`TypeScript ${version} completes a path`, async () => {
    const lists = await completionsIn(
      file,
      Object.keys(OFFERS).map((call) => START + call),
    );
    Object.entries(OFFERS).forEach(([call, paths], index) => {
      same(
        lists[index].filter((name) => paths.includes(name) || name.includes('getTime')).toSorted(),
        paths.toSorted(),
        call,
      );
    });
  });

  test(`TypeScript ${version} shows the right paths for a wrong one`, () => {
    const { report } = compile(folder, home);
    match(report, /"cart\.cuont".* not assignable .*"cart\.count"/);
    match(report, /"cuont".* not assignable .*"count"/);
  });

  test(`TypeScript ${version} accepts and refuses what the type tests say`, () => {
    const { status, report } = compile(join(ROOT, 'tests/types'), home);
    is(status, 0, report);
  });
}

test.run();
