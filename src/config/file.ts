import { get } from '../data/paths/access.js';
import { CycleError, JsonError, LimitError, reasonOf } from '../internal/errors.js';
import { nounFor } from '../internal/kinds/builtins.js';
import { hasKeys, isRecord } from '../internal/kinds/records.js';
import { type Dictionary, isObject, type Key, ownValue } from '../internal/objects.js';
import { checkedOptions, FLAG, oneOf, type OptionRules, rule } from '../internal/options.js';
import { parseWithDistinctKeys } from '../json/parse.js';
import { isBlank } from '../json/scanner.js';
import { ConfigLayer, type Loading } from './loading.js';
import { checkFilePath, type FilePath, readText } from './read-text.js';
import { keysOf } from './secrets/branches.js';

/**
 * Options of `file`.
 *
 * @example
 * const options: FileOptions = { optional: true };
 * loadConfig({ defaults: { port: 80 }, layers: [file('absent.json', options)] }).port; // => 80
 */
export interface FileOptions {
  /** Skips the file if it is missing. */
  optional?: boolean;
  /** The parser for another format, such as `YAML.parse`. It gets the text of the file. */
  parse?: (text: string) => unknown;
  /**
   * By default, a key is an issue if the schema or the default values close its object and do not name it. `'keep'` allows
   * such keys. With `'error'`, the earlier layers close their objects too.
   */
  unknown?: 'keep' | 'error';
}

const FILE_OPTIONS: OptionRules<FileOptions> = {
  optional: FLAG,
  parse: rule('be a function', (parser) => typeof parser === 'function'),
  unknown: oneOf('keep', 'error'),
};

function addFile(path: FilePath, options: FileOptions, loading: Loading): void {
  const origin = String(path);
  const fail = (message: string): undefined => loading.draft.report({ path: [], origin, message });
  const { text, failure, isMissing } = readText(path);
  if (text === undefined) return isMissing && options.optional ? undefined : fail(failure);
  try {
    const parsed = parseFile(text, options, fail) ?? {};
    if (!isRecord(parsed)) return fail(`it must hold an object, but holds ${nounFor(parsed)}`);
    const data = loading.open(parsed, origin);
    const mergeKeys = options.parse ? takeMergeKeys(data) : [];
    for (const keys of mergeKeys) loading.draft.report({ path: keys, origin, message: MERGE_KEYS_ARE_OFF });
    const { unknown, parse: parser } = options;
    loading.addData(data, origin, {
      unknown,
      hasEmptyKeys: parser !== undefined,
      wayOut: "pass unknown: 'keep' to file",
    });
  } catch (error) {
    const isOurs = error instanceof JsonError || error instanceof LimitError || error instanceof CycleError;
    if (!isOurs) throw error;
    fail((error instanceof JsonError && adviceOnFormat(origin, text)) || reasonOf(error));
  }
}

const MERGE_KEYS_ARE_OFF =
  "the parser took YAML's << for a key; turn on its merge keys, as in YAML.parse(text, { merge: true })";

/** Deletes each `<<` that a parser has left as a key, and gives their paths. No secret below one would be masked. */
function takeMergeKeys(value: unknown, path: Key[] = []): Key[][] {
  if (!hasKeys(value)) return [];
  const isLeftOver = hasKeys(ownValue(value, '<<')) && delete value['<<'];
  const below = keysOf(value).flatMap((key) =>
    isObject(value[key]) ? takeMergeKeys(value[key], [...path, key]) : [],
  );
  return isLeftOver ? [[...path, '<<'], ...below] : below;
}

function parseFile(text: string, options: FileOptions, fail: (reason: string) => void): unknown {
  const { parse: parseFormat } = options;
  if (parseFormat === undefined) {
    return isBlank(text, true) ? undefined : parseWithDistinctKeys(text, { comments: true });
  }
  try {
    return parseFormat(withLineFeeds(text));
  } catch (error) {
    // Some parsers refuse a file that has nothing but comments.
    const isEmpty = text.split(/[\r\n]/).every((line) => /^\s*(#|$)/.test(line));
    return isEmpty ? undefined : fail(describeFailure(Object(error)));
  }
}

/** For a file that was read as JSON, if its name or its start shows that it is something else. */
function adviceOnFormat(name: string, text: string): string | undefined {
  if (/(^|[\\/])\.env(\.(?!json)\w+)*$|\.env$/i.test(name)) {
    return 'it is not JSON; to read a .env file, put it in the option files of env';
  }
  const isMeantAsJson = /\.jsonc?$/i.test(name) || (/^\s*[{/]/.test(text) && !/\.(ya?ml|json5)$/i.test(name));
  if (isMeantAsJson) return undefined;
  return 'it is not JSON; to read another format, pass its parser in the option parse';
}

/** Some parsers do not end a line at CR alone, so that a first comment swallows the file. */
function withLineFeeds(text: string): string {
  return text.replace(/\r(?!\n)/g, '\n');
}

/** Parsers quote the lines around a fault, which may hold secrets. So only its line and its code are taken. */
function describeFailure(error: Dictionary): string {
  const line = lineOf(error);
  const code = /^[A-Z_]+$/.test(String(error.code)) ? ` (${error.code})` : '';
  return `it is malformed${line === undefined ? '' : ` at line ${line}`}${code}; the parser's message is left out, since it may quote a secret`;
}

function lineOf(error: Dictionary): number | string | undefined {
  const zeroBased = get(error, 'mark.line');
  if (typeof zeroBased === 'number') return zeroBased + 1;
  const given = get(error, 'linePos[0].line') ?? error.line ?? error.lineNumber;
  return typeof given === 'number' ? given : /^.*?\bline (\d+)/i.exec(String(error.message))?.[1];
}

/**
 * Makes a layer from a file. It reads JSON with comments, or any other format if you pass `parse`.
 *
 * @throws InputError from `loadConfig`, if the file is missing or malformed.
 * @example
 * loadConfig({ layers: [file('absent.json')] }); // throws InputError
 */
export function file(path: FilePath, options?: FileOptions): ConfigLayer {
  checkFilePath(path, 'file takes a path');
  const settings = checkedOptions('file', options, FILE_OPTIONS);
  return new ConfigLayer((loading) => addFile(path, settings, loading));
}
