import type { IsNominal, Leaf, Same } from '../internal/kinds/kind-types.js';
import type { Writable } from '../internal/kinds/types.js';
import { isObject, type Key } from '../internal/objects.js';

export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

export function pathOfIssue({ path = [] }: SchemaIssue): Key[] {
  const keys = Array.from(path, (step) => (isObject(step) ? step.key : step) as Key);
  return keys.filter((key) => key !== undefined && key !== null);
}

export type SchemaResult = {
  readonly value?: unknown;
  readonly issues?: readonly SchemaIssue[] | null | undefined;
};

/** What nestbox uses of a Standard Schema. */
export interface StandardSchema {
  readonly '~standard': {
    readonly vendor: string;
    readonly validate: (value: unknown) => SchemaResult | Promise<SchemaResult>;
    readonly types?: { readonly input?: unknown; readonly output: unknown } | undefined;
  };
}

export type TypesOf<Schema extends StandardSchema> = NonNullable<Schema['~standard']['types']>;

/** The type of the schema's output, or else that of the defaults. */
export type InputData<Defaults, Schema> = Schema extends StandardSchema
  ? TypesOf<Schema>['output']
  : Widened<Writable<Defaults>>;

/** No program can see that a default value is one of a few words or numbers. So the input may give any other. */
export type Widened<T> = unknown extends T
  ? T
  : T extends string
    ? string
    : T extends number
      ? number
      : T extends boolean
        ? boolean
        : T extends Leaf
          ? T
          : T extends readonly (infer Item)[]
            ? Item[] extends T
              ? Widened<Item>[]
              : { [K in keyof T]: Widened<T[K]> }
            : IsNominal<T> extends true
              ? T
              : { [K in keyof T]: Widened<T[K]> };

/** `true` is among the answers if `T` may be `null` or `undefined` where a string would be the wrong type. */
type HidesType<T, Levels extends unknown[] = []> = unknown extends T
  ? false
  : Levels['length'] extends 6
    ? false
    : [Extract<T, null | undefined>] extends [never]
      ? HidesTypeWithin<T, [...Levels, 0]>
      : [Extract<T, number | bigint | boolean | Date>] extends [never]
        ? false
        : string extends T
          ? false
          : true;

type HidesTypeWithin<T, Levels extends unknown[]> = T extends Leaf
  ? false
  : T extends readonly (infer Item)[]
    ? HidesType<Item, Levels>
    : { [K in keyof T]-?: HidesType<Required<T>[K], Levels> }[keyof T];

type KeysThatHide<T> = {
  [K in keyof T & string]: true extends HidesType<Required<T>[K]> ? K : never;
}[keyof T & string];

/** In generic code the keys are still open, and `infer` falls back on `string`. `Call` puts that off until a call. */
type HiddenKeys<T, Call> = (
  Call extends unknown
    ? { keys: [KeysThatHide<T>] extends [never] ? [string] : [string & KeysThatHide<T>] }
    : never
) extends { keys: [infer Keys extends string] }
  ? Keys
  : string;

type Refusing<Keys extends string> = string extends Keys
  ? unknown
  : { defaults: Record<Keys, 'null and undefined hide the type of a default value; use a schema'> };

/** Refuses a default value such as `undefined as boolean | undefined`, for which `'false'` would stay a string. */
export type WithVisibleTypes<Defaults, Schema, Call> = Refusing<
  HiddenKeys<Schema extends StandardSchema ? {} : Defaults, Call>
>;

/** `T`, in which each field that is only `null` can also hold a `Given`. */
export type NullOr<T, Given> = unknown extends T
  ? T
  : Same<T, null> extends true
    ? T | Given
    : WithinNullOr<T, Given>;

type WithinNullOr<T, Given> = T extends Leaf
  ? T
  : true extends HasNullField<T>
    ? { [K in keyof T]: NullOr<T[K], Given> }
    : T;

/** `true` is among the answers if a field of `T` is only `null`, within six levels. */
export type HasNullField<T, Levels extends unknown[] = []> = unknown extends T
  ? false
  : Levels['length'] extends 6
    ? false
    : T extends Leaf
      ? false
      : T extends readonly (infer Item)[]
        ? IsOrHasNull<Item, Levels>
        : { [K in keyof T]-?: IsOrHasNull<T[K], Levels> }[keyof T];

type IsOrHasNull<T, Levels extends unknown[]> =
  Same<T, null> extends true ? true : HasNullField<T, [...Levels, 0]>;
