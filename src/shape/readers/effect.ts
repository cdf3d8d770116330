import { describeByName, type Description, HIDDEN_PREPROCESS, type SchemaNode } from './description.js';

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
  if (/^(Unknown|Any)$/.test(input._tag)) return { isVague: true, preprocess: HIDDEN_PREPROCESS };
  // A default and a fallback are such steps too. If a union comes out of one, it was hardly written to read text.
  const transforms = node._tag !== 'Union';
  return { members: [input], transforms, hidesDefault: input.context?.isOptional === true };
}

const DESCRIBERS: Record<string, (node: EffectNode) => Description> = {
  Objects({ propertySignatures, indexSignatures: [others] }) {
    const fields = Object.fromEntries(propertySignatures.map(({ name, type }) => [name, type]));
    return { type: 'object', fields, otherKeys: others?.parameter, otherFields: others?.type };
  },
  Arrays: (node) => ({ type: 'array', items: node.elements, otherItems: node.rest[0] }),
  Union: (node) => ({ members: node.types }),
  Literal: (node) => ({ literals: [node.literal] }),
  Enum: (node) => ({ literals: node.enums.map(([, value]) => value) }),
  Suspend: (node) => ({ members: [node.thunk()] }),
};

function describeInput(node: EffectNode): Description {
  const name = node.annotations?.representation?.id.replace('effect/schema/', '') ?? node._tag;
  return DESCRIBERS[node._tag]?.(node) ?? describeByName(name);
}
