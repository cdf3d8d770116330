import type { ReadOnlyMapOptions, SealedRoot } from '../containers/map/read-only-map-types.js';
import { ReadOnlyMap } from '../containers/map/read-only-map.js';
import { PathError } from '../core/errors.js';
import type { Key } from '../core/objects.js';
import { type InputData, jsonSchemaOf, type StandardSchema } from '../input/standard-schema.js';
import { Shape } from '../input/wanted.js';
import { get, has } from '../paths/access.js';
import { type Path, toKeys } from '../paths/path.js';
import type { Layer } from '../tree/merged-type.js';
import { isRecord } from '../values/records.js';
import { asRootData, asRootRecord, defaultsOption, isSkippedLayer } from '../values/root-data.js';
import type { PathInto, WithSecrets } from './config-types.js';
import { ConfigLayer, Draft } from './draft.js';
import { rememberOrigins } from './origins.js';
import { isDeclared, pathsIn, withSecrets } from './secrets.js';

/**
 * Options of `loadConfig`.
 *
 * @example
 * const options: ConfigOptions<{ port: number }> = { defaults: { port: 80 }, layers: [{ port: '81' }] };
 * loadConfig(options).port; // => 81
 */
export interface ConfigOptions<
  Defaults = Record<string, unknown>,
  Schema = undefined,
  SecretPath = never,
> extends ReadOnlyMapOptions {
  /** The lowest layer. Without a schema it also gives the types. */
  defaults?: Defaults;
  /** From `file` or `env`, or plain data. The last wins. */
  layers?: readonly Layer[];
  /** A Standard Schema. It validates last, and its output is the result. */
  schema?: Schema;
  /** The paths whose values become a `Secret`. `[]` in one stands for every item of a list. */
  secrets?: readonly SecretPath[];
}

/**
 * A `ReadOnlyMap` from defaults, files and the environment, with text converted to the types of the schema or
 * the defaults. All that is wrong is reported in one `InputError`.
 *
 * @example
 * const config = loadConfig({
 *   defaults: { ssl: true, password: '' },
 *   layers: [env('APP', { from: { APP_SSL: 'off', APP_PASSWORD: 'hunter2' } })],
 *   secrets: ['password'],
 * });
 * config.toArray(); // => { ssl: false, password: '[secret]' }
 */
export function loadConfig<
  Defaults extends object = Record<string, unknown>,
  Schema extends StandardSchema | undefined = undefined,
  const SecretPath extends PathInto<InputData<Defaults, Schema>> = never,
>(
  options?: ConfigOptions<Defaults, Schema, SecretPath>,
): SealedRoot<WithSecrets<InputData<Defaults, Schema>, SecretPath>>;
export function loadConfig(options: ConfigOptions<object, StandardSchema | undefined, Path> = {}): object {
  const { layers = [], schema, secrets = [], strict } = options;
  if (!Array.isArray(layers) || !Array.isArray(secrets)) {
    throw new TypeError('The options layers and secrets must be arrays');
  }
  const defaults = defaultsOption(options.defaults);
  const draft = new Draft(Shape.of(defaults, schema), schema !== undefined);
  draft.addDefaults(defaults ?? {});
  layers.forEach((layer, index) => addLayer(draft, layer, `layers[${index}]`));

  const named = secrets.map(toKeys);
  const secretsIn = (data: unknown): Key[][] =>
    [...named, ...draft.secrets].flatMap((keys) => pathsIn(data, keys));
  const originAt = (path: readonly Key[]): string => draft.origins.at(path);
  const data = asRootData(
    draft.finish(draft.data, schema, { originAt, secrets: secretsIn(draft.data) }),
    'The output of the schema',
  );

  // A misspelt path would leave the real secret open. Only the schema can tell one from a key that is optional.
  const canTell = schema === undefined || jsonSchemaOf(schema) !== undefined;
  const stray = named.find(
    (keys) =>
      keys.length === 0 || (canTell && pathsIn(data, keys).length === 0 && !isDeclared(draft.shape, keys)),
  );
  if (stray !== undefined) {
    throw new PathError('make a secret of', stray, 'there is no such key; correct it, or give it a default');
  }

  const paths = secretsIn(data);
  const config = new ReadOnlyMap(paths.length === 0 ? data : withSecrets(data, paths), { strict });
  rememberOrigins(config, (path) =>
    has(draft.data, path) || !isSchemaDefault(draft.data, path) ? originAt(path) : 'defaults',
  );
  return config;
}

/** Whether the layers gave the parent of a value and not the value. Below a scalar, the schema has transformed that. */
function isSchemaDefault(given: object, path: readonly Key[]): boolean {
  const depth = path.findIndex((_, index) => !has(given, path.slice(0, index + 1)));
  return isRecord(get(given, path.slice(0, depth)));
}

function addLayer(draft: Draft, layer: Layer, name: string): void {
  if (layer instanceof ConfigLayer) layer.applyTo(draft);
  else if (!isSkippedLayer(layer)) draft.addLayer(asRootRecord(layer, `The layer ${name}`), name);
}
