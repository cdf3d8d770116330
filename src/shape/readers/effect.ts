import {
  describeByName,
  type Description,
  HIDDEN_PREPROCESS,
  type SchemaNode,
  VAGUE,
} from './description.js';

/** The parts of the syntax tree of an Effect 4 schema. Each type of node has a few. */
interface EffectNode {
  _tag: string;
  /** The steps that lead back to the input. */
  encoding?: { to: EffectNode }[];
  context?: { isOptional: boolean };
  annotations?: { representation?: { id: string } };
  propertySignatures: { name: string; type: SchemaNode }[];
  indexSignatures: { parameter: SchemaNode; type: SchemaNode }[];
  elements: SchemaNode[];
  rest: SchemaNode[];
  types: SchemaNode[];
  literal: unknown;
  enums: [name: string, value: unknown][];
  thunk(): SchemaNode;
}

export function describeEffect(given: SchemaNode): Description {
  const node = given as EffectNode;
  const input = node.encoding?.at(-1)?.to;
  if (input === undefined) return { ...describeInput(node), isOptional: node.context?.isOptional === true };
  if (input._tag === 'Unknown' || input._tag === 'Any') return { ...VAGUE, preprocess: HIDDEN_PREPROCESS };
  // A default and a fallback are such steps too. If a union comes out of one, it was hardly written to read text.
  const transforms = node._tag !== 'Union';
  return { members: [input], transforms, hidesDefault: input.context?.isOptional === true };
}

function describeInput(node: EffectNode): Description {
  switch (node._tag) {
    case 'Objects': {
      const fields = Object.fromEntries(node.propertySignatures.map(({ name, type }) => [name, type]));
      const [others] = node.indexSignatures;
      return { type: 'object', fields, otherKeys: others?.parameter, otherFields: others?.type };
    }
    case 'Arrays':
      return { type: 'list', items: node.elements, otherItems: node.rest[0] };
    case 'Union':
      return { members: node.types };
    case 'Literal':
      return { literals: [node.literal] };
    case 'Enum':
      return { literals: node.enums.map(([, value]) => value) };
    case 'Null':
      return { literals: [null] };
    case 'Suspend':
      return { members: [node.thunk()] };
    case 'TemplateLiteral':
      return { type: 'string' };
    case 'Undefined':
    case 'Never':
      return {};
    default:
      return describeByName(node.annotations?.representation?.id.replace('effect/schema/', '') ?? node._tag);
  }
}
