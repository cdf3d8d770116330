import { JsonError, LimitError, reasonOf } from '../internal/errors.js';
import { hostProcess } from '../internal/host.js';
import { tagOf } from '../internal/objects.js';
import { decodeText } from '../json/decode.js';
import { fileSystem } from './file-system.js';

export type FilePath = string | { readonly href: string };

type Reading =
  | { readonly text: string; readonly failure?: undefined; readonly isMissing?: undefined }
  | { readonly text?: undefined; readonly failure: string; readonly isMissing: boolean };

const NO_SUCH_FILE = 'there is no such file';
const NO_FILE_SYSTEM = 'this host has no file system; pass the data in a layer or a variable';
const OLD_NODE = 'a bundle can read files only in Node 20.19, 22.3 or later';

const FAILURES: Record<string, string | undefined> = {
  ENOENT: NO_SUCH_FILE,
  ENOTDIR: NO_SUCH_FILE,
  EISDIR: 'it is a folder',
  EACCES: 'there is no permission to read it',
};

export function checkFilePath(path: unknown, demand: string): void {
  if (typeof path !== 'string' && tagOf(path) !== 'URL') {
    throw new TypeError(`${demand}, as a string or a URL`);
  }
}

/** The text of a file in UTF-8, or else why there is none. */
export function readText(path: FilePath): Reading {
  const files = fileSystem();
  if (files === undefined) {
    // Such a Node has files, so an optional one must not be skipped in silence.
    const host = hostProcess();
    const isOldNode = host?.versions?.node !== undefined && host.getBuiltinModule === undefined;
    return { failure: isOldNode ? OLD_NODE : NO_FILE_SYSTEM, isMissing: !isOldNode };
  }
  try {
    return { text: decodeText(files.readFileSync(path)) };
  } catch (error) {
    const isOurs = error instanceof JsonError || error instanceof LimitError;
    const code = String((error as { code?: string }).code);
    const failure = isOurs ? reasonOf(error) : (FAILURES[code] ?? `it cannot be read (${code})`);
    return { failure, isMissing: failure === NO_SUCH_FILE };
  }
}
