// What the host may have. Nothing here is imported, so that a bundle for a browser or a Worker needs no Node module.

interface Process {
  readonly env?: object;
  readonly versions?: { readonly node?: string };
  getBuiltinModule?(name: string): unknown;
}

export type FileSystem = { readFileSync(path: unknown): Uint8Array };

// Read by a key, since bundlers replace the words `process.env` with an empty object.
export const hostProcess = (): Process | undefined => Reflect.get(globalThis, 'process');
