import { buildSync } from 'esbuild';
import { test } from 'uvu';
import { same } from '../support/assert.js';
import { ROOT } from '../support/compiler.js';

const MODULES = {
  stringify: 'json/stringify',
  parse: 'json/parse',
  stringifyLines: 'json/stringify-lines',
  parseLines: 'json/parse-lines',
  equals: 'data/equals/equals',
  mergeWith: 'data/merge/merge',
  flatten: 'data/flat/flatten',
  unflatten: 'data/flat/unflatten',
  toRows: 'data/flat/to-rows',
  hydrate: 'frozen/hydrate/hydrate',
  readonly: 'views/readonly',
  update: 'frozen/update',
  toOptions: 'data/copies/to-options',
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
    ['ensure', 'set', 'readonly'].map((name) => bundledWith(name)('internal/kinds/handles')),
    [false, false, true],
  );
  same(
    ['parseQuery', 'get'].map((name) => bundledWith(name)('data/paths/path-parser')),
    [false, true],
  );
});

test.run();
