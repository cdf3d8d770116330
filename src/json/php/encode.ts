import type { Export } from '../../data/copies/budget.js';
import { Walk } from '../../data/copies/walk.js';
import { LimitError } from '../../internal/errors.js';
import { kindOf } from '../../internal/kinds/kinds.js';
import { isRawJson } from '../../internal/kinds/plain-handles.js';
import { isStackOverflow } from '../../internal/limits.js';
import { isObject, type Method, methodOf } from '../../internal/objects.js';
import { isContainerRoot, unwrap } from '../../internal/proxies/unwrap.js';
import { TextBuilder } from '../../internal/text-builder.js';
import { UNCONVERTED } from '../forms.js';
import { Failure, report } from './failure.js';
import { fitsInt64, formatFloat, formatNumericString, isFloat } from './numbers.js';
import { type PhpArray, toPhpArray } from './php-array.js';
import { quote } from './strings.js';
import * as Code from './error-codes.js';
import * as Flag from './flags.js';

function serializerOf(value: object): Method | undefined {
  // A container's subclass may have one. In a bag, any other name reads as a placeholder.
  const holder = isContainerRoot(value) ? Object.getPrototypeOf(value) : (unwrap(value) as object);
  const toJSON = methodOf(holder, 'toJSON');
  // PHP has its own way to write a Map, so a container must not convert it.
  const forContainer = toJSON && isContainerRoot(value) ? () => toJSON.call(value, UNCONVERTED) : toJSON;
  return methodOf(holder, 'jsonSerialize') ?? forContainer;
}

const PHP_EXPORT: Export = {
  formOf: (source) => serializerOf(source)?.call(source) ?? source,
  output: 'json',
};

class Encoder {
  private readonly text = new TextBuilder();
  private readonly walk = new Walk('encode', { maxDepth: Infinity }, PHP_EXPORT);
  error = Code.JSON_ERROR_NONE;
  private depth = 0;

  constructor(
    private readonly flags: number,
    private readonly maxDepth: number,
  ) {}

  run(value: unknown): string {
    return this.walk.run(value, () => {
      this.write(value, '');
      return this.text.toString();
    });
  }

  private write(value: unknown, name: string): void {
    const source = unwrap(value);
    if (isFloat(source)) return this.writeFloat(source.value);
    if (!isObject(source)) return this.writeScalar(source);
    if (isRawJson(source)) return this.text.add(source.rawJSON);
    if (this.walk.levelOf(source)) return this.fail(Code.JSON_ERROR_RECURSION, 'null');
    const serialize = serializerOf(value as object);
    const serialized =
      serialize === undefined ? source : serialize.call(isContainerRoot(value) ? value : source);
    const kind = unwrap(serialized) === source ? kindOf(source) : undefined;
    const array = kind === undefined || kind === 'boxed' ? undefined : toPhpArray(source, kind);
    this.walk.enter(source, name, array?.values.length);
    if (kind === undefined) this.write(serialized, name);
    else if (kind === 'boxed') this.writeScalar(source.valueOf());
    else this.writeArray(array);
    this.walk.leave();
  }

  /** Stops, or under `JSON_PARTIAL_OUTPUT_ON_ERROR` writes the substitute and goes on. */
  private fail(code: number, substitute: string): void {
    if (!(this.flags & Flag.JSON_PARTIAL_OUTPUT_ON_ERROR)) throw new Failure(code);
    this.note(code, substitute);
  }

  /** For the errors that PHP reads on after in any case, so that a later one takes their place. */
  private note(code: number, substitute: string): void {
    this.error = code;
    this.text.add(substitute);
  }

  private writeScalar(value: unknown): void {
    if (typeof value === 'string') {
      const checksNumbers = this.flags & Flag.JSON_NUMERIC_CHECK;
      const text =
        (checksNumbers ? formatNumericString(value, this.flags) : undefined) ?? quote(value, this.flags);
      if (text === undefined) this.fail(Code.JSON_ERROR_UTF8, 'null');
      else this.text.add(text);
    } else if (typeof value === 'number' || typeof value === 'bigint') {
      const isInt =
        typeof value === 'bigint' ? fitsInt64(value) : Number.isSafeInteger(value) && !Object.is(value, -0);
      if (isInt) this.text.add(String(value));
      else this.writeFloat(Number(value));
    } else if (typeof value === 'function' || typeof value === 'symbol') {
      this.fail(Code.JSON_ERROR_UNSUPPORTED_TYPE, 'null');
    } else {
      this.text.add(String(value ?? null));
    }
  }

  private writeFloat(value: number): void {
    if (Number.isFinite(value)) this.text.add(formatFloat(value, this.flags));
    else this.note(Code.JSON_ERROR_INF_OR_NAN, '0');
  }

  private writeName(name: string): void {
    const quoted = quote(name, this.flags);
    if (quoted === undefined) this.note(Code.JSON_ERROR_UTF8, '""');
    else this.text.add(quoted);
    this.text.add(this.flags & Flag.JSON_PRETTY_PRINT ? ': ' : ':');
  }

  private writeArray(array: PhpArray | undefined): void {
    if (array === undefined) return this.fail(Code.JSON_ERROR_UNSUPPORTED_TYPE, 'null');
    const { names, values } = array;
    const isList = names === undefined && !(this.flags & Flag.JSON_FORCE_OBJECT);

    this.text.add(isList ? '[' : '{');
    this.depth++;
    for (let index = 0; index < values.length; index++) {
      const name = names?.[index] ?? String(index);
      const start = (index > 0 ? ',' : '') + this.lineBreak();
      if (start !== '') this.text.add(start);
      if (!isList) this.writeName(name);
      this.write(values[index], name);
    }
    // PHP checks the depth on the way out, so an error further in comes first.
    if (this.depth > this.maxDepth) this.fail(Code.JSON_ERROR_DEPTH, '');
    this.depth--;
    this.text.add((values.length > 0 ? this.lineBreak() : '') + (isList ? ']' : '}'));
  }

  private lineBreak(): string {
    return this.flags & Flag.JSON_PRETTY_PRINT ? `\n${'    '.repeat(this.depth)}` : '';
  }
}

/**
 * PHP's `json_encode`, byte for byte. On failure it returns `false` and sets the last error. With `JSON_THROW_ON_ERROR`
 * it throws instead.
 *
 * @example
 * jsonEncode({ url: 'a/é', rate: 0.00001 }); // => '{"url":"a\\/\\u00e9","rate":1.0e-5}'
 */
export function jsonEncode(value: unknown, flags = 0, depth = 512): string | false {
  const encoder = new Encoder(flags, depth);
  const isPartial = (flags & Flag.JSON_PARTIAL_OUTPUT_ON_ERROR) !== 0;
  let text: string | false = false;
  try {
    text = encoder.run(value);
  } catch (error) {
    const isTooDeep = error instanceof LimitError && isStackOverflow(error.cause);
    if (!isTooDeep && !(error instanceof Failure)) throw error;
    encoder.error = error instanceof Failure ? error.code : Code.JSON_ERROR_DEPTH;
  }
  report(encoder.error, isPartial ? flags & ~Flag.JSON_THROW_ON_ERROR : flags);
  return encoder.error === Code.JSON_ERROR_NONE || isPartial ? text : false;
}
