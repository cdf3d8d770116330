import { buildSync } from 'esbuild';
import { test } from 'uvu';
import { same } from '../support/assert.js';
import { ROOT } from '../support/compiler.js';

const MODULES = {
  stringify: 'json/stringify',
  parse: 'json/parse',
  stringifyLines: 'json/stringify-lines',
  parseLines: 'json/parse-lines',
  equals: 'tree/equals',
  mergeWith: 'tree/merge',
  flatten: 'flat/flatten',
  unflatten: 'flat/unflatten',
  toRows: 'flat/to-rows',
  hydrate: 'hydrate/hydrate',
  readonly: 'readonly/readonly',
  update: 'readonly/update',
  toOptions: 'tree/to-options',
  parseQuery: 'query/parse-query',
  stringifyQuery: 'query/stringify-query',
};
const BUILT_ON = { stringifyLines: ['stringify'], parseLines: ['parse'] };

function bundledWith(name) {
  const stdin = { contents: `export { ${name} } from 'nestbox';`, resolveDir: ROOT };
  const { metafile } = buildSync({
    stdin,
    bundle: true,
    format: 'esm',
    write: false,
    metafile: true,
    absWorkingDir: ROOT,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  return (module) => inputs[`dist/esm/${module}.js`]?.bytesInOutput > 0;
}

for (const name of Object.keys(MODULES)) {
  test(`a bundle that imports ${name} drops the other functions`, () => {
    const isBundled = bundledWith(name);
    same(
      Object.keys(MODULES).filter((other) => isBundled(MODULES[other])),
      [...(BUILT_ON[name] ?? []), name],
    );
  });
}

test('ensure and set do without the detection of handles, and parseQuery without the path parser', () => {
  same(
    ['ensure', 'set', 'readonly'].map((name) => bundledWith(name)('values/handles')),
    [false, false, true],
  );
  same(
    ['parseQuery', 'get'].map((name) => bundledWith(name)('paths/path-parser')),
    [false, true],
  );
});

test.run();
