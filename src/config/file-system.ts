import { nodeModule } from '../internal/host.js';

export type FileSystem = { readFileSync(path: unknown): Uint8Array };

export const fileSystem = (): FileSystem | undefined => nodeModule('fs') as FileSystem | undefined;
