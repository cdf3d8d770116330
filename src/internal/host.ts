import type { Dictionary } from './objects.js';

// What the host may have. Nothing here is imported, so that a bundle for a browser or a Worker needs no Node module.

interface Process {
  readonly env?: object;
  readonly versions?: { readonly node?: string };
  getBuiltinModule?(name: string): Dictionary | undefined;
}

// Bundlers replace the words `process.env` with an empty object. They leave this spelling alone.
export const hostProcess = (): Process | undefined => Reflect.get(globalThis, 'process');

/** One of Node's own modules. Bun and Deno have them too, also in a bundle. */
export const nodeModule = (name: string): Dictionary | undefined =>
  hostProcess()?.getBuiltinModule?.(`node:${name}`);
