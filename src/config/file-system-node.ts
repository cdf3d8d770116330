import type { FileSystem } from './file-system.js';
import { readFileSync } from 'node:fs';

/** The build for Node has this in place of `file-system.ts`, so that mocks of `fs` and Node 21 to 22.2 work too. */
export function fileSystem(): FileSystem {
  return { readFileSync };
}
