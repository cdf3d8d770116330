/** The bytes of a typed array, DataView or buffer, sharing its memory. */
export function bytesOf(binary: object): Uint8Array {
  if (!ArrayBuffer.isView(binary)) return new Uint8Array(binary as ArrayBuffer);
  return new Uint8Array(binary.buffer, binary.byteOffset, binary.byteLength);
}
