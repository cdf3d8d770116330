import { isObject, type Key } from '../core/objects.js';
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
