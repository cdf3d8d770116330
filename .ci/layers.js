// Fails if a folder of src imports from its own row of the drawing in docs/architecture.md, or from a row above it.
// It checks the project in the current folder.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';

/** The folders in each row, top row first. */
const rows = readFileSync('docs/architecture.md', 'utf8')
  .split('\n')
  .filter((line) => line.startsWith('    │'))
  .map((line) => line.match(/(?<=│ )\w+/g));
const rowOf = (folder) => rows.findIndex((row) => row.includes(folder));
const folderOf = (file) => file.split(sep)[0];

function faultsIn(file) {
  const from = folderOf(file);
  if (rowOf(from) < 0) return [`the drawing has no folder ${from}`];
  const imported = readFileSync(join('src', file), 'utf8').matchAll(
    /(?:from |import ?\(?)'((?:\.|nestbox)[^']*)'/g,
  );
  return Array.from(imported).flatMap(([, path]) => {
    const to = path.startsWith('.') ? folderOf(join(dirname(file), path)) : path;
    return to === from || rowOf(to) > rowOf(from) ? [] : [`${from} may not import ${path}`];
  });
}

// The files at the top of src only export.
for (const file of readdirSync('src', { recursive: true }).filter(
  (name) => name.endsWith('.ts') && name.includes(sep),
)) {
  for (const fault of faultsIn(file)) {
    console.error(`${join('src', file)}: ${fault}`);
    process.exitCode = 1;
  }
}
