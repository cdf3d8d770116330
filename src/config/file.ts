import { readFileSync } from 'node:fs';
import { CycleError, JsonError, LimitError } from '../core/errors.js';
import { type Dictionary, tagOf } from '../core/objects.js';
import { describeType } from '../input/intake.js';
import { decodeText } from '../json/decode.js';
import { parse } from '../json/parse.js';
import { isBlank } from '../json/scanner.js';
import { get } from '../paths/access.js';
import { isRecord } from '../values/records.js';
import { ConfigLayer, type Draft, reasonOf } from './draft.js';

/**
 * Options of `file`.
 *
 * @example
 * const options: FileOptions = { optional: true };
 * loadConfig({ defaults: { port: 80 }, layers: [file('absent.json', options)] }).port; // => 80
 */
export interface FileOptions {
  /** Whether the file may be missing. */
  optional?: boolean;
  /** Reads another format than JSON from the decoded text. */
  parse?: (text: string) => unknown;
}

const READ_FAILURES: Record<string, string | undefined> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'there is no permission to read it',
};

class FileLayer extends ConfigLayer {
  constructor(
    private readonly path: string | { readonly href: string },
    private readonly options: FileOptions,
  ) {
    super();
  }

  applyTo(draft: Draft): void {
    const spot = { path: [], origin: String(this.path) };
    try {
      const data = this.read((reason) => draft.report(spot, reason)) ?? {};
      if (isRecord(data)) draft.addLayer(data, spot.origin);
      else draft.report(spot, `it must hold an object, and holds ${describeType(data)}`);
    } catch (error) {
      if (!(error instanceof JsonError || error instanceof LimitError || error instanceof CycleError)) {
        throw error;
      }
      draft.report(spot, reasonOf(error));
    }
  }

  private read(fail: (reason: string) => undefined): unknown {
    let bytes: Uint8Array;
    try {
      bytes = readFileSync(this.path);
    } catch (error) {
      const code = String((error as { code?: string }).code);
      if (this.options.optional && (code === 'ENOENT' || code === 'ENOTDIR')) return undefined;
      return fail(READ_FAILURES[code] ?? `it cannot be read (${code})`);
    }
    const text = decodeText(bytes);
    const { parse: parseFormat } = this.options;
    if (parseFormat === undefined) return isBlank(text, true) ? undefined : parse(text, { comments: true });
    try {
      return parseFormat(text);
    } catch (error) {
      // Some parsers refuse a file that has nothing but comments.
      return text.split(/[\r\n]/).every((line) => /^\s*(#|$)/.test(line))
        ? undefined
        : fail(describeFailure(Object(error)));
    }
  }
}

/** Parsers quote the lines around a fault, which may hold secrets. So only its place and its code are taken. */
function describeFailure(error: Dictionary): string {
  const zeroBased = get(error, 'mark.line');
  const given = get(error, 'linePos[0].line') ?? error.line ?? error.lineNumber;
  const line =
    typeof zeroBased === 'number'
      ? zeroBased + 1
      : typeof given === 'number'
        ? given
        : /\bline (\d+)/i.exec(String(error.message).split('\n')[0]!)?.[1];
  const code = /^[A-Z_]+$/.test(String(error.code)) ? ` (${error.code})` : '';
  return `it is malformed${line === undefined ? '' : ` at line ${line}`}${code}; the parser's message is left out, since it may quote a secret`;
}

/**
 * A layer from a file: JSON with comments in UTF-8 or UTF-16, or any format through `parse`.
 *
 * @example
 * loadConfig({ layers: [file('absent.json')] }); // throws InputError
 */
export function file(path: string | { readonly href: string }, options: FileOptions = {}): ConfigLayer {
  if (typeof path !== 'string' && tagOf(path) !== 'URL') {
    throw new TypeError('file takes a path, as a string or a URL');
  }
  if (options.parse !== undefined && typeof options.parse !== 'function') {
    throw new TypeError('The option parse must be a function');
  }
  return new FileLayer(path, options);
}
