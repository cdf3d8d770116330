import { describeByName, type Description, enumValues, optional, type SchemaNode } from './description.js';

type Transform = (value: unknown, context: object) => unknown;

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
  keyType: ZodNode;
  mode?: string;
  checks?: { _zod: { def: { check: string; pattern?: RegExp } } }[];
  valueType: SchemaNode;
  element: SchemaNode;
  items: SchemaNode[];
  rest?: SchemaNode;
  in: SchemaNode;
  out: SchemaNode;
  defaultValue: unknown;
  transform: Transform;
  getter(): SchemaNode;
}

interface ZodNode {
  _zod: { def: Definition; bag: { Class?: Function }; values?: Set<unknown> };
}

/** Runs a preprocess on its own. The issues that it adds are for the real validation to report. */
export function outsideValidation(step: Transform): (value: unknown) => unknown {
  return (value) => step(value, { value, issues: [], path: [], addIssue() {} });
}

const DESCRIBERS: Record<string, (node: Definition) => Description> = {
  object({ shape, catchall, checks }) {
    const isClosed = catchall?._zod.def.type === 'never';
    const transforms = checks?.some(({ _zod }) => _zod.def.check === 'overwrite') === true;
    return { type: 'object', fields: shape, otherFields: isClosed ? undefined : catchall, transforms };
  },
  record: ({ keyType, valueType, mode }) => ({
    type: 'object',
    otherKeys: keyType,
    otherFields: valueType,
    passesKey: mode === 'loose' ? (key) => !fitsKeySchema(keyType, key) : undefined,
  }),
  array: (def) => ({ type: 'array', otherItems: def.element }),
  tuple: (def) => ({ type: 'array', items: def.items, otherItems: def.rest }),
  union: (def) => ({ members: def.options }),
  intersection: (def) => ({ members: [def.left, def.right], isIntersection: true }),
  literal: (def) => ({ literals: def.values }),
  enum: (def) => ({ literals: enumValues(def.entries) }),
  nullable: (def) => ({ members: [def.innerType], literals: [null] }),
  optional: (def) => optional(def.innerType),
  default: (def) => optional(def.innerType, { make: () => def.defaultValue, isOutput: true }),
  prefault: (def) => optional(def.innerType, { make: () => def.defaultValue }),
  catch: (def) => ({ members: [def.innerType], catches: true }),
  readonly: (def) => ({ members: [def.innerType] }),
  nonoptional: (def) => ({ members: [def.innerType], isRequired: true }),
  lazy: (def) => ({ members: [def.getter()] }),
  transform: (def) => ({ isVague: true, preprocess: outsideValidation(def.transform) }),
  pipe: (def) => ({ steps: [def.in, def.out] }),
};

function fitsKeySchema({ _zod: { def, values } }: ZodNode, key: string): boolean {
  const matches = (pattern: RegExp | undefined): boolean => pattern === undefined || key.search(pattern) >= 0;
  return values?.has(key) ?? (def.checks ?? []).every(({ _zod }) => matches(_zod.def.pattern));
}

export function describeZod(node: SchemaNode): Description {
  const { def, bag } = (node as ZodNode)._zod;
  return DESCRIBERS[def.type]?.(def) ?? describeByName(bag.Class?.name ?? def.type);
}

/** `zod/mini` keeps a description only in the registry. */
export function noteOnZod(node: SchemaNode): string | undefined {
  const registry = Reflect.get(globalThis, '__zod_globalRegistry');
  return (node as { description?: string }).description ?? registry?.get(node)?.description;
}
