import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '..');

export const tool = (name) => join(import.meta.dirname, 'node_modules/.bin', name);

/** Runs a program and gives what it printed. A failure throws with all of its output. */
export function run(program, args, cwd = ROOT) {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    timeout: 300_000,
  });
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed\n${error ?? stdout + stderr}`);
  return stdout;
}

/** An empty folder outside the checkout, which is removed at exit. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'nestbox-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}
