import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';

// tsc has compiled src/ to build/js/ and written the types to dist/types/.
const SOURCES = { index: 'index', 'config/index': 'config/index', 'php/index': 'json/php/index' };
const input = Object.fromEntries(
  Object.entries(SOURCES).map(([name, source]) => [name, `build/js/${source}.js`]),
);

/** Hands tsc's source maps to rollup, so that the final ones lead to src/. */
const compilerMaps = {
  name: 'compiler-maps',
  load: (id) => ({ code: readFileSync(id, 'utf8'), map: readFileSync(`${id}.map`, 'utf8') }),
};

/**
 * Node gets the CommonJS build for `import` too, through a thin wrapper. Two copies would not know each other's
 * views. The types are likewise one CommonJS set, with a wrapper for `import`.
 *
 * Node scans the text of an imported CommonJS file for its exports, which is slow. So the wrapper imports a file of one
 * line, which requires the real one. Unlike `createRequire`, that is something every bundler can follow.
 */
const importWrappers = {
  name: 'import-wrappers',
  writeBundle(_options, bundle) {
    writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');
    for (const { name, exports } of Object.values(bundle).filter((chunk) => chunk.isEntry)) {
      const wrapper = `import { all } from './all.cjs';\nexport const { ${exports.join(', ')} } = all;\n`;
      writeFileSync(`dist/cjs/${name}.mjs`, wrapper);
      writeFileSync(`dist/cjs/${dirname(name)}/all.cjs`, "exports.all = require('./index.cjs');\n");
      writeFileSync(`dist/types/${SOURCES[name]}.d.mts`, "export * from './index.js';\n");
    }
  },
};

/** The build for Node imports `node:fs`. The other one must not, since it also goes into browsers and Workers. */
const nodeFileSystem = {
  name: 'node-file-system',
  resolveId: (id) => (id === './file-system.js' ? resolve('build/js/config/file-system-node.js') : null),
};

function onwarn(warning) {
  // An import cycle is one of these.
  throw new Error(warning.message);
}

export default [
  {
    input,
    plugins: [compilerMaps],
    onwarn,
    // As package.json says. Otherwise rollup adds bare imports, about which other bundlers warn.
    treeshake: { moduleSideEffects: false },
    // One file for each module, so that a bundler drops what is not imported.
    output: { dir: 'dist/esm', format: 'es', preserveModules: true, sourcemap: true },
  },
  {
    input,
    external: /^node:/,
    plugins: [nodeFileSystem, compilerMaps],
    onwarn,
    output: {
      dir: 'dist/cjs',
      format: 'cjs',
      entryFileNames: '[name].cjs',
      chunkFileNames: '[name].cjs',
      // One file for all that the entry points share, so that no hot call crosses files.
      manualChunks: (id) => (/build.js.(config|json.php|index\.js)/.test(id) ? undefined : 'shared'),
      sourcemap: true,
      plugins: [importWrappers],
    },
  },
];
