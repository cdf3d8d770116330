import type { Infers } from '../internal/kinds/types.js';
import type { StandardSchema, WithVisibleTypes } from '../schema/standard-schema.js';
import type { BothSides, SecretPathOf } from './config-types.js';
import type { ConfigOptions } from './load-config.js';

type OptionalKeys<T> = { [K in keyof T]-?: {} extends Pick<T, K> ? K : never }[keyof T];

/** The options, in which those that were given are not optional. */
export type DefinedConfig<Defaults, Schema, SecretPath, Given> = ConfigOptions<Defaults, Schema, SecretPath> &
  Required<
    Pick<
      ConfigOptions<Defaults, Schema, SecretPath>,
      Exclude<keyof Given, OptionalKeys<Given>> & keyof ConfigOptions
    >
  >;

/**
 * Returns its argument, typed so that `loadConfig`, `listSettings` and `envExample` all take it. TypeScript checks the
 * paths in `secrets` here, and remembers them for `loadConfig`.
 *
 * @example
 * const options = defineConfig({ defaults: { port: 80, token: '' }, layers: [env('APP')], secrets: ['token'] });
 * loadConfig(options).token.reveal(); // => ''
 * listSettings(options).length; // => 2
 */
export function defineConfig<
  Defaults extends object = Record<string, unknown>,
  Schema extends StandardSchema | undefined = undefined,
  const SecretPath extends SecretPathOf<BothSides<Defaults, Schema>, Call> = never,
  Given = {},
  Call = unknown,
>(
  options:
    | (ConfigOptions<Defaults, Schema, SecretPath> & NoInfer<WithVisibleTypes<Defaults, Schema, Call>>)
    | Infers<Given>,
): NoInfer<DefinedConfig<Defaults, Schema, SecretPath, Given>>;
export function defineConfig(options: object): object {
  return options;
}
