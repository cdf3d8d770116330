import { tagOf } from './objects.js';

/** The bytes of a typed array, DataView or buffer, sharing its memory. One whose buffer was detached has none. */
export function bytesOf(binary: object): Uint8Array {
  try {
    if (!ArrayBuffer.isView(binary)) return new Uint8Array(binary as ArrayBuffer);
    return new Uint8Array(binary.buffer, binary.byteOffset, binary.byteLength);
  } catch {
    return new Uint8Array();
  }
}

type ViewClass = new (buffer: ArrayBufferLike, offset: number, length: number) => object;

/** A typed array or DataView like `view`, over another buffer. */
export function viewLike(view: ArrayBufferView, buffer: ArrayBufferLike, offset: number): object {
  const View: ViewClass = Reflect.get(globalThis, tagOf(view));
  return new View(buffer, offset, (view as Uint8Array).length ?? bytesOf(view).length);
}

/** A copy with a buffer of its own, which holds nothing more. */
export function copyBytes(binary: object): object {
  if (ArrayBuffer.isView(binary)) {
    const view = viewLike(binary, bytesOf(binary).slice().buffer, 0);
    return Object.setPrototypeOf(view, Object.getPrototypeOf(binary));
  }
  // Not `slice`, which fails on an empty SharedArrayBuffer.
  const copy: object = new (Reflect.get(globalThis, tagOf(binary)))((binary as ArrayBuffer).byteLength);
  bytesOf(copy).set(bytesOf(binary));
  return copy;
}

export function isBinary(source: object): boolean {
  return ArrayBuffer.isView(source) || /^(Shared)?ArrayBuffer$/.test(tagOf(source));
}

export function isFloatArray(binary: object): binary is Float64Array {
  return tagOf(binary).startsWith('Float');
}
