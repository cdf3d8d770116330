import { attempt } from '../../internal/calls.js';
import { isObject, isReference, type Method, remember } from '../../internal/objects.js';
import type { StandardSchema } from '../standard-schema.js';
import {
  describeUnknown,
  type Description,
  OwnNode,
  type SchemaNode,
  type SchemaReader,
} from './description.js';
import { describeEffect, noteOnEffect } from './effect.js';
import { describeEffect3, noteOnEffect3 } from './effect3.js';
import { ARKTYPE_OPTIONS, describeJsonSchema } from './json-schema.js';
import { describeValibot, noteOnValibot } from './valibot.js';
import { describeZod, noteOnZod } from './zod.js';
import { describeZod3 } from './zod3.js';

// A schema is asked what it takes in the most exact way that it offers. Its own nodes come first, because JSON
// Schema shows a preprocess as its output, and zod 3, zod/mini and plain valibot have none.

interface KnownParts {
  _zod?: object;
  _def?: { typeName?: string };
  kind?: string;
  ast?: { _tag: string };
  toJsonSchema?: Method;
  get?: Method;
  '~standard': { vendor: string; jsonSchema?: { input: Method } };
}

const descriptions = new WeakMap<object, Description>();

/** Describing a node may run the program's own code, as for a lazy one. That happens once, and may fail. */
export function describeNode(reader: SchemaReader, node: SchemaNode): Description {
  if (node instanceof OwnNode) return node.description;
  const read = (): Description => attempt(() => reader.describe(node)) ?? describeUnknown();
  return isReference(node) ? remember(descriptions, node, read) : read();
}

export function readSchema(schema: StandardSchema): SchemaReader {
  if (!isReference(schema) || typeof schema['~standard']?.validate !== 'function') {
    throw new TypeError('The schema must be a Standard Schema, such as one from zod, valibot or arktype');
  }
  return (
    fromNodes(schema) ??
    fromJsonSchema(schema) ?? { root: schema, describe: describeUnknown, hidesTransforms: true }
  );
}

/** Whether a schema says nothing about itself. Its keys and types then come from the default values. */
export const isUnreadable = (reader: SchemaReader): boolean => reader.describe === describeUnknown;

/** What the program has written about a node, for people. It is no part of a reader, or every bundle would have it. */
export function noteOn({ describe }: SchemaReader, node: SchemaNode): string | undefined {
  if (describe === describeZod) return noteOnZod(node);
  if (describe === describeEffect3) return noteOnEffect3(node);
  if (describe === describeValibot) return noteOnValibot(node);
  return describe === describeEffect ? noteOnEffect(node) : (node as { description?: string }).description;
}

function fromNodes(schema: KnownParts): SchemaReader | undefined {
  const { vendor } = schema['~standard'];
  if (vendor === 'zod' && schema._zod) return { root: schema, describe: describeZod };
  if (vendor === 'zod' && schema._def?.typeName) return { root: schema, describe: describeZod3 };
  if (vendor === 'valibot' && schema.kind === 'schema') return { root: schema, describe: describeValibot };
  if (vendor !== 'effect' || schema.ast === undefined) return undefined;
  return { root: schema.ast, describe: 'encoding' in schema.ast ? describeEffect : describeEffect3 };
}

function fromJsonSchema(schema: KnownParts): SchemaReader | undefined {
  const { vendor, jsonSchema } = schema['~standard'];
  if (jsonSchema === undefined) return undefined;

  // valibot's converter hides the schema, but shows each node to a callback, and the root last.
  let root: SchemaNode;
  const overrideSchema = (node: { valibotSchema: SchemaNode }): void => {
    root = node.valibotSchema;
  };
  const libraryOptions =
    vendor === 'valibot' ? { errorMode: 'ignore', overrideSchema } : { unrepresentable: 'any' };
  const document = attempt(() => {
    if (vendor === 'arktype' && schema.toJsonSchema) return schema.toJsonSchema(ARKTYPE_OPTIONS);
    return jsonSchema.input({ target: 'draft-2020-12', libraryOptions });
  });
  if (!isObject(document)) return undefined;
  if (root !== undefined) return { root, describe: describeValibot };
  const isArktype = vendor === 'arktype';
  // arktype writes no `additionalProperties` for an ordinary object, though a misspelt key there is a mistake.
  const describe = (node: SchemaNode): Description => describeJsonSchema(node, document, isArktype);
  if (!isArktype) return { root: document, describe, hidesTransforms: true };
  return { root: document, describe, schemaAt: (path) => attempt(() => schema.get!(...path)) };
}
