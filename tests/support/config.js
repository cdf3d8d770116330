import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from 'nestbox';
import { env, loadConfig } from 'nestbox/config';
import { throws } from './assert.js';

export const folder = mkdtempSync(join(tmpdir(), 'nestbox-'));
process.once('exit', () => rmSync(folder, { recursive: true }));

/** Writes a file, and gives its path. */
export function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

export const fromEnv = (from, options, envOptions) =>
  loadConfig({ ...options, layers: [env('APP', { from, ...envOptions })] });

export const issuesOf = (action) => throws(action, InputError, { code: 'NESTBOX_INPUT' }).issues;

/** Each issue as `origin path`. */
export const placesOf = (action) =>
  issuesOf(action).map(({ origin, path }) => `${origin} ${path.join('.')}`.trim());
