import { hostProcess } from '../../internal/host.js';
import { isRecord } from '../../internal/kinds/records.js';
import { isObject } from '../../internal/objects.js';
import { checkedOptions, oneOf, type OptionRules, rule } from '../../internal/options.js';
import { ConfigLayer, type Loading } from '../loading.js';
import { checkFilePath, type FilePath, readText } from '../read-text.js';
import { readDotEnv } from './dotenv.js';
import { EnvReader, isBlankText, type VariableSet } from './env-reader.js';
import { VariableNames } from './variable-names.js';

/**
 * Options of `env`.
 *
 * @example
 * const options: EnvOptions = { from: { PORT: '81' }, files: ['.env'], names: { port: 'PORT' } };
 * loadConfig({ defaults: { port: 80 }, layers: [env('APP', options)] }).port; // => 81
 */
export interface EnvOptions {
  /** The variables, such as `import.meta.env` or a Worker's bindings. Default `process.env`, which is never changed. */
  from?: object;
  /** The `.env` files to read. A later file wins, and `from` wins over all of them. A missing file is skipped. */
  files?: readonly FilePath[];
  /** Variables that have no prefix, by the path that each one sets, as in `{ 'http.port': 'PORT' }`. */
  names?: Readonly<Record<string, string>>;
  /**
   * What to do with a variable that matches no key: `'error'` or `'ignore'`. By default it is an error if it
   * looks like a typo, reaches into a declared object with `__`, or names the file of a key that is not secret.
   */
  unknown?: 'error' | 'ignore';
  /**
   * By default, a variable that is empty or has only spaces counts as not given. With `'keep'`, it sets a string to that
   * text.
   */
  blank?: 'keep' | 'unset';
}

const isName = (name: unknown): boolean => typeof name === 'string' && name !== '';

const ENV_OPTIONS: OptionRules<EnvOptions> = {
  from: rule('be an object of variables', isObject),
  files: rule('be an array of paths', Array.isArray),
  names: rule(
    "give each path a variable's name, as in { 'http.port': 'PORT' }",
    (names) => isRecord(names) && Object.values(names).every(isName),
  ),
  unknown: oneOf('error', 'ignore'),
  blank: oneOf('keep', 'unset'),
};

function addVariables(names: VariableNames, options: EnvOptions, loading: Loading): void {
  const { from = hostProcess()!.env!, files = [], unknown } = options;
  loading.variableFor = (path) => names.variablesFor(path);

  // Trimming takes off the byte-order mark that another reader of a .env file leaves on its first name.
  const variables = new Map(Object.entries(from).map(([name, value]) => [name.trim(), value]));
  const sets = [...files.map((path) => variablesIn(path, loading)), { variables }];
  new EnvReader(loading, names, unknown).read(options.blank === 'keep' ? sets : sets.map(withoutBlanks));
}

function withoutBlanks(set: VariableSet): VariableSet {
  // `APP_COLOR=#fff` is blank only for some readers.
  const isGiven = ([name, value]: [string, unknown]): boolean =>
    !isBlankText(value) || set.doubts?.has(name) === true;
  return { ...set, variables: new Map([...set.variables].filter(isGiven)) };
}

function variablesIn(path: FilePath, { draft }: Loading): VariableSet {
  const file = String(path);
  const { text = '', failure, isMissing } = readText(path);
  const { variables, doubts, faults } = readDotEnv(text);
  if (failure !== undefined && !isMissing) faults.push(failure);
  for (const message of faults) draft.report({ path: [], origin: file, message });
  return { variables, doubts, file };
}

/**
 * Makes a layer from the environment variables that start with the prefix and `_`. With the prefix `APP`, the variable
 * `APP_DB__POOL_MAX` sets `db.poolMax`. With `''` it reads all variables, and with `null` only those in the option `names`.
 *
 * @throws TypeError if the host has no `process.env` and you pass no `from`.
 * @example
 * const layers = [env('APP', { from: { APP_DB__POOL_MAX: '20' } })];
 * loadConfig({ defaults: { db: { poolMax: 5 } }, layers }).db.poolMax; // => 20
 */
export function env(prefix: string, options?: EnvOptions): ConfigLayer;
export function env(
  prefix: string | null,
  options: EnvOptions & Required<Pick<EnvOptions, 'names'>>,
): ConfigLayer;
export function env(prefix: string | null, given?: EnvOptions): ConfigLayer {
  const options = checkedOptions('env', given, ENV_OPTIONS);
  if (typeof prefix !== 'string' && (prefix !== null || options.names === undefined)) {
    throw new TypeError(
      'env takes the prefix of the variables, such as APP, or else null and the option names',
    );
  }
  if (options.from === undefined && !isObject(hostProcess()?.env)) {
    const examples = "such as import.meta.env or a Worker's bindings";
    throw new TypeError(`This host has no process.env, so env needs the option from, ${examples}`);
  }
  const { files = [], names = {} } = options;

  for (const path of files) checkFilePath(path, 'The option files takes each path');

  const start = prefix && prefix.replace(/_*$/, '_');
  const namesFor = (loading: Loading, hasUnreadFiles?: boolean): VariableNames =>
    new VariableNames(start, names, loading.nextShape(), loading.secrets, hasUnreadFiles);
  return new ConfigLayer((loading) => addVariables(namesFor(loading), options, loading), namesFor);
}
