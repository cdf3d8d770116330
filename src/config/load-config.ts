import type { ReadOnlyMapOptions } from '../containers/map/read-only-map-types.js';
import { createMap, MAP_OPTIONS } from '../containers/map/read-only-map.js';
import { ANY_VALUE, checkedOptions, type OptionRules, rule } from '../core/options.js';
import { idOf } from '../core/path-format.js';
import type { Problem } from '../input/problem.js';
import { inputError } from '../input/refusals.js';
import { resolveDraft } from '../input/resolve.js';
import { type Path, toKeys } from '../paths/path.js';
import { unwrap } from '../proxy/unwrap.js';
import type { InputData, StandardSchema } from '../shape/standard-schema.js';
import type { Layer } from '../tree/merge.js';
import { asRootData, asRootRecord, defaultsOption, isSkippedLayer } from '../values/root-data.js';
import { ConfigRules, type Loaded } from './config-rules.js';
import type { ConfigOf, NoSchema, SchemaElse, SecretPathOf } from './config-types.js';
import { ConfigLayer, Loading } from './loading.js';
import { withVariableToSet } from './missing-keys.js';
import { Places } from './places.js';
import { checkNoEscape } from './secrets/escapes.js';
import { withoutSecrets } from './secrets/issues.js';
import { masked } from './secrets/masking.js';
import { checkSecretPath, nearMisses } from './secrets/misspellings.js';
import { secretsIn } from './secrets/opening.js';
import { keysOfOtherBranches } from './unknown-keys.js';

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
  /** The default values, as plain data. Without a schema, they also give the types. */
  defaults?: Defaults;
  /** What overrides the default values: the results of `file` and `env`, or plain data. The last layer wins. */
  layers?: readonly Layer[];
  /** A Standard Schema. It gives the types and validates, and its output is the result. */
  schema?: Schema;
  /** The paths whose values become a `Secret`. `[]` or `*` means every item of an array or value of a record. */
  secrets?: readonly SecretPath[];
}

/**
 * Loads configuration from default values, files and environment variables, and returns a `ReadOnlyMap`. Strings are
 * converted to the types of the schema or of the default values.
 *
 * @throws InputError if any value, file or variable is invalid. It lists all the problems.
 * @throws PathError if a path in `secrets` or `names` matches no key, or if the schema moves a secret into the open.
 * @throws TypeError if the schema validates asynchronously, or if an option is misspelt.
 * @example
 * const config = loadConfig({
 *   defaults: { ssl: true, password: '' },
 *   layers: [env('APP', { from: { APP_SSL: 'off', APP_PASSWORD: 'hunter2' } })],
 *   secrets: ['password'],
 * });
 * config.toArray(); // => { ssl: false, password: '[secret]' }
 */
export function loadConfig<
  Defaults extends object,
  Schema extends StandardSchema = NoSchema,
  // An editor completes paths from this overload, even where there is no schema.
  const SecretPath extends SecretPathOf<
    InputData<Defaults, [Schema] extends [NoSchema] ? undefined : Schema>,
    Call
  > = never,
  Call = unknown,
>(
  options: ConfigOptions<Defaults, Schema, SecretPath> & { schema: Schema },
): NoInfer<ConfigOf<Schema, SecretPath>>;
export function loadConfig<
  Defaults extends object = Record<string, unknown>,
  Schema extends StandardSchema | undefined = undefined,
  const SecretPath extends SecretPathOf<InputData<Defaults, Schema>, Call> = never,
  Call = unknown,
>(
  options?: ConfigOptions<Defaults, Schema, SecretPath>,
): NoInfer<ConfigOf<SchemaElse<Schema, Defaults>, SecretPath>>;
export function loadConfig(options: AnyOptions = {}): object {
  const { loading, steps } = beginLoading('loadConfig', options);
  for (const step of steps) {
    loading.position++;
    step();
  }

  const output = outputOf(loading);
  const loaded: Loaded = {
    secrets: loading.secrets,
    places: new Places(loading.secrets),
    draft: loading.draft,
  };
  const config = createMap(masked(output, loading.secrets) as object, options, new ConfigRules(loaded));
  loaded.data = unwrap(config) as object;
  return config;
}

export type AnyOptions = ConfigOptions<object, StandardSchema | undefined, Path>;

const CONFIG_OPTIONS: OptionRules<AnyOptions> = {
  defaults: rule(
    'be data; put file() and env() in the option layers',
    (data) => !(data instanceof ConfigLayer),
  ),
  layers: rule('be an array', Array.isArray),
  schema: ANY_VALUE,
  secrets: rule('be an array of paths', Array.isArray),
  ...MAP_OPTIONS,
};

/** Checks the options, and reads nothing from outside. Each step then applies one layer. */
export function beginLoading(
  caller: string,
  options: AnyOptions,
): { loading: Loading; steps: (() => void)[] } {
  const { layers = [], schema, secrets = [] } = checkedOptions(caller, options, CONFIG_OPTIONS);
  const named = secrets.map(toKeys);
  const loading = new Loading(defaultsOption(options.defaults), schema, named);
  // Plain layers are opened first, so that each variable knows whether its key is secret.
  const steps = layers.flatMap((layer, index) => {
    if (layer instanceof ConfigLayer) return () => layer.applyTo(loading);
    if (isSkippedLayer(layer)) return [];
    const origin = `layers[${index}]`;
    const data = loading.open(asRootRecord(layer, `The layer ${origin}`), origin);
    return () => loading.addData(data, origin);
  });
  return { loading, steps };
}

/** The data of the configuration, with its secrets still open. Throws if anything is wrong. */
function outputOf(loading: Loading): object {
  const { draft, schema, secrets, named, dataLayers } = loading;
  const { value, problems } = resolveDraft(draft, schema);
  const misspelt = nearMisses(draft, secrets);
  const faulty = new Set(problems.flatMap(({ path, isMoot }) => (isMoot ? [] : idOf(path))));
  const standing = problems.filter(({ path, isMoot }) => !isMoot?.() || faulty.has(idOf(path)));
  const all = [...standing, ...(schema === undefined ? [] : keysOfOtherBranches(loading, value))];
  if (all.length > 0) throw refusal(loading, [...misspelt, ...all]);

  const output = asRootData(value, 'The output of the schema');
  const declared = draft.shape.after(...dataLayers);
  for (const keys of named) checkSecretPath(keys, declared, output);
  if (misspelt.length > 0) throw refusal(loading, misspelt);

  if (schema !== undefined) {
    const madeBySchema = secretsIn(output);
    if (!secrets.isEmpty || madeBySchema.length > 0) checkNoEscape(output, draft, schema, secrets);
    for (const keys of madeBySchema) secrets.add(keys, 'schema', draft.shape);
  }
  return output;
}

function refusal(loading: Loading, problems: Problem[]): Error {
  const advised = problems.map((problem) => withVariableToSet(problem, loading));
  return inputError('load the configuration', withoutSecrets(advised, loading));
}
