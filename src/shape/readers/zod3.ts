import { describeByName, type Description, enumValues, type SchemaNode } from './description.js';
import { outsideValidation } from './zod.js';

/** The parts of a definition in zod 3. Each type of node has a few. */
interface Definition {
  typeName: string;
  innerType: SchemaNode;
  type: SchemaNode;
  schema: SchemaNode;
  options: SchemaNode[];
  left: SchemaNode;
  right: SchemaNode;
  value: unknown;
  values: Record<string, unknown>;
  shape(): Record<string, SchemaNode>;
  catchall: { _def: Definition };
  unknownKeys: string;
  keyType: SchemaNode;
  valueType: SchemaNode;
  items: SchemaNode[];
  rest?: SchemaNode;
  in: SchemaNode;
  effect: { type: string; transform(value: unknown, context: object): unknown };
  defaultValue(): unknown;
  getter(): SchemaNode;
}

const ANYTHING = { _def: { typeName: 'ZodUnknown' } };

export function describeZod3(node: SchemaNode): Description {
  const def = (node as { _def: Definition })._def;
  switch (def.typeName) {
    case 'ZodObject':
      return { type: 'object', fields: def.shape(), otherFields: otherFieldsOf(def) };
    case 'ZodRecord':
      return { type: 'object', otherKeys: def.keyType, otherFields: def.valueType };
    case 'ZodArray':
      return { type: 'list', otherItems: def.type };
    case 'ZodTuple':
      return { type: 'list', items: def.items, otherItems: def.rest };
    case 'ZodUnion':
    case 'ZodDiscriminatedUnion':
      return { members: [...def.options.values()] };
    case 'ZodIntersection':
      return { members: [def.left, def.right] };
    case 'ZodLiteral':
      return { literals: [def.value] };
    case 'ZodEnum':
    case 'ZodNativeEnum':
      return { literals: enumValues(def.values) };
    case 'ZodNull':
      return { literals: [null] };
    case 'ZodNullable':
      return { members: [def.innerType], literals: [null] };
    case 'ZodOptional':
      return { members: [def.innerType], isOptional: true };
    case 'ZodDefault':
      return { members: [def.innerType], isOptional: true, default: { make: def.defaultValue } };
    case 'ZodCatch':
      return { members: [def.innerType], catches: true };
    case 'ZodReadonly':
      return { members: [def.innerType] };
    case 'ZodBranded':
      return { members: [def.type] };
    case 'ZodLazy':
      return { members: [def.getter()] };
    case 'ZodPipeline':
      return { members: [def.in], transforms: true };
    case 'ZodEffects':
      return describeEffect(def);
    case 'ZodUndefined':
    case 'ZodNever':
      return {};
    default:
      return describeByName(def.typeName?.slice('Zod'.length));
  }
}

function otherFieldsOf({ catchall, unknownKeys }: Definition): SchemaNode {
  if (catchall._def.typeName !== 'ZodNever') return catchall;
  return unknownKeys === 'passthrough' ? ANYTHING : undefined;
}

function describeEffect({ schema, effect }: Definition): Description {
  if (effect.type === 'preprocess') {
    return { members: [schema], preprocess: outsideValidation(effect.transform) };
  }
  return { members: [schema], transforms: effect.type === 'transform' };
}
