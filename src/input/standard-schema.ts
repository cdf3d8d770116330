import { isReference, type Method, ownValue } from '../core/objects.js';
import { attempt } from '../values/private-state.js';
import type { Writable } from '../values/types.js';
import type { ScalarType } from './scalars.js';

interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

export type SchemaResult = { readonly value?: unknown; readonly issues?: readonly SchemaIssue[] | undefined };

/** What nestbox uses of a Standard Schema. */
export interface StandardSchema {
  readonly '~standard': {
    readonly vendor: string;
    readonly validate: (value: unknown) => SchemaResult | Promise<SchemaResult>;
    readonly types?: { readonly output: unknown } | undefined;
  };
}

/** The type of what a schema gives, else that of the defaults. */
export type InputData<Defaults, Schema> = Schema extends StandardSchema
  ? NonNullable<Schema['~standard']['types']>['output']
  : Writable<Defaults>;

export interface JsonSchema {
  readonly [keyword: string]: unknown;
}

/** JSON Schema has no type for these, so each library is asked to write ours in their place. */
const TYPE_BY_NAME: Record<string, ScalarType | undefined> = { date: 'date', bigint: 'bigint', URL: 'url' };

function typed(name: string | undefined, base: object = {}): object {
  const type = ownValue(TYPE_BY_NAME, name ?? '');
  return type === undefined ? base : Object.assign(base, { type });
}

const LIBRARY_OPTIONS: Record<string, object | undefined> = {
  zod: {
    unrepresentable: 'any',
    override: (node: {
      zodSchema: { _zod: { def: { type: string }; bag: { Class?: Function } } };
      jsonSchema: object;
    }) => typed(node.zodSchema._zod.bag.Class?.name ?? node.zodSchema._zod.def.type, node.jsonSchema),
  },
  arktype: {
    fallback: {
      default: (node: { code: string; base: object; domain?: string; proto?: Function }) =>
        typed(node.proto?.name ?? node.domain ?? node.code, { ...node.base }),
    },
  },
  valibot: {
    errorMode: 'ignore',
    overrideSchema: (node: { valibotSchema: { type: string; class?: Function }; jsonSchema: object }) =>
      typed(node.valibotSchema.class?.name ?? node.valibotSchema.type, node.jsonSchema),
  },
};

const described = new WeakMap<object, JsonSchema | undefined>();

/** What the schema takes as input, if it offers Standard JSON Schema and can say. */
export function jsonSchemaOf(schema: StandardSchema): JsonSchema | undefined {
  if (!isReference(schema) || typeof schema['~standard']?.validate !== 'function') {
    throw new TypeError(
      'The option schema must be a Standard Schema, as those of zod, valibot and arktype are',
    );
  }
  if (!described.has(schema)) {
    const { vendor, jsonSchema } = schema['~standard'] as { vendor: string; jsonSchema?: { input: Method } };
    const options = { target: 'draft-2020-12', libraryOptions: ownValue(LIBRARY_OPTIONS, vendor) };
    described.set(schema, jsonSchema && (attempt(jsonSchema.input, jsonSchema, options) as JsonSchema));
  }
  return described.get(schema);
}
