import { type FileSystem, hostProcess } from './host.js';

/** Node, Bun and Deno have one, also in a bundle. */
export function fileSystem(): FileSystem | undefined {
  return hostProcess()?.getBuiltinModule?.('node:fs') as FileSystem | undefined;
}
