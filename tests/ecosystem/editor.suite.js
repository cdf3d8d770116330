import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import { is, match, same } from '../support/assert.js';
import { compile, ROOT } from '../support/compiler.js';
import { completionsIn5, completionsIn7 } from './language-server.js';

const folder = join(ROOT, 'build/editor');
const file = join(folder, 'state.ts');
const START = `import { ensure, freezeFields, frozen, update, without } from 'nestbox';
import { loadConfig } from 'nestbox/config';
const state = frozen({ filter: 'all', cart: { count: 1, lines: [{ sku: 'a' }] }, at: new Date() });
`;
mkdirSync(folder, { recursive: true });
writeFileSync(
  file,
  `${START}update(state, 'cart.cuont', (old) => old);\nwithout(state, ['cart', 'cuont']);\nensure({ page: {} }, 'pgae');`,
);
const compilerOptions = { strict: true, target: 'es2022', module: 'nodenext', noEmit: true, types: [] };
writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));

const OFFERS = {
  "class A { lines = []; note = ''; constructor() { freezeFields(this, ['|']); } }": ['lines', 'note'],
  "loadConfig({ defaults: { db: { pw: '' } }, secrets: ['|'] })": ['db', 'db.pw'],
  "update(state, '|')": ['filter', 'cart', 'cart.count', 'at'],
  "update(state, 'ca|', (old) => old)": ['cart', 'cart.lines'],
  "update(state, 'cart.|', (old) => old)": ['cart.count', 'cart.lines', 'cart.lines[0]'],
  "without(state, 'cart.lines[0].|')": ['cart.lines[0].sku'],
  "update(state, ['cart', '|'], (old) => old)": ['count', 'lines'],
};

const REQUESTS = join(import.meta.dirname, 'types');
const REQUEST_OFFERS = {
  "ensure(deployment, '|')": ['spec', 'spec.template'],
  "ensure(deployment, 'spec.template.spec.containers[0].|')": ['spec.template.spec.containers[0].resources'],
  "ensure(search, 'query.bool.|', [])": ['query.bool.must', 'query.bool.filter'],
  "ensure(update, '|')": ['$set', '$set.name'],
  "ensure(filter, '|')": ['age', '$or'],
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

  test(`TypeScript ${version} builds requests for Kubernetes, Elasticsearch and MongoDB with ensure`, async () => {
    const { status, report } = compile(REQUESTS, home);
    is(status, 0, report);
    const requests = join(REQUESTS, 'requests.ts');
    const start = readFileSync(requests, 'utf8').replace("'nestbox'", "'../../../dist/types/index.mjs'");
    const lists = await completionsIn(
      requests,
      Object.keys(REQUEST_OFFERS).map((call) => start + call),
    );
    Object.entries(REQUEST_OFFERS).forEach(([call, paths], index) => {
      same(
        paths.filter((path) => lists[index].includes(path)),
        paths,
        call,
      );
    });
  });

  test(`TypeScript ${version} shows the right paths for a wrong one`, () => {
    const { report } = compile(folder, home);
    match(report, /"cart\.cuont".* not assignable .*"cart\.count"/);
    match(report, /"cuont".* not assignable .*"count"/);
    match(report, /"pgae".* not assignable .*"page"/);
  });

  test(`TypeScript ${version} accepts and refuses what the type tests say`, () => {
    const { status, report } = compile(join(ROOT, 'tests/types'), home);
    is(status, 0, report);
  });
}

test.run();
