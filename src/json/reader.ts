import type { Key } from '../internal/objects.js';
import type { Fault } from './diagnosis.js';
import { type Dialect, Scanner, type Token } from './scanner.js';

/** An array or object that is still open. */
interface Frame {
  readonly holder: object;
  readonly closer: ']' | '}';
  /** The name or index of the member being read. */
  key: Key | undefined;
}

/** The one JSON reader of our own. It keeps a list of open brackets, so no depth overflows the stack. */
export class Reader {
  private readonly scanner: Scanner;
  private readonly frames: Frame[] = [];

  constructor(
    text: string,
    private readonly dialect: Dialect,
  ) {
    this.scanner = new Scanner(text, dialect);
  }

  /** The path to where reading has got to. */
  path(): Key[] {
    return this.frames.flatMap(({ key }) => key ?? []);
  }

  read(): unknown {
    const { scanner, frames } = this;
    let token: Token | undefined = scanner.next();
    for (;;) {
      // `token` starts a value, or is undefined when the innermost bracket has just closed.
      if (token === '[' || token === '{') {
        token = this.open(token);
        continue;
      }
      if (token !== undefined && token !== 'string' && token !== 'scalar') this.fail('expected a value');
      const value = token === undefined ? frames.pop()!.holder : scanner.value;
      const frame = frames.at(-1);
      if (frame === undefined) return scanner.next() === 'end' ? value : this.fail('expected the end');
      token = this.add(frame, value);
    }
  }

  private open(bracket: '[' | '{'): Token | undefined {
    if (this.frames.length >= this.dialect.maxDepth) this.fail('depth');
    const isArray = bracket === '[';
    const holder = isArray ? [] : this.dialect.createObject();
    const frame: Frame = { holder, closer: isArray ? ']' : '}', key: undefined };
    this.frames.push(frame);
    const token = this.scanner.next();
    return this.closes(frame, token) ? undefined : this.startMember(frame, token);
  }

  private add(frame: Frame, value: unknown): Token | undefined {
    if (frame.closer === ']') (frame.holder as unknown[]).push(value);
    else this.dialect.addMember(frame.holder, frame.key as string, value);
    frame.key = undefined;

    const separator = this.scanner.next();
    if (this.closes(frame, separator)) return undefined;
    if (separator !== ',') this.fail('expected a comma');
    const comma = this.scanner.start;
    const token = this.scanner.next();
    if (token !== frame.closer) return this.startMember(frame, token);
    return this.dialect.allowsComments ? undefined : this.dialect.fail('trailing comma', comma);
  }

  private closes(frame: Frame, token: Token): boolean {
    if (token !== ']' && token !== '}') return false;
    return token === frame.closer || this.fail('wrong bracket');
  }

  /** Reads an object member's name and colon, and gives the first token of the value. */
  private startMember(frame: Frame, token: Token): Token {
    if (Array.isArray(frame.holder)) {
      frame.key = frame.holder.length;
      return token;
    }
    if (token !== 'string') this.fail('expected a name');
    const name = this.scanner.value as string;
    if (this.dialect.isRepeated?.(frame.holder, name)) this.fail('repeated key');
    if (this.scanner.next() !== ':') this.fail('expected a colon');
    frame.key = name;
    return this.scanner.next();
  }

  private fail(fault: Fault): never {
    return this.dialect.fail(fault, this.scanner.start);
  }
}
