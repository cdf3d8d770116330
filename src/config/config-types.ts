import type { SealedMethods, SealedRoot } from '../containers/map/read-only-map-types.js';
import type { At, Path, Split } from '../data/paths/path.js';
import type { Leaf } from '../internal/kinds/kind-types.js';
import type { Secret } from '../internal/kinds/secret.js';
import type { DeepReadonly, Writable } from '../internal/kinds/types.js';
import type { InputData, NullOr, StandardSchema, TypesOf, Widened } from '../schema/standard-schema.js';

/**
 * The type that `loadConfig` returns for a schema or for default values, with these paths in `secrets`.
 *
 * @example
 * const defaults = { port: 80, token: '' };
 * const portOf = (config: ConfigOf<typeof defaults, 'token'>) => config.port;
 * portOf(loadConfig({ defaults, secrets: ['token'] })); // => 80
 */
export type ConfigOf<SchemaOrDefaults, SecretPath extends string = never> = Config<
  Masked<ConfigData<SchemaOrDefaults>, Split<SecretPath>>
>;

/** A variable gives a string to a key whose default value is `null`. */
type ConfigData<Given> = Given extends StandardSchema
  ? TypesOf<Given>['output']
  : NullOr<Widened<Writable<Given>>, string>;

/** A path in `secrets` may name a key of the schema's input or of its output. */
export type BothSides<Defaults, Schema> =
  InputData<Defaults, Schema> | (Schema extends StandardSchema ? KnownType<TypesOf<Schema>['input']> : never);

type KnownType<T> = unknown extends T ? never : T;

type Config<T> = SealedRoot<T, ConfigMethods<T>>;

export type SchemaElse<Schema, Defaults> = Schema extends StandardSchema ? Schema : Defaults;

export declare class ConfigMethods<T> extends SealedMethods<T> {
  /** A configuration masks the value itself, so it need not be a `Secret`. */
  with<Self, const P extends Path>(
    this: Self,
    path: P,
    value: DeepReadonly<At<T, P, 'write'>> | Opened<At<T, P>>,
  ): Self;
}

type Opened<T> =
  T extends Secret<infer Value>
    ? T | Value
    : T extends Leaf
      ? DeepReadonly<T>
      : { readonly [K in keyof T]: Opened<T[K]> };

/** The paths into `T`. Past eight levels any will do, so that recursive types come to an end. */
type PathInto<T, Levels extends unknown[] = []> = Levels['length'] extends 8
  ? string
  : unknown extends T
    ? string
    : T extends Leaf
      ? never
      : T extends readonly (infer Item)[]
        ? PathFrom<'[]' | `[${number}]` | `.${number}`, Item, Levels>
        : { [K in keyof T & string]-?: PathFrom<StepsTo<K, Levels>, T[K], Levels> }[keyof T & string];

type StepsTo<K extends string, Levels> = Levels extends [] ? K : `.${K}` | (string extends K ? '[]' : never);

type PathFrom<Step extends string, Child, Levels extends unknown[]> =
  Step | `${Step}${PathInto<Child, [...Levels, 0]>}`;

/**
 * A path with `*` is checked only when it is loaded, since the list of all such is too long for the compiler. So is any
 * path in generic code: `Listed` is still open there, and `infer` falls back on `string`. `Call` puts that off until a call.
 */
export type SecretPathOf<T, Call> = (Call extends unknown ? { paths: Listed<T> } : never) extends {
  paths: [infer Paths extends string];
}
  ? Paths
  : string;

type Listed<T> = [T] extends [never] ? [string] : [string & (PathInto<T> | `${string}*${string}`)];

type Below<Paths, K> = Paths extends [infer First, ...infer Rest] ? (First extends K ? Rest : never) : never;

type Hidden<T> = [T] extends [Secret | undefined] ? T : Secret<Exclude<T, undefined>> | Extract<T, undefined>;

/** Where a path names one item or one key of a record, the others keep their type. */
type Masked<T, Paths> = [Paths] extends [never]
  ? T
  : [] extends Paths
    ? Hidden<T>
    : T extends Leaf
      ? T
      : T extends readonly (infer Item)[]
        ? (Masked<Item, Below<Paths, Every>> | Masked<Item, Below<Paths, string>>)[]
        : {
            [K in keyof T]:
              | Masked<T[K], Below<Paths, K | Every>>
              | (string extends K ? Masked<T[K], Below<Paths, Every>> : never);
          };

type Every = '' | '*';

/** What `Schema` is when nothing shows it: in an editor before the option is written, and for options of the type `any`. */
export interface NoSchema extends StandardSchema {
  readonly '~standard': StandardSchema['~standard'] & {
    readonly vendor: 'none';
    readonly types: { readonly output: Record<string, unknown> };
  };
}
