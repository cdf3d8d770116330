import {
  anyOf,
  codeStep,
  describeByName,
  describeStruct,
  type Description,
  HIDDEN_PREPROCESS,
  type IndexSignature,
  optional,
  OwnNode,
  type SchemaDefault,
  type SchemaNode,
  VAGUE,
} from './description.js';

type Typed = { type: EffectNode; isOptional: boolean };
type Option = { _tag: 'None' | 'Some'; value?: unknown };

/** The parts of the syntax tree of an Effect 3 schema. Each type of node has a few. */
interface EffectNode {
  _tag: string;
  annotations: Record<symbol, string | undefined>;
  propertySignatures: (Typed & { name: string; annotations: EffectNode['annotations'] })[];
  indexSignatures: IndexSignature[];
  elements: Typed[];
  rest: Typed[];
  types: SchemaNode[];
  literal: unknown;
  enums: [name: string, value: unknown][];
  from: EffectNode;
  to: EffectNode;
  /** It has these if it only gives default values or other names to the keys of an object. */
  transformation: {
    propertySignatureTransformations?: { from: string; to: string; decode(given: Option): Option }[];
  };
  f(): SchemaNode;
}

const annotationOf = (holder: Pick<EffectNode, 'annotations'>, name: string): string | undefined =>
  holder.annotations?.[Symbol.for(`effect/annotation/${name}`)];

const nodeFor = ({ type, isOptional }: Typed, fallback?: SchemaDefault): SchemaNode =>
  isOptional ? new OwnNode(optional(type, fallback)) : type;

function describeObject(
  node: EffectNode,
  defaultOf?: (name: string) => SchemaDefault | undefined,
): Description {
  const fields = node.propertySignatures.map((field) => [
    field.name,
    nodeFor(field, defaultOf?.(field.name)),
  ]);
  return describeStruct(Object.fromEntries(fields), node.indexSignatures);
}

function describeTransformation({ from, to, transformation }: EffectNode): Description {
  const changes = transformation.propertySignatureTransformations;
  if (changes === undefined) {
    if (!/^(Unknown|Any)Keyword$/.test(from._tag)) return { members: [from], transforms: true };
    return {
      steps: [from, codeStep(HIDDEN_PREPROCESS), describeEffect3(to).takesAnything ? new OwnNode(VAGUE) : to],
    };
  }
  const byName = new Map(changes.map((change) => [change.from, change]));
  function defaultOf(name: string): SchemaDefault | undefined {
    const change = byName.get(name);
    return change && { make: () => change.decode({ _tag: 'None' }).value, isOutput: true };
  }
  // A key that gets another name may take a secret with it.
  return {
    ...describeObject(from, defaultOf),
    transforms: changes.some((change) => change.from !== change.to),
  };
}

const DESCRIBERS: Record<string, (node: EffectNode) => Description> = {
  TypeLiteral: (node) => describeObject(node),
  TupleType: ({ elements, rest }) => ({
    type: 'array',
    items: elements.map((element) => nodeFor(element)),
    otherItems: anyOf(rest.map(({ type }) => type)),
  }),
  Union: (node) => ({ members: node.types }),
  Literal: (node) => ({ literals: [node.literal] }),
  Enums: (node) => ({ literals: node.enums.map(([, value]) => value) }),
  Suspend: (node) => ({ members: [node.f()] }),
  Refinement: (node) => ({ members: [node.from] }),
  Transformation: describeTransformation,
  Declaration: (node) =>
    describeByName(annotationOf(node, 'Identifier')?.replace('FromSelf', '') ?? annotationOf(node, 'Title')),
};

export function describeEffect3(given: SchemaNode): Description {
  const node = given as EffectNode;
  return DESCRIBERS[node._tag]?.(node) ?? describeByName(node._tag.replace('Keyword', ''));
}

/** Effect describes its own types too, in words such as "a string". */
export function noteOnEffect3(node: SchemaNode): string | undefined {
  const note = annotationOf(node as EffectNode, 'Description');
  return note !== undefined && /^an? /.test(note) ? undefined : note;
}
