import { describeByName, type Description, optional, type SchemaNode } from './description.js';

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

const DESCRIBERS: Record<string, (node: ValibotNode) => Description> = {
  object(node) {
    const otherFields = node.type === 'loose_object' ? UNKNOWN_NODE : node.rest;
    return { type: 'object', fields: node.entries, otherFields };
  },
  record: (node) => ({ type: 'object', otherKeys: node.key, otherFields: node.value }),
  array: (node) => ({ type: 'array', otherItems: node.item }),
  tuple: (node) => ({ type: 'array', items: node.items, otherItems: node.rest }),
  union: (node) => ({ members: node.options }),
  variant: (node) => ({ members: node.options }),
  intersect: (node) => ({ members: node.options }),
  literal: (node) => ({ literals: [node.literal] }),
  picklist: (node) => ({ literals: node.options }),
  enum: (node) => ({ literals: node.options }),
  nullable: (node) => ({ members: [node.wrapped], literals: [null] }),
  nullish: (node) => ({ ...describeOptional(node), literals: [null] }),
  optional: describeOptional,
  undefinedable: describeOptional,
  lazy: (node) => ({ members: [node.getter(undefined)] }),
};

function describeSchema(node: ValibotNode): Description {
  if (/^non_(optional|nullable|nullish)$/.test(node.type)) return { members: [node.wrapped] };
  // A `strict_tuple`, for example, has the parts of a `tuple`.
  const family = node.type.replace(/^(strict|loose|exact)_|_with_rest$/, '');
  return DESCRIBERS[family]?.(node) ?? describeByName(node.class?.name ?? node.type);
}

function describeOptional({ wrapped, default: given }: ValibotNode): Description {
  const make = (): unknown => (typeof given === 'function' ? given() : given);
  return optional(wrapped, given === undefined ? undefined : { make });
}
