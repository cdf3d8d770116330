import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '../..');

/** Runs the TypeScript that is installed in `home` on a project. Gives its exit status and what it printed. */
export function compile(project, home = ROOT) {
  const tsc = join(home, 'node_modules/typescript/bin/tsc');
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [tsc, '--pretty', 'false', '--project', project],
    {
      encoding: 'utf8',
    },
  );
  return { status, report: stdout + stderr };
}
