// Fails when a bundle is larger than its recorded size. RECORD=1 writes the present sizes to sizes.json.
import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { printHead, printRow, verdict } from '../timing.js';

const RECORDS = new URL('../sizes.json', import.meta.url);

// What is imported, from which entry point, and the target in kB.
const IMPORTS = [
  ['get', ''],
  ['ensure', '', 5],
  ['set', ''],
  ['readonly', ''],
  ['frozen, update', ''],
  ['parseQuery', ''],
  ['RecursiveArrayAccess', ''],
  ['ReadOnlyMap', ''],
  ['bagOf', ''],
  ['*', ''],
  ['*', '/config'],
  ['*', '/php'],
];

function bundleOf(names, entry) {
  const contents = `export ${names === '*' ? names : `{ ${names} }`} from '../dist/esm${entry}/index.js'`;
  const stdin = { contents, resolveDir: `${import.meta.dirname}/..` };
  return buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false }).outputFiles[0]
    .contents;
}

const recorded = JSON.parse(readFileSync(RECORDS, 'utf8'));
printHead('Import', 'Gzipped', 'Recorded', 'Target');
for (const [names, entry, target] of IMPORTS) {
  const name = `${names} from nestbox${entry}`;
  const size = gzipSync(bundleOf(names, entry), { level: 9 }).length / 1000;
  // Rounded up, since versions of zlib differ by a few bytes.
  if (process.env.RECORD) recorded[name] = Math.ceil(size * 10 + 0.2) / 10;
  const hasGrown = !(size <= recorded[name]);
  if (hasGrown) process.exitCode = 1;
  const aim = target ? `${target} kB: ${verdict(size <= target)}` : 'none';
  printRow(name, `${size.toFixed(2)} kB`, `${recorded[name]} kB${hasGrown ? ': **exceeded**' : ''}`, aim);
}
if (process.env.RECORD) writeFileSync(RECORDS, `${JSON.stringify(recorded, null, 2)}\n`);
