import { valueAt } from '../../data/paths/access.js';
import { attempt } from '../../internal/calls.js';
import { mapChildren } from '../../internal/kinds/records.js';
import { isObject, type Key } from '../../internal/objects.js';
import { typeNamed } from '../value-types.js';
import { ANY_NODE, ANYTHING, type Description, HIDDEN_PREPROCESS, type SchemaNode } from './description.js';

interface JsonSchema {
  $ref?: string;
  $id?: string;
  $anchor?: string;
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

export function describeJsonSchema(given: SchemaNode, document: object, closesObjects: boolean): Description {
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
    isIntersection: node.allOf?.length === members.length,
    // JSON has no dates, URLs or bigints, so a string or a bare object may stand for one of those.
    isVague: saysNothing || type === 'string' || (type === 'object' && Object.keys(node).length === 1),
    takesAnything: saysNothing && !node.isOtherValue && (!node.transforms || members.length > 0),
    fields: node.properties && fieldsOf(node.properties, node.required ?? []),
    otherFields: type === 'object' ? otherFieldsOf(node, closesObjects) : undefined,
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

function otherFieldsOf(node: JsonSchema, closesObjects: boolean): SchemaNode {
  const { properties, additionalProperties, patternProperties } = node;
  const nodes = [additionalProperties, ...Object.values(patternProperties ?? {})].filter(isObject);
  if (nodes.length > 0) return { anyOf: nodes };
  const isClosed = additionalProperties === false || (closesObjects && additionalProperties === undefined);
  return isClosed && properties !== undefined ? undefined : {};
}

/** A reference names a schema by its `$id`, and a part of that by a JSON Pointer or an anchor. */
function resolve(reference: string, document: object): SchemaNode {
  const [address = '', escaped = ''] = reference.split('#');
  const fragment = attempt(() => decodeURIComponent(escaped)) ?? escaped;
  // Either may be relative.
  const hasAddress = ({ $id }: JsonSchema): boolean =>
    typeof $id === 'string' && (`/${$id}`.endsWith(`/${address}`) || address.endsWith(`/${$id}`));
  const root = address === '' ? document : findNode(document, hasAddress);
  if (!/^(\/|$)/.test(fragment)) {
    return findNode(root, ({ $anchor, $id }) => $anchor === fragment || $id === `#${fragment}`) ?? true;
  }
  const keys = fragment.split('/').map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
  return valueAt(root, keys.slice(1)) ?? true;
}

function findNode(root: unknown, isWanted: (node: JsonSchema) => boolean): object | undefined {
  const nodes = new Set([root]);
  for (const node of nodes) {
    if (!isObject(node)) continue;
    if (isWanted(node)) return node;
    for (const child of Object.values(node)) nodes.add(child);
  }
  return undefined;
}

/** What arktype tells its fallback about a part that JSON Schema cannot hold. */
interface ArktypeGap {
  code: string;
  base: JsonSchema;
  /** The items that follow the rest of a tuple. */
  elements?: SchemaNode[];
  out?: SchemaNode;
  domain?: string;
  proto?: Function;
  value?: unknown;
  unit?: unknown;
}

/** Asks arktype to write what JSON Schema lacks: dates, bigints, URLs and morphs. */
export const ARKTYPE_OPTIONS: object = {
  fallback: {
    default({ code, base, out, domain, proto, value, unit, elements = [] }: ArktypeGap): unknown {
      if (code === 'arrayPostfix') return { ...base, items: { anyOf: [base.items, ...elements] } };
      if (code === 'defaultValue') return value;
      if (code === 'morph') return { ...base, transforms: true, out };
      if (code === 'unit') return { enum: unit === undefined ? [] : [unit] };
      const name = (proto?.name ?? domain ?? code).toLowerCase();
      if (typeNamed(name) !== undefined) return { ...base, type: name };
      return code === 'proto' || code === 'domain' ? { isOtherValue: true } : base;
    },
  },
};
