import { attempt } from '../internal/calls.js';
import { nodeModule } from '../internal/host.js';
import type { FileSystem } from './file-system.js';

declare const require: (name: string) => FileSystem;

/**
 * The build for Node has this in place of `file-system.ts`, so that mocks of `fs` and Node 21 to 22.2 work too.
 * `require` fails where a bundler has put that build into an ES module.
 */
export function fileSystem(): FileSystem | undefined {
  return attempt(() => require('node:fs')) ?? (nodeModule('fs') as FileSystem | undefined);
}
