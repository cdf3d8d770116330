import { isObject, type Key } from '../core/objects.js';
import type { Leaf, Same } from '../values/kind-types.js';
import type { Writable } from '../values/types.js';

export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

export function pathOfIssue({ path = [] }: SchemaIssue): Key[] {
  const keys = Array.from(path, (step) => (isObject(step) ? step.key : step) as Key);
  return keys.filter((key) => key !== undefined && key !== null);
}

export type SchemaResult = { readonly value?: unknown; readonly issues?: readonly SchemaIssue[] | undefined };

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
  : Writable<Defaults>;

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
