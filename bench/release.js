import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';

// The last release, built from this repository's history. RELEASE names another commit.
const commit = process.env.RELEASE ?? '73e1429';
const root = join(import.meta.dirname, '..');
const folder = join(root, 'build', `release-${commit}`);

if (!existsSync(join(folder, 'dist'))) {
  mkdirSync(folder, { recursive: true });
  const archive = execFileSync('git', ['archive', commit], { cwd: root, maxBuffer: 2 ** 28 });
  execFileSync('tar', ['-x'], { cwd: folder, input: archive });
  execFileSync('npm', ['run', '-s', 'build'], { cwd: folder });
}

export { folder as releaseFolder };

export const released = {
  ...(await import(join(folder, 'dist/cjs/index.mjs'))),
  ...(await import(join(folder, 'dist/cjs/config/index.mjs'))),
};
