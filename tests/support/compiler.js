import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '../..');

/** Runs TypeScript on a project. Gives its exit status and what it printed. */
export function compile(project) {
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  const { status, stdout, stderr } = spawnSync(process.execPath, [tsc, '--project', project], {
    encoding: 'utf8',
  });
  return { status, report: stdout + stderr };
}
