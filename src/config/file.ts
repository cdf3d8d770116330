import { CycleError, JsonError, LimitError, reasonOf } from '../core/errors.js';
import type { Dictionary } from '../core/objects.js';
import { choiceOption } from '../core/options.js';
import { parse } from '../json/parse.js';
import { isBlank } from '../json/scanner.js';
import { get } from '../paths/access.js';
import { describeType } from '../shape/value-types.js';
import { isRecord } from '../values/records.js';
import { dropEmptyHeadings } from './headings.js';
import { ConfigLayer, type Loading } from './loading.js';
import { checkFilePath, type FilePath, readText } from './read-text.js';
import { takeUnknownKeys } from './unknown-keys.js';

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
  /** What to do with a key that the schema, the defaults and the earlier layers lack. Default `'keep'`. */
  unknown?: 'keep' | 'error';
}

class FileLayer extends ConfigLayer {
  constructor(
    private readonly path: FilePath,
    private readonly options: FileOptions,
  ) {
    super();
  }

  applyTo(loading: Loading): void {
    const origin = String(this.path);
    const fail = (message: string): undefined => loading.draft.report({ path: [], origin, message });
    const { text, failure, isMissing } = readText(this.path);
    if (text === undefined) return isMissing && this.options.optional ? undefined : fail(failure);
    try {
      const parsed = this.parse(text, fail) ?? {};
      if (!isRecord(parsed)) return fail(`it must hold an object, but holds ${describeType(parsed)}`);
      this.add(loading.open(parsed, origin), text, loading);
    } catch (error) {
      const isOurs = error instanceof JsonError || error instanceof LimitError || error instanceof CycleError;
      if (!isOurs) throw error;
      const isOtherFormat = error instanceof JsonError && this.options.parse === undefined;
      fail((isOtherFormat && adviceOnFormat(origin, text)) || reasonOf(error));
    }
  }

  private parse(text: string, fail: (reason: string) => undefined): unknown {
    const { parse: parseFormat } = this.options;
    if (parseFormat === undefined) return isBlank(text, true) ? undefined : parse(text, { comments: true });
    try {
      return parseFormat(withLineFeeds(text));
    } catch (error) {
      // Some parsers refuse a file that has nothing but comments.
      const isEmpty = text.split(/[\r\n]/).every((line) => /^\s*(#|$)/.test(line));
      return isEmpty ? undefined : fail(describeFailure(Object(error)));
    }
  }

  private add(data: object, text: string, loading: Loading): void {
    const { parse: parseFormat, unknown } = this.options;
    const origin = String(this.path);
    if (parseFormat !== undefined) dropEmptyHeadings(data, withLineFeeds(text), parseFormat);
    if (unknown === 'error') {
      for (const problem of takeUnknownKeys(data, loading.nextShape())) {
        loading.draft.report({ ...problem, origin });
      }
    }
    loading.addData(data, origin);
  }
}

/** For a file that was read as JSON, if its name or its start shows that it is something else. */
function adviceOnFormat(name: string, text: string): string | undefined {
  if (/(^|[\\/])\.env(\.(?!json)\w+)*$|\.env$/i.test(name)) {
    return 'it is not JSON; to read a .env file, put it in the option files of env';
  }
  const isMeantAsJson = /\.jsonc?$/i.test(name) || (/^\s*[{/]/.test(text) && !/\.(ya?ml|json5)$/i.test(name));
  return isMeantAsJson
    ? undefined
    : 'it is not JSON; to read another format, pass its parser in the option parse';
}

/** Some parsers do not end a line at CR alone, so that a first comment swallows the file. */
function withLineFeeds(text: string): string {
  return text.replace(/\r(?!\n)/g, '\n');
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
export function file(path: FilePath, options: FileOptions = {}): ConfigLayer {
  checkFilePath(path, 'file takes a path');
  if (options.parse !== undefined && typeof options.parse !== 'function') {
    throw new TypeError('The option parse must be a function');
  }
  choiceOption('unknown', options.unknown, ['keep', 'error']);
  return new FileLayer(path, options);
}
