import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';

/** The last release. The benchmark and the release check both read it here. */
export const RELEASED_COMMIT = '8d93155';

const root = join(import.meta.dirname, '..');

/** Writes the files of a commit from this repository's history to a folder, and gives that. */
export function sourceOfCommit(commit) {
  const folder = join(root, 'build', `release-${commit}`);
  mkdirSync(folder, { recursive: true });
  const archive = execFileSync('git', ['archive', commit], { cwd: root, maxBuffer: 2 ** 28 });
  execFileSync('tar', ['-x'], { cwd: folder, input: archive });
  return folder;
}

function buildCommit(commit) {
  const folder = sourceOfCommit(commit);
  // Rollup writes this file last, so a build that was cut short is made again.
  if (!existsSync(join(folder, 'dist/cjs/index.mjs'))) {
    execFileSync('npm', ['run', '-s', 'build'], { cwd: folder });
  }
  return folder;
}

/** All the exports of the package that is built in a folder. */
export async function libraryIn(folder) {
  const entries = ['index', 'config/index', 'php/index'].map((name) => join(folder, `dist/cjs/${name}.mjs`));
  return Object.assign({}, ...(await Promise.all(entries.map((entry) => import(entry)))));
}

/** RELEASE names another commit to compare with. */
export const buildRelease = () => buildCommit(process.env.RELEASE ?? RELEASED_COMMIT);

/** Today's build. COMMIT names an earlier one to check in its place. */
export const libraryToCheck = () => libraryIn(process.env.COMMIT ? buildCommit(process.env.COMMIT) : root);
