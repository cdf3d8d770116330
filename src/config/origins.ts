import { get, has } from '../data/paths/access.js';
import { type Path, toKeys } from '../data/paths/path.js';
import { isRecord } from '../internal/kinds/records.js';
import type { Key } from '../internal/objects.js';
import { extensionOf, unwrap } from '../internal/proxies/unwrap.js';
import { ConfigRules } from './config-rules.js';

/** Whether the layers gave the parent of a value and not the value. Below a scalar, the schema has transformed that. */
function isSchemaDefault(input: object, path: readonly Key[]): boolean {
  const depth = path.findIndex((_, index) => !has(input, path.slice(0, index + 1)));
  return depth >= 0 && isRecord(get(input, path.slice(0, depth)));
}

/**
 * Tells where `loadConfig` got a value from: a variable's name, a file's name, `'layers[n]'` or `'defaults'`. It
 * returns `undefined` if the value is missing or was changed after loading.
 *
 * @throws TypeError if `config` did not come from `loadConfig`.
 * @example
 * const config = loadConfig({ defaults: { port: 80 }, layers: [env('APP', { from: { APP_PORT: '81' } })] });
 * originOf(config, 'port'); // => 'APP_PORT'
 */
export function originOf(config: object, path: Path): string | undefined {
  const rules = extensionOf(config);
  if (!(rules instanceof ConfigRules)) {
    throw new TypeError('originOf takes what loadConfig gave, or a section of it');
  }
  const { data, draft } = rules.loaded;
  const keys = [...rules.path, ...toKeys(path)];
  if (!has(config, path) || !has(data, keys)) return undefined;
  if (!Object.is(unwrap(get(config, path)), unwrap(get(data, keys)))) return undefined;
  return isSchemaDefault(draft.data, keys) ? 'defaults' : draft.origins.at(keys);
}
