import { attempt } from '../../core/calls.js';
import { isObject, type Key } from '../../core/objects.js';
import { valueAt } from '../../paths/access.js';
import { mapChildren } from '../../values/records.js';
import { typeNamed } from '../value-types.js';
import { ANY_NODE, ANYTHING, type Description, HIDDEN_PREPROCESS, type SchemaNode } from './description.js';

interface JsonSchema {
  $ref?: string;
  type?: string | string[];
  const?: unknown;
  enum?: unknown[];
  not?: SchemaNode;
  anyOf?: SchemaNode[];
  oneOf?: SchemaNode[];
  allOf?: SchemaNode[];
  properties?: Record<string, SchemaNode>;
  required?: string[];
  additionalProperties?: SchemaNode;
  patternProperties?: Record<string, SchemaNode>;
  propertyNames?: SchemaNode;
  prefixItems?: SchemaNode[];
  items?: SchemaNode;
  default?: unknown;
  /** Ours: JSON Schema has no words for these. */
  transforms?: boolean;
  out?: SchemaNode;
  /** An instance of a class, or a symbol. */
  isOtherValue?: boolean;
  isOptional?: boolean;
}

export function describeJsonSchema(given: SchemaNode, document: object): Description {
  if (!isObject(given)) return given === false ? {} : ANYTHING;
  const node: JsonSchema = given;
  // `not: {}` is how JSON Schema writes `never`.
  if (isObject(node.not) && Object.keys(node.not).length === 0) return {};
  const members = [node.anyOf, node.oneOf, node.allOf].flatMap((nodes) => nodes ?? []);
  if (node.$ref !== undefined) members.push(resolve(node.$ref, document));
  if (Array.isArray(node.type)) members.push(...node.type.map((type) => ({ ...node, type })));

  const literals = literalsOf(node);
  const type = literals === undefined && !Array.isArray(node.type) ? typeNamed(node.type) : undefined;
  const saysNothing = members.length === 0 && literals === undefined && type === undefined;
  const preprocess = node.transforms && saysNothing ? HIDDEN_PREPROCESS : undefined;
  if (preprocess && isObject(node.out) && Object.keys(node.out).length > 0) members.push(node.out);
  return {
    type,
    literals,
    members,
    // JSON has no dates, URLs or bigints, so a string or a bare object may stand for one of those.
    isVague: saysNothing || type === 'string' || (type === 'object' && Object.keys(node).length === 1),
    takesAnything: saysNothing && !node.isOtherValue && (!node.transforms || members.length > 0),
    fields: node.properties && fieldsOf(node.properties, node.required ?? []),
    otherFields: type === 'object' ? otherFieldsOf(node) : undefined,
    otherKeys: node.propertyNames,
    items: node.prefixItems,
    otherItems: node.items ?? (type === 'array' && node.prefixItems === undefined ? ANY_NODE : undefined),
    isOptional: node.isOptional === true,
    transforms: node.transforms === true,
    preprocess,
    default: 'default' in node ? { make: () => node.default } : undefined,
  };
}

function literalsOf(node: JsonSchema): unknown[] | undefined {
  if ('const' in node) return [node.const];
  return node.type === 'null' ? [null] : node.enum;
}

function fieldsOf(properties: Record<string, SchemaNode>, required: string[]): Record<string, SchemaNode> {
  const requiredNames = new Set(required);
  const fieldOf = (node: SchemaNode, name: Key): SchemaNode =>
    requiredNames.has(name as string) ? node : { allOf: [node], isOptional: true };
  return mapChildren(properties, fieldOf) as Record<string, SchemaNode>;
}

function otherFieldsOf({ properties, additionalProperties, patternProperties }: JsonSchema): SchemaNode {
  const nodes = [additionalProperties, ...Object.values(patternProperties ?? {})].filter(isObject);
  if (nodes.length > 0) return { anyOf: nodes };
  return properties === undefined ? {} : undefined;
}

/** A reference is a JSON Pointer in a URI's fragment, so it is escaped in both ways. */
function resolve(reference: string, document: object): SchemaNode {
  const [, ...steps] = (attempt(() => decodeURIComponent(reference)) ?? reference).split('/');
  const keys = steps.map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
  return valueAt(document, keys) ?? true;
}

/** What arktype tells its fallback about a part that JSON Schema cannot hold. */
interface ArktypeGap {
  code: string;
  base: object;
  out?: SchemaNode;
  domain?: string;
  proto?: Function;
  value?: unknown;
  unit?: unknown;
}

/** Asks arktype to write what JSON Schema lacks: dates, bigints, URLs and morphs. */
export const ARKTYPE_OPTIONS: object = {
  fallback: {
    default({ code, base, out, domain, proto, value, unit }: ArktypeGap): unknown {
      if (code === 'defaultValue') return value;
      if (code === 'morph') return { ...base, transforms: true, out };
      if (code === 'unit') return { enum: unit === undefined ? [] : [unit] };
      const name = (proto?.name ?? domain ?? code).toLowerCase();
      if (typeNamed(name) !== undefined) return { ...base, type: name };
      return code === 'proto' || code === 'domain' ? { isOtherValue: true } : base;
    },
  },
};
