import type { MapMembrane } from '../containers/map/map-membrane.js';
import { isObject, type Key } from '../core/objects.js';
import { entryKey, type PathNode, pathNodeFor } from '../core/path-node.js';
import type { Draft } from '../input/draft.js';
import type { Origins } from '../input/origins.js';
import { get, has } from '../paths/access.js';
import { type Path, toKeys } from '../paths/path.js';
import { isSnapshot } from '../proxy/roles.js';
import { unwrap } from '../proxy/unwrap.js';
import { type Membrane, viewOf } from '../readonly/view.js';
import { childrenOf, isRecord } from '../values/records.js';
import { originalOf } from './secrets/section-paths.js';

interface Loaded {
  readonly data: object;
  readonly input: object;
  readonly origins: Origins;
  /** The first path that each object had. A view's own path will not do, since it depends on what was read. */
  readonly places: WeakMap<object, PathNode>;
}

/** By membrane, which a configuration shares with its sections and with what is derived from it. */
const loaded = new WeakMap<Membrane, Loaded>();

export function rememberOrigins(config: object, { data: input, origins }: Draft): void {
  const { membrane, source } = viewOf(config)!;
  const places = new WeakMap<object, PathNode>();
  loaded.set(membrane, { data: source, input, origins, places });
  (membrane as MapMembrane).onNewRoot = (data) => {
    notePlaces(source, places);
    notePlaces(data, places);
  };
}

/** It passes over what it knows. Loading does not call it, since most programs never need the places. */
function notePlaces(root: object, places: Loaded['places']): void {
  const found: [unknown, PathNode?, Key?][] = [[root]];
  for (const [value, parent, key] of found) {
    const source = unwrap(value);
    if (!isObject(source) || places.has(originalOf(source) as object)) continue;
    const place = pathNodeFor(source, parent, key);
    places.set(originalOf(source) as object, place);
    const children = isSnapshot(source) ? childrenOf(source) : undefined;
    for (const [name, child] of children ?? []) {
      if (isObject(child)) found.push([child, place, entryKey(name)]);
    }
  }
}

function pathOfSection(section: object, { data, places }: Loaded): Key[] | undefined {
  notePlaces(data, places);
  return places.get(originalOf(section) as object)?.path();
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
  const start = view!.isContainerRoot ? [] : pathOfSection(view!.source, record);
  const keys = [...(start ?? []), ...toKeys(path)];
  if (start === undefined || !has(config, path) || !has(record.data, keys)) return undefined;
  const [now, loadedValue] = [get(config, path), get(record.data, keys)].map(unwrap).map(originalOf);
  if (!Object.is(now, loadedValue)) return undefined;
  return isSchemaDefault(record.input, keys) ? 'defaults' : record.origins.at(keys);
}
