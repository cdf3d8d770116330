import { attempt } from '../../internal/calls.js';
import {
  anyOf,
  codeStep,
  describeByName,
  describeStruct,
  type Description,
  HIDDEN_PREPROCESS,
  type IndexSignature,
  OwnNode,
  type SchemaDefault,
  type SchemaNode,
  VAGUE,
} from './description.js';

type Annotations = { description?: string; representation?: { id: string } };
type Decoder = { _tag?: string; transform?(input: object): { _tag?: string; value?: { value?: unknown } } };

/** The parts of the syntax tree of an Effect 4 schema. Each type of node has a few. */
interface EffectNode {
  _tag: string;
  /** The steps that lead back to the input. */
  encoding?: { to: EffectNode; transformation: { decode?: Decoder } }[];
  context?: { isOptional: boolean; annotations?: Annotations };
  annotations?: Annotations;
  checks?: { annotations?: Annotations }[];
  propertySignatures: { name: string; type: SchemaNode }[];
  indexSignatures: IndexSignature[];
  elements: SchemaNode[];
  rest: SchemaNode[];
  types: SchemaNode[];
  literal: unknown;
  enums: [name: string, value: unknown][];
  thunk(): SchemaNode;
}

export function describeEffect(given: SchemaNode): Description {
  const node = given as EffectNode;
  const { to: input, transformation } = node.encoding?.at(-1) ?? {};
  if (input === undefined) return { ...describeInput(node), isOptional: node.context?.isOptional === true };
  const decode = transformation?.decode;
  if (/^(Unknown|Any)$/.test(input._tag)) {
    const code = decode?._tag === 'Passthrough' ? [] : [codeStep(HIDDEN_PREPROCESS)];
    const output = describeInput(node);
    // Code that makes anything of anything is mostly there to read one value.
    return { steps: [input, ...code, new OwnNode(code.length > 0 && output.takesAnything ? VAGUE : output)] };
  }
  // A default and a fallback are such steps too. If a union comes out of one, it was hardly written to read text.
  const fallback = input.context?.isOptional ? defaultOf(decode) : undefined;
  const onlyGivesDefault = fallback !== undefined && node.encoding!.length === 1;
  return { members: [input], transforms: node._tag !== 'Union' && !onlyGivesDefault, default: fallback };
}

/** Only a constant shows here. Anything else takes Effect's runtime to work out. */
function defaultOf(decode: Decoder | undefined): SchemaDefault | undefined {
  if (decode?._tag !== 'TransformOptionalEffect') return undefined;
  const result = attempt(() => decode.transform!({ _tag: 'None' }));
  const value = result?._tag === 'Success' ? result.value?.value : undefined;
  return value === undefined ? undefined : { make: () => value };
}

export function noteOnEffect(node: SchemaNode): string | undefined {
  const { context, checks = [] } = node as EffectNode;
  const holders = [node as EffectNode, ...checks, context];
  return holders.map((holder) => holder?.annotations?.description).findLast((note) => note !== undefined);
}

const DESCRIBERS: Record<string, (node: EffectNode) => Description> = {
  Objects({ propertySignatures, indexSignatures }) {
    const fields = Object.fromEntries(propertySignatures.map(({ name, type }) => [name, type]));
    return describeStruct(fields, indexSignatures);
  },
  Arrays: (node) => ({ type: 'array', items: node.elements, otherItems: anyOf(node.rest) }),
  Union: (node) => ({ members: node.types }),
  Literal: (node) => ({ literals: [node.literal] }),
  Enum: (node) => ({ literals: node.enums.map(([, value]) => value) }),
  Suspend: (node) => ({ members: [node.thunk()] }),
};

function describeInput(node: EffectNode): Description {
  const name = node.annotations?.representation?.id.replace('effect/schema/', '') ?? node._tag;
  return DESCRIBERS[node._tag]?.(node) ?? describeByName(name);
}
