import { describeByName, type Description, enumValues, type SchemaNode } from './description.js';

type Step = (value: unknown, context: object) => unknown;

/** The parts of a definition that zod 4 and `zod/mini` publish for libraries. Each type of node has a few. */
interface Definition {
  type: string;
  innerType: SchemaNode;
  options: SchemaNode[];
  left: SchemaNode;
  right: SchemaNode;
  values: unknown[];
  entries: Record<string, unknown>;
  shape: Record<string, SchemaNode>;
  catchall?: ZodNode;
  keyType: SchemaNode;
  valueType: SchemaNode;
  element: SchemaNode;
  items: SchemaNode[];
  rest?: SchemaNode;
  in: ZodNode;
  out: ZodNode;
  defaultValue: unknown;
  transform: Step;
  getter(): SchemaNode;
}

interface ZodNode {
  _zod: { def: Definition; bag: { Class?: Function } };
}

/** Runs a preprocess on its own. The issues that it adds are for the real validation to report. */
export function outsideValidation(step: Step): (value: unknown) => unknown {
  return (value) => step(value, { value, issues: [], path: [], addIssue() {} });
}

export function describeZod(node: SchemaNode): Description {
  const { def, bag } = (node as ZodNode)._zod;
  switch (def.type) {
    case 'object': {
      const isClosed = def.catchall?._zod.def.type === 'never';
      return { type: 'object', fields: def.shape, otherFields: isClosed ? undefined : def.catchall };
    }
    case 'record':
      return { type: 'object', otherKeys: def.keyType, otherFields: def.valueType };
    case 'array':
      return { type: 'list', otherItems: def.element };
    case 'tuple':
      return { type: 'list', items: def.items, otherItems: def.rest };
    case 'union':
      return { members: def.options };
    case 'intersection':
      return { members: [def.left, def.right] };
    case 'literal':
      return { literals: def.values };
    case 'enum':
      return { literals: enumValues(def.entries) };
    case 'null':
      return { literals: [null] };
    case 'nullable':
      return { members: [def.innerType], literals: [null] };
    case 'optional':
      return { members: [def.innerType], isOptional: true };
    case 'default':
    case 'prefault': {
      const fallback = { make: () => def.defaultValue, isOutput: def.type === 'default' };
      return { members: [def.innerType], isOptional: true, default: fallback };
    }
    case 'catch':
      return { members: [def.innerType], catches: true };
    case 'readonly':
    case 'nonoptional':
      return { members: [def.innerType] };
    case 'lazy':
      return { members: [def.getter()] };
    case 'transform':
      return { isVague: true, preprocess: outsideValidation(def.transform) };
    case 'pipe':
      return describePipe(def);
    case 'template_literal':
      return { type: 'string' };
    case 'undefined':
    case 'never':
      return {};
    default:
      return describeByName(bag.Class?.name ?? def.type);
  }
}

function describePipe(def: Definition): Description {
  const first = def.in._zod.def;
  if (first.type === 'transform') {
    return { members: [def.out], preprocess: outsideValidation(first.transform) };
  }
  const takesAnything = first.type === 'any' || first.type === 'unknown';
  return takesAnything ? { members: [def.out] } : { members: [def.in], transforms: true };
}
