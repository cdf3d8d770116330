import { LimitError } from '../internal/errors.js';
import { asBytes, decodeBytes, utf8Decoder, withoutByteOrderMark } from './decode.js';
import { openBrackets } from './scanner.js';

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
  private readonly decoder = utf8Decoder();

  constructor(private readonly maxLineLength: number) {}

  push(chunk: unknown): Generator<string> {
    const isText = typeof chunk === 'string';
    return this.split(isText ? chunk : decodeBytes(this.decoder, asBytes(chunk), this.line + 1, true));
  }

  *end(): Generator<string> {
    // This fails if the last character was cut short.
    decodeBytes(this.decoder, new Uint8Array(), this.line + 1);
    if (this.pending !== '') yield this.takeLine();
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
