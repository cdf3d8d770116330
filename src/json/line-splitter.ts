import { LimitError } from '../core/errors.js';
import {
  asBytes,
  decodePrefix,
  detectEncoding,
  type Encoding,
  encodingError,
  withoutByteOrderMark,
} from './decode.js';
import { openBrackets } from './scanner.js';

const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array();
const BYTES_TO_DETECT = 4;

/** How many bytes at the end belong to a character that the next chunk completes. */
function unfinishedBytes(bytes: Uint8Array, encoding: Encoding): number {
  if (encoding !== 'utf-8') {
    const odd = bytes.length % 2;
    const highByte = bytes[bytes.length - odd - (encoding === 'utf-16le' ? 1 : 2)] ?? 0;
    return highByte >= 0xd8 && highByte <= 0xdb ? odd + 2 : odd;
  }
  for (let count = 1; count <= 3; count++) {
    const byte = bytes[bytes.length - count] ?? 0;
    if (byte < 0x80) return 0;
    if (byte >= 0xc0) return count < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? count : 0;
  }
  return 0;
}

/** Cuts chunks of text or bytes into lines. It holds one unfinished line and nothing more. */
export class LineSplitter {
  /** The number of the line given out last. */
  line = 0;
  private pending = '';
  /** The brackets that are open in the pending line, but for its unscanned end. */
  private depth = 0;
  private unscanned = '';
  /** Whether the last chunk ended in a CR, whose LF may start the next. */
  private skipsLineFeed = false;
  private heldBytes = NO_BYTES;
  private encoding: Encoding | undefined;

  constructor(private readonly maxLineLength: number) {}

  *push(chunk: unknown): Generator<string> {
    if (typeof chunk === 'string') return yield* this.split(chunk);
    let bytes = asBytes(chunk);
    if (this.heldBytes.length > 0) {
      const joined = new Uint8Array(this.heldBytes.length + bytes.length);
      joined.set(this.heldBytes);
      joined.set(bytes, this.heldBytes.length);
      bytes = joined;
    }
    if (bytes.length >= BYTES_TO_DETECT) this.encoding ??= detectEncoding(bytes);
    const end = this.encoding === undefined ? 0 : bytes.length - unfinishedBytes(bytes, this.encoding);
    // A copy, since a source may use its buffer again.
    this.heldBytes = bytes.slice(end);
    if (end > 0) yield* this.decode(bytes.subarray(0, end));
  }

  *end(): Generator<string> {
    if (this.heldBytes.length > 0) yield* this.decode(this.heldBytes);
    if (this.pending !== '') yield this.takeLine();
  }

  /** The lines before an invalid byte are good, and are given out first. */
  private *decode(bytes: Uint8Array): Generator<string> {
    this.encoding ??= detectEncoding(bytes);
    const { encoding } = this;
    const { text, isWhole } = decodePrefix(bytes, encoding);
    yield* this.split(text);
    if (isWhole) return;
    const column = withoutByteOrderMark(this.pending).length + 1;
    throw encodingError(encoding, { line: this.line + 1, column });
  }

  /** A CR alone ends a line too, but for one inside a record, where it is white space. */
  private *split(text: string): Generator<string> {
    let start = this.skipsLineFeed && text[0] === '\n' ? 1 : 0;
    if (text !== '') this.skipsLineFeed = false;
    let feed = text.indexOf('\n', start);
    let back = text.indexOf('\r', start);
    while (feed >= 0 || back >= 0) {
      const isAlone = back >= 0 && (feed < 0 || back + 1 < feed);
      const end = isAlone ? back : feed;
      this.extend(text.slice(start, end));
      start = end + 1;
      if (back >= 0 && back < start) back = text.indexOf('\r', start);
      if (!isAlone) feed = text.indexOf('\n', start);
      if (isAlone && this.isInsideRecord()) {
        this.extend('\r');
      } else {
        this.skipsLineFeed = isAlone && start === text.length;
        yield this.takeLine();
      }
    }
    this.extend(text.slice(start));
  }

  private isInsideRecord(): boolean {
    this.depth += openBrackets(this.unscanned);
    this.unscanned = '';
    return this.depth > 0;
  }

  private extend(part: string): void {
    if (this.pending.length + part.length > this.maxLineLength) {
      const reason = `line ${this.line + 1} is longer than ${this.maxLineLength} characters; split it, or raise maxLineLength`;
      throw new LimitError('parse', [], reason);
    }
    this.pending += part;
    this.unscanned += part;
  }

  // Files that were joined end to end have a byte-order mark on later lines too.
  private takeLine(): string {
    const line = withoutByteOrderMark(this.pending.endsWith('\r') ? this.pending.slice(0, -1) : this.pending);
    this.pending = this.unscanned = '';
    this.depth = 0;
    this.line++;
    return line;
  }
}
