import type { Key } from '../core/objects.js';
import { get, has } from '../paths/access.js';
import { type Path, toKeys } from '../paths/path.js';
import { unwrap } from '../proxy/unwrap.js';
import { type Membrane, viewOf } from '../readonly/view.js';

/** By membrane, which a configuration shares with its sections and with what is derived from it. */
const loaded = new WeakMap<Membrane, { data: object; originAt(path: readonly Key[]): string }>();

export function rememberOrigins(config: object, originAt: (path: readonly Key[]) => string): void {
  const { membrane, source } = viewOf(config)!;
  loaded.set(membrane, { data: source, originAt });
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
  const isAsLoaded =
    has(config, path) &&
    has(record.data, keys) &&
    Object.is(unwrap(get(config, path)), unwrap(get(record.data, keys)));
  return isAsLoaded ? record.originAt(keys) : undefined;
}
