// Prints the figures of docs/performance.md, beside the project's targets. A full run also draws its chart.
// Usage: node run.js [group...]
// ROUNDS sets the number of rounds, and ONLY picks the rows of a group of contests by a part of their name.
// WARM=1 leaves out the garbage collection before each round.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { chartOf } from './chart.js';

const GROUPS = [
  'everyday',
  'reads',
  'json',
  'exports',
  'copies',
  'trees',
  'updates',
  'values',
  'collections',
  'convert',
  'input',
  'paths',
  'release',
  'growth',
  'memory',
  'types',
  'size',
  'safety',
];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : GROUPS;
if (!chosen.every((group) => GROUPS.includes(group))) {
  console.error(`The groups are: ${GROUPS.join(', ')}`);
  process.exit(1);
}

const { packages } = JSON.parse(readFileSync(`${import.meta.dirname}/package-lock.json`, 'utf8'));
const versions = Object.keys(packages[''].devDependencies).map(
  (name) => `${name} ${packages[`node_modules/${name}`].version}`,
);
console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}; ${versions.join(', ')}.`);

const RESULTS = `${import.meta.dirname}/../build/bench-results.ndjson`;
writeFileSync(RESULTS, '');

// A process for each group, so that one's garbage and compiled code do not weigh on the next.
for (const group of chosen) {
  // A round of small calls is over before V8 has compiled the code again.
  const env = { ...process.env, NODE_ENV: 'production', RESULTS, ...(group === 'everyday' && { WARM: '1' }) };
  execFileSync(process.execPath, ['--expose-gc', `${import.meta.dirname}/groups/${group}.js`], {
    env,
    stdio: 'inherit',
  });
}

const results = readFileSync(RESULTS, 'utf8').split('\n').filter(Boolean);
const chart = chartOf(results.map((line) => JSON.parse(line)));
if (chart !== undefined) writeFileSync(`${import.meta.dirname}/../docs/speed.svg`, chart);
