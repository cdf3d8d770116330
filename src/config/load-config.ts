import type { ReadOnlyMapOptions } from '../containers/map/read-only-map-types.js';
import { createMap, MAP_OPTIONS } from '../containers/map/read-only-map.js';
import type { Layer } from '../data/merge/merge.js';
import { type Path, toKeys } from '../data/paths/path.js';
import { isRecord } from '../internal/kinds/records.js';
import { asRootData, asRootRecord, defaultsOption, isSkippedLayer } from '../internal/kinds/root-data.js';
import { ANY_VALUE, checkedOptions, oneOf, type OptionRules, rule } from '../internal/options.js';
import { idOf } from '../internal/path-format.js';
import { extensionOf, unwrap } from '../internal/proxies/unwrap.js';
import type { Problem } from '../schema/conversion/problem.js';
import { inputError } from '../schema/conversion/refusals.js';
import { resolveDraft } from '../schema/conversion/resolve.js';
import type { InputData, StandardSchema, WithVisibleTypes } from '../schema/standard-schema.js';
import { ConfigRules } from './config-rules.js';
import type { BothSides, ConfigOf, NoSchema, SchemaElse, SecretPathOf } from './config-types.js';
import type { Loaded } from './loaded.js';
import { ConfigLayer, Loading } from './loading.js';
import { withVariableToSet } from './missing-keys.js';
import { keysOfOtherBranches } from './other-branches.js';
import { Places } from './places.js';
import { masksIn, withoutSecrets } from './secrets/issues.js';
import { masked } from './secrets/masking.js';
import { checkSecretPath, nearMisses } from './secrets/misspellings.js';
import { secretsIn } from './secrets/opening.js';
import { withSchemaDefaults } from './secrets/schema-defaults.js';
import { SecretPaths } from './secrets/secret-paths.js';
import { checkTransforms } from './secrets/transforms.js';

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
  /** The paths that a transform adds or changes, and that hold no secret although the transform receives one. */
  notSecret?: readonly NoInfer<SecretPathOf<InputData<Defaults, Schema>, Schema>>[];
  /** `'keep'` allows undeclared keys in every layer that does not say otherwise, and in changes. Default `'error'`. */
  unknown?: 'keep' | 'error';
}

/**
 * Loads configuration from default values, files and environment variables, and returns a `ReadOnlyMap`. Strings are
 * converted to the types of the schema or of the default values.
 *
 * @throws InputError if any value, file or variable is invalid. It lists all the problems.
 * @throws PathError if a path in `secrets` or `names` matches no key, or if a transform may have put a secret in the open.
 * @throws TypeError if the schema validates asynchronously, or if an option is unknown.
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
    BothSides<Defaults, [Schema] extends [NoSchema] ? undefined : Schema>,
    Call
  > = never,
  Call = unknown,
>(
  options: ConfigOptions<Defaults, Schema, SecretPath> & { schema: Schema },
): NoInfer<ConfigOf<Schema, SecretPath>>;
export function loadConfig<
  Defaults extends object = Record<string, unknown>,
  Schema extends StandardSchema | undefined = undefined,
  const SecretPath extends SecretPathOf<BothSides<Defaults, Schema>, Call> = never,
  Call = unknown,
>(
  options?: ConfigOptions<Defaults, Schema, SecretPath> & NoInfer<WithVisibleTypes<Defaults, Schema, Call>>,
): NoInfer<ConfigOf<SchemaElse<Schema, Defaults>, SecretPath>>;
export function loadConfig(options: AnyOptions = {}): object {
  const { loading, steps } = beginLoading('loadConfig', options);
  for (const step of steps) {
    loading.position++;
    step();
  }

  const output = outputOf(loading, options.notSecret ?? []);
  const { secrets, draft, named, schema } = loading;
  const keepsUnknown = options.unknown === 'keep';
  const loaded: Loaded = {
    shape: draft.shape,
    secrets,
    named,
    schema,
    keepsUnknown,
    draft,
    places: new Places(secrets),
  };
  const config = createMap(masked(output, loading.secrets) as object, options, new ConfigRules(loaded));
  loaded.data = unwrap(config) as object;
  return config;
}

export type AnyOptions = Omit<ConfigOptions<object, StandardSchema | undefined, Path>, 'notSecret'> & {
  notSecret?: readonly Path[];
};

const CONFIG_OPTIONS: OptionRules<AnyOptions> = {
  defaults: rule(
    'be data; put file() and env() in the option layers',
    (data) => !(data instanceof ConfigLayer),
  ),
  layers: rule('be an array', Array.isArray),
  schema: ANY_VALUE,
  secrets: rule('be an array of paths', Array.isArray),
  notSecret: rule('be an array of paths', Array.isArray),
  unknown: oneOf('keep', 'error'),
  ...MAP_OPTIONS,
};

/** Checks the options, and reads nothing from outside. Each step then applies one layer. */
export function beginLoading(
  caller: string,
  options: AnyOptions,
): { loading: Loading; steps: (() => void)[] } {
  const { layers = [], schema, secrets = [] } = checkedOptions(caller, options, CONFIG_OPTIONS);
  const named = secrets.map(toKeys);
  const loading = new Loading(defaultsOption(options.defaults), schema, named, options.unknown);
  checkNotTransformedTwice(options.defaults, 'defaults', loading);
  // Plain layers are opened first, so that each variable knows whether its key is secret.
  const steps = layers.flatMap((layer, index) => {
    if (layer instanceof ConfigLayer) return () => layer.applyTo(loading);
    if (isSkippedLayer(layer)) return [];
    const origin = `layers[${index}]`;
    const data = loading.open(asRootRecord(layer, `The layer ${origin}`), origin);
    checkNotTransformedTwice(layer, origin, loading);
    return () =>
      loading.addData(data, origin, { unknown: undefined, wayOut: "pass unknown: 'keep' to loadConfig" });
  });
  return { loading, steps };
}

