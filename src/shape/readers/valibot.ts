import { describeByName, type Description, type SchemaNode } from './description.js';

/** The parts of valibot's schemas and actions. Each type has a few. */
interface ValibotNode {
  kind: string;
  type: string;
  pipe?: [ValibotNode, ...ValibotNode[]];
  fallback?: unknown;
  wrapped: SchemaNode;
  default?: unknown;
  options: unknown[];
  literal: unknown;
  entries: Record<string, SchemaNode>;
  key: SchemaNode;
  value: SchemaNode;
  item?: SchemaNode;
  items?: SchemaNode[];
  rest?: SchemaNode;
  class?: Function;
  operation?(value: unknown): unknown;
  getter(input: unknown): SchemaNode;
}

const UNKNOWN_NODE = { type: 'unknown' };

/** The transformations that leave text as text. */
const TIDYING = /^(brand|flavor|readonly|normalize|trim(_start|_end)?|to_(lower|upper)_case)$/;

export function describeValibot(given: SchemaNode): Description {
  const node = given as ValibotNode;
  const description = node.pipe === undefined ? describeSchema(node) : describePipe(node.pipe);
  return 'fallback' in node ? { ...description, catches: true } : description;
}

function describePipe([first, ...rest]: [ValibotNode, ...ValibotNode[]]): Description {
  const step = rest.find(({ kind, type }) => kind === 'transformation' && !TIDYING.test(type));
  const takesAnything = first.pipe === undefined && (first.type === 'unknown' || first.type === 'any');
  if (!takesAnything || step?.operation === undefined) {
    return { members: [first], transforms: step !== undefined };
  }
  return { members: [rest.find(({ kind }) => kind === 'schema') ?? first], preprocess: step.operation };
}

function describeSchema(node: ValibotNode): Description {
  switch (node.type) {
    case 'object':
    case 'strict_object':
    case 'object_with_rest':
      return { type: 'object', fields: node.entries, otherFields: node.rest };
    case 'loose_object':
      return { type: 'object', fields: node.entries, otherFields: UNKNOWN_NODE };
    case 'record':
      return { type: 'object', otherKeys: node.key, otherFields: node.value };
    case 'array':
    case 'tuple':
    case 'loose_tuple':
    case 'strict_tuple':
    case 'tuple_with_rest':
      return { type: 'list', items: node.items, otherItems: node.item ?? node.rest };
    case 'union':
    case 'variant':
    case 'intersect':
      return { members: node.options };
    case 'literal':
      return { literals: [node.literal] };
    case 'picklist':
    case 'enum':
      return { literals: node.options };
    case 'null':
      return { literals: [null] };
    case 'nullable':
      return { members: [node.wrapped], literals: [null] };
    case 'nullish':
      return { ...describeOptional(node), literals: [null] };
    case 'optional':
    case 'exact_optional':
    case 'undefinedable':
      return describeOptional(node);
    case 'non_optional':
    case 'non_nullable':
    case 'non_nullish':
      return { members: [node.wrapped] };
    case 'lazy':
      return { members: [node.getter(undefined)] };
    case 'undefined':
    case 'never':
      return {};
    default:
      return describeByName(node.class?.name ?? node.type);
  }
}

function describeOptional({ wrapped, default: given }: ValibotNode): Description {
  const make = (): unknown => (typeof given === 'function' ? given() : given);
  return { members: [wrapped], isOptional: true, default: given === undefined ? undefined : { make } };
}
