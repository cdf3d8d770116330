import { type Description, enumValues, type SchemaNode, VAGUE } from './description.js';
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
  in: SchemaNode;
  effect: { type: string; transform(value: unknown, context: object): unknown };
  defaultValue(): unknown;
}

const UNKNOWN_NODE = { _def: { typeName: 'ZodUnknown' } };

export function describeZod3(node: SchemaNode): Description {
  const def = (node as { _def: Definition })._def;
  switch (def.typeName) {
    case 'ZodObject':
      return { type: 'object', fields: def.shape(), otherFields: otherFieldsOf(def) };
    case 'ZodArray':
      return { type: 'list', otherItems: def.type };
    case 'ZodDiscriminatedUnion':
      return { members: [...def.options.values()] };
    case 'ZodLiteral':
      return { literals: [def.value] };
    case 'ZodEnum':
    case 'ZodNativeEnum':
      return { literals: enumValues(def.values) };
    case 'ZodDefault':
      return { members: [def.innerType], isOptional: true, default: { make: def.defaultValue } };
    case 'ZodBranded':
      return { members: [def.type] };
    case 'ZodPipeline':
      return { members: [def.in], transforms: true };
    case 'ZodEffects':
      return describeEffect(def);
    default:
      // The other nodes have the same parts as in zod 4.
      return describeZod({ _zod: { def: { ...def, type: def.typeName?.slice(3).toLowerCase() }, bag: {} } });
  }
}

function otherFieldsOf({ catchall, unknownKeys }: Definition): SchemaNode {
  if (catchall._def.typeName !== 'ZodNever') return catchall;
  return unknownKeys === 'passthrough' ? UNKNOWN_NODE : undefined;
}

function describeEffect({ schema, effect }: Definition): Description {
  if (effect.type === 'preprocess') {
    return { members: [schema], preprocess: outsideValidation(effect.transform) };
  }
  // This is how `z.instanceof` and `z.custom` are built.
  if (effect.type === 'refinement' && (schema as { _def: Definition })._def.typeName === 'ZodAny') {
    return VAGUE;
  }
  return { members: [schema], transforms: effect.type === 'transform' };
}
