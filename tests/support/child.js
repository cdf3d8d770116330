import { execFileSync } from 'node:child_process';

/**
 * Runs a function in a new Node with `gc` and a 512 MB heap. It is given the package, and returns JSON data.
 * `prepare` runs before the package is loaded.
 */
export function inChild(task, prepare = () => {}) {
  const script = `(${prepare})(); console.log(JSON.stringify(await (${task})(await import('nestbox'))))`;
  const flags = ['--expose-gc', '--max-old-space-size=512', '--input-type=module', '--eval', script];
  // Coverage counters would make the child many times slower.
  const env = { NODE_V8_COVERAGE: '' };
  return JSON.parse(
    execFileSync(process.execPath, flags, { encoding: 'utf8', env, cwd: import.meta.dirname }),
  );
}
