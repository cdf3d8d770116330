import { bytesOf, copyBytes, viewLike } from '../../internal/bytes.js';
import { withPrototypeOf } from '../../internal/kinds/shallow-copy.js';
import { remember } from '../../internal/objects.js';

/**
 * Copies binary values so that those which share memory still do. A lone window on a large buffer, as Node's
 * pooled Buffers are, gets only its own bytes. Whether it is alone shows only at the end, so then the copy may
 * have to be made again.
 */
export class Buffers {
  /** The values that were met, by their buffer. */
  private readonly windows = new Map<object, object[]>();
  /** The copies of the buffers that are copied whole, once they are made. */
  private whole = new Map<object, object | undefined>();

  copy(binary: object): object {
    const { buffer, byteLength, byteOffset } = bytesOf(binary);
    remember(this.windows, buffer, () => []).push(binary);
    if (byteLength < buffer.byteLength && !this.whole.has(buffer)) return copyBytes(binary);
    const copy = remember(this.whole, buffer, () => copyBytes(buffer)) as ArrayBuffer;
    return ArrayBuffer.isView(binary) ? withPrototypeOf(binary, viewLike(binary, copy, byteOffset)) : copy;
  }

  /** Tells whether a window was cut off from a buffer that it shares, and prepares for a second copy if so. */
  regroup(): boolean {
    if (this.windows.size === 0) return false;
    const shared = [...this.windows].filter(([, values]) => areLinked(values));
    const isCut = shared.some(([buffer, [first]]) => bytesOf(first!).length < bytesOf(buffer).length);
    if (isCut) this.whole = new Map(shared.map(([buffer]) => [buffer, undefined]));
    return isCut;
  }
}

/** Node's Buffers lie side by side in a pool by chance, so they count only where they overlap. */
function areLinked(values: object[]): boolean {
  if (!values.every((value) => 'readUInt8' in value)) return values.length > 1;
  const windows = values.map(bytesOf).sort((first, second) => first.byteOffset - second.byteOffset);
  return windows.some(
    ({ byteOffset, length }, index) => byteOffset + length > (windows[index + 1]?.byteOffset ?? Infinity),
  );
}