/** A configuration holds what its schema has given out. To give that to the schema again would repeat its transforms. */
function checkNotTransformedTwice(layer: unknown, origin: string, { schema, draft }: Loading): void {
  for (const part of [layer, ...(extensionOf(layer) || !isRecord(layer) ? [] : Object.values(layer))]) {
    const rules = extensionOf(part);
    if (!(rules instanceof ConfigRules) || schema === undefined || rules.loaded.schema !== schema) continue;
    const { shape } = draft;
    if (shape.schema!.reader.hidesTransforms && !shape.schema!.transforms) continue;
    if (!shape.isSeenByTransform(rules.path)) continue;
    const message = 'it comes from this schema, whose transforms would be applied twice';
    draft.report({
      path: rules.path,
      origin,
      message,
      advice: 'change it with with() or merge(), or load its layers again',
    });
  }
}

/** The data of the configuration, with its secrets still open. Throws if anything is wrong. */
function outputOf(loading: Loading, notSecret: readonly Path[]): object {
  const { draft, schema, secrets, named, dataLayers } = loading;
  for (const mask of masksIn(draft.data, secrets)) {
    draft.report({ ...mask, origin: draft.origins.at(mask.path) });
  }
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
  if (schema === undefined) return output;

  const madeBySchema = secretsIn(output);
  const part = draft.shape.schema!;
  if (
    (!secrets.isEmpty || madeBySchema.length > 0) &&
    (part.hasTransformWithin || part.reader.hidesTransforms)
  ) {
    const open = new SecretPaths();
    for (const path of notSecret) open.add(toKeys(path), 'notSecret', draft.shape);
    // A transform may have written to its input, so that is built once more.
    draft.redo();
    checkTransforms(
      withSchemaDefaults(draft.data, draft.shape) as object,
      output,
      draft.shape,
      secrets,
      open,
    );
  }
  for (const keys of madeBySchema) secrets.add(keys, 'schema', draft.shape);
  return output;
}

function refusal(loading: Loading, problems: Problem[]): Error {
  const { draft, secrets, named } = loading;
  const advised = problems.map((problem) => withVariableToSet(problem, loading));
  const data = withSchemaDefaults(draft.data, draft.shape) as object;
  return inputError(
    'load the configuration',
    withoutSecrets(advised, data, { shape: draft.shape, secrets, named }),
  );
}
