import {
  ANY_NODE,
  codeStep,
  describeByName,
  describeUnknown,
  type Description,
  optional,
  type SchemaNode,
} from './description.js';

/** The parts of valibot's schemas and actions. Each type has a few. */
interface ValibotNode {
  kind: string;
  type: string;
  pipe?: ValibotNode[];
  description?: string;
  metadata?: { description?: string };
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

/** The transformations that leave text as text. */
const TIDYING = /^(brand|flavor|readonly|normalize|trim(_start|_end)?|to_(lower|upper)_case)$/;

export function describeValibot(given: SchemaNode): Description {
  const node = given as ValibotNode;
  const description = node.pipe === undefined ? describeSchema(node) : { steps: node.pipe.flatMap(stepsOf) };
  return 'fallback' in node ? { ...description, catches: true } : description;
}

function stepsOf(item: ValibotNode): SchemaNode[] {
  if (item.kind === 'schema') return [item];
  const changesText = item.kind === 'transformation' && !TIDYING.test(item.type);
  return changesText ? [codeStep(item.operation ?? String)] : [];
}

/** A getter that takes the input may choose by it, and must not be given one that nobody sent. */
function describeLazy({ getter }: ValibotNode): Description {
  return getter.length === 0 ? { members: [getter(undefined)] } : describeUnknown();
}

export function noteOnValibot(node: SchemaNode): string | undefined {
  const notes = (node as ValibotNode).pipe?.map((item) => item.description ?? item.metadata?.description);
  return notes?.findLast((note) => note !== undefined);
}

const DESCRIBERS: Record<string, (node: ValibotNode) => Description> = {
  object(node) {
    const otherFields = node.type === 'loose_object' ? ANY_NODE : node.rest;
    return { type: 'object', fields: node.entries, otherFields };
  },
  record: (node) => ({ type: 'object', otherKeys: node.key, otherFields: node.value }),
  array: (node) => ({ type: 'array', otherItems: node.item }),
  tuple: (node) => ({ type: 'array', items: node.items, otherItems: node.rest }),
  union: (node) => ({ members: node.options }),
  variant: (node) => ({ members: node.options }),
  intersect: (node) => ({ members: node.options, isIntersection: true }),
  literal: (node) => ({ literals: [node.literal] }),
  picklist: (node) => ({ literals: node.options }),
  enum: (node) => ({ literals: node.options }),
  nullable: (node) => ({ members: [node.wrapped], literals: [null] }),
  nullish: (node) => ({ ...describeOptional(node), literals: [null] }),
  optional: describeOptional,
  undefinedable: describeOptional,
  lazy: describeLazy,
};

function describeSchema(node: ValibotNode): Description {
  if (node.type.startsWith('non_')) {
    return { members: [node.wrapped], isRequired: node.type !== 'non_nullable' };
  }
  // A `strict_tuple`, for example, has the parts of a `tuple`.
  const family = node.type.replace(/^(strict|loose|exact)_|_with_rest$/, '');
  return DESCRIBERS[family]?.(node) ?? describeByName(node.class?.name ?? node.type);
}

function describeOptional({ wrapped, default: given }: ValibotNode): Description {
  const make = (): unknown => (typeof given === 'function' ? given() : given);
  return optional(wrapped, given === undefined ? undefined : { make });
}
