// All that this folder uses of Node. Its own types would let the other folders use it by mistake.

declare module 'node:fs' {
  export function readFileSync(path: unknown): Uint8Array;
}
