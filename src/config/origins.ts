import type { Key } from '../core/objects.js';
import { Draft } from '../input/draft.js';
import { Origins } from '../input/origins.js';
import { get, has } from '../paths/access.js';
import { type Path, toKeys } from '../paths/path.js';
import { unwrap } from '../proxy/unwrap.js';
import { type Membrane, viewOf } from '../readonly/view.js';
import { isRecord } from '../values/records.js';

/** By membrane, which a configuration shares with its sections and with what is derived from it. */
const loaded = new WeakMap<Membrane, { data: object; input: object; origins: Origins }>();

export function rememberOrigins(config: object, { data: input, origins }: Draft): void {
  const { membrane, source } = viewOf(config)!;
  loaded.set(membrane, { data: source, input, origins });
}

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
  const view = viewOf(config);
  const record = view && loaded.get(view.membrane);
  if (record === undefined) throw new TypeError('originOf takes what loadConfig gave, or a section of it');
  const keys = [...view!.path(), ...toKeys(path)];
  if (!has(config, path) || !has(record.data, keys)) return undefined;
  if (!Object.is(unwrap(get(config, path)), unwrap(get(record.data, keys)))) return undefined;
  return isSchemaDefault(record.input, keys) ? 'defaults' : record.origins.at(keys);
}
