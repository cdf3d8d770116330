import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { printHead, printRow, verdict } from '../timing.js';

const IMPORTS = [
  ['`readonly` alone', "export { readonly } from '../dist/esm/index.js'", 8.15],
  ['`frozen` with `update`', "export { frozen, update } from '../dist/esm/index.js'", 13],
  ['`ReadOnlyMap` alone', "export { ReadOnlyMap } from '../dist/esm/index.js'", 24.71],
  ['`parseQuery` alone', "export { parseQuery } from '../dist/esm/index.js'"],
  ['`get` alone', "export { get } from '../dist/esm/index.js'"],
  ['all of `nestbox`', "export * from '../dist/esm/index.js'"],
  ['all of `nestbox/config`', "export * from '../dist/esm/config/index.js'"],
  ['all of `nestbox/php`', "export * from '../dist/esm/php/index.js'"],
];

printHead('Import', 'Minified', 'Gzipped', 'Aim');
for (const [name, contents, aim] of IMPORTS) {
  const stdin = { contents, resolveDir: `${import.meta.dirname}/..` };
  const [{ contents: bundle }] = buildSync({
    stdin,
    bundle: true,
    minify: true,
    external: ['node:*'],
    format: 'esm',
    write: false,
  }).outputFiles;
  const [minified, gzipped] = [bundle.length / 1000, gzipSync(bundle, { level: 9 }).length / 1000];
  printRow(
    name,
    `${minified.toFixed(1)} kB`,
    `${gzipped.toFixed(1)} kB`,
    aim ? `${aim} kB: ${verdict(gzipped <= aim)}` : 'none',
  );
}
