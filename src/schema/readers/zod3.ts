import {
  ANY_NODE,
  codeStep,
  type Description,
  enumValues,
  optional,
  type SchemaNode,
  VAGUE,
} from './description.js';
import { describeZod, outsideValidation } from './zod.js';

/** The parts of a definition in zod 3 that differ from zod 4. Each type of node has a few. */
interface Definition {
  typeName: string;
  innerType: SchemaNode;
  type: SchemaNode;
  schema: SchemaNode;
  options: SchemaNode[];
  value: unknown;
  values: Record<string, unknown>;
  shape(): Record<string, SchemaNode>;
  catchall: { _def: Definition };
  unknownKeys: string;
  effect: { type: string; transform(value: unknown, context: object): unknown };
  defaultValue(): unknown;
}

const DESCRIBERS: Record<string, (node: Definition) => Description> = {
  ZodObject: (def) => ({ type: 'object', fields: def.shape(), otherFields: otherFieldsOf(def) }),
  ZodArray: (def) => ({ type: 'array', otherItems: def.type }),
  ZodDiscriminatedUnion: (def) => ({ members: [...def.options.values()] }),
  ZodLiteral: (def) => ({ literals: [def.value] }),
  ZodEnum: (def) => ({ literals: enumValues(def.values) }),
  ZodNativeEnum: (def) => ({ literals: enumValues(def.values) }),
  ZodDefault: (def) => optional(def.innerType, { make: def.defaultValue }),
  ZodBranded: (def) => ({ members: [def.type] }),
  ZodEffects: describeEffect,
};

export function describeZod3(node: SchemaNode): Description {
  const def = (node as { _def: Definition })._def;
  // The other nodes have the same parts as in zod 4.
  const type = def.typeName?.slice(3).toLowerCase().replace('pipeline', 'pipe');
  return DESCRIBERS[def.typeName]?.(def) ?? describeZod({ _zod: { def: { ...def, type }, bag: {} } });
}

function otherFieldsOf({ catchall, unknownKeys }: Definition): SchemaNode {
  if (catchall._def.typeName !== 'ZodNever') return catchall;
  return unknownKeys === 'passthrough' ? ANY_NODE : undefined;
}

function describeEffect({ schema, effect }: Definition): Description {
  if (effect.type !== 'refinement') {
    const step = codeStep(outsideValidation(effect.transform));
    return { steps: effect.type === 'preprocess' ? [step, schema] : [schema, step] };
  }
  // This is how `z.instanceof` and `z.custom` are built.
  return (schema as { _def: Definition })._def.typeName === 'ZodAny' ? VAGUE : { members: [schema] };
}
