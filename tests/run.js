// Runs the test files side by side, in one process for each core. Usage: node tests/run.js [slow]
import { spawn } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { stripVTControlCharacters } from 'node:util';
import { run } from 'uvu/run';

function filesFor(wantsSlow) {
  const folders = readdirSync(import.meta.dirname).filter(
    (name) => name !== 'ecosystem' && !name.includes('.'),
  );
  return folders
    .flatMap((folder) =>
      readdirSync(join(import.meta.dirname, folder), { recursive: true }).map((file) => join(folder, file)),
    )
    .filter((file) => file.endsWith('.test.js') && file.includes('.slow.') === wantsSlow)
    .toSorted();
}

/** Runs some files in a child, and prints its report in one piece. */
async function runShare(files) {
  const child = spawn(process.execPath, [import.meta.filename, 'share', ...files], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [report, status] = await Promise.all([
    text(child.stdout),
    new Promise((resolve) => child.on('close', resolve)),
  ]);
  process.stdout.write(report);
  const count = (label) =>
    Number(new RegExp(`${label}: +(\\d+)`).exec(stripVTControlCharacters(report))?.[1] ?? 0);
  const passed = count('Passed');
  // A child that crashed has no totals.
  return { passed, failed: Math.max(count('Total') - passed, status === 0 && passed > 0 ? 0 : 1) };
}

const [mode, ...given] = process.argv.slice(2);
if (mode === 'share') {
  await run(
    given.map((name) => ({ name, file: join(import.meta.dirname, name) })),
    {},
  );
} else {
  const files = filesFor(mode === 'slow');
  const cores = Math.min(availableParallelism(), files.length);
  const shares = Array.from({ length: cores }, (_, core) =>
    files.filter((_, index) => index % cores === core),
  );
  const results = await Promise.all(shares.map(runShare));
  const total = (key) => results.reduce((sum, result) => sum + result[key], 0);
  console.log(`${total('passed')} passed, ${total('failed')} failed`);
  if (total('failed') > 0) process.exitCode = 1;
}
