import type { Key } from '../../internal/objects.js';
import { type Type, typeNamed } from '../value-types.js';

/** One node of a schema, in its own library's format. */
export type SchemaNode = unknown;

export interface SchemaDefault {
  make(): unknown;
  /** Whether it is what the schema gives out, and not what it takes in. */
  readonly isOutput?: boolean;
}

/** What one node says about the input at its path. An empty one says that no value belongs there. */
export interface Description {
  readonly type?: Type | undefined;
  /** The single values that it takes. */
  readonly literals?: readonly unknown[] | undefined;
  /** It may take values that are not described here, such as a Set. */
  readonly isVague?: boolean;
  /** It is `any` or `unknown`. */
  readonly takesAnything?: boolean;
  /** The nodes that speak for the same path: the members of a union or an intersection, or the inner node of an optional. */
  readonly members?: readonly SchemaNode[];
  /** Whether a value must fit all of the members, and not just one. */
  readonly isIntersection?: boolean;
  /** The members of a pipe, in order. */
  readonly steps?: readonly SchemaNode[];
  /** The program's own code decides what belongs here, so there may be more than is described. */
  readonly isIncomplete?: boolean;

  readonly fields?: Readonly<Record<string, SchemaNode>> | undefined;
  /** For the keys that `fields` does not name: what their values must be, and what they must be themselves. */
  readonly otherFields?: SchemaNode;
  readonly otherKeys?: SchemaNode;
  /** Whether it lets the value of such a key pass with no check. */
  readonly passesKey?: ((key: string) => boolean) | undefined;
  readonly items?: readonly SchemaNode[] | undefined;
  readonly otherItems?: SchemaNode;

  readonly isOptional?: boolean;
  /** It needs a value, though its members may not. */
  readonly isRequired?: boolean;
  readonly default?: SchemaDefault | undefined;

  /** It puts a fallback in place of what its members refuse. */
  readonly catches?: boolean;
  /** The program's own code gets the value after the members have checked it. */
  readonly transforms?: boolean;
  /** The program's own code, which gets the value before any check. */
  readonly preprocess?: ((value: unknown) => unknown) | undefined;
}

/** A schema's root node, with the function that understands its nodes. */
export interface SchemaReader {
  readonly root: SchemaNode;
  describe(node: SchemaNode): Description;
  /** Whether the schema may have transforms that its nodes do not show. */
  readonly hidesTransforms?: boolean;
  /** The schema of the value at a path, for a library whose nodes are no schemas themselves. */
  schemaAt?(path: readonly Key[]): unknown;
}

/** A node that no library made. */
export class OwnNode {
  constructor(readonly description: Description) {}
}

export const VAGUE: Description = { isVague: true };
export const ANYTHING: Description = { isVague: true, takesAnything: true };
export const ANY_NODE: OwnNode = /* @__PURE__ */ new OwnNode(ANYTHING);

/** For a node that cannot be inspected. Any value may belong there, at any depth. */
export function describeUnknown(): Description {
  const below = new OwnNode({ ...ANYTHING, fields: {} });
  Object.assign(below.description, { otherFields: below, otherItems: below });
  return { ...below.description, isIncomplete: true };
}

/** One node for several, of which a value must fit any. */
export const anyOf = (nodes: SchemaNode[]): SchemaNode =>
  nodes.length > 1 ? new OwnNode({ members: nodes }) : nodes[0];

export type IndexSignature = { parameter: SchemaNode; type: SchemaNode };

/** An object of Effect 3 or 4. */
export const describeStruct = (fields: Description['fields'], signatures: IndexSignature[]): Description => ({
  type: 'object',
  fields,
  otherKeys: anyOf(signatures.map(({ parameter }) => parameter)),
  otherFields: anyOf(signatures.map(({ type }) => type)),
});

/** A step of a pipe that runs the program's own code. */
export const codeStep = (run: Description['preprocess']): SchemaNode =>
  new OwnNode({ ...ANYTHING, preprocess: run });

/** For a node that says no more than the name of its type or class. */
export function describeByName(given: unknown): Description {
  const name = String(given).toLowerCase();
  if (name === 'any' || name === 'unknown') return ANYTHING;
  if (name === 'undefined' || name === 'never') return {};
  if (name === 'null') return { literals: [null] };
  const type = /^template_?literal$/.test(name) ? 'string' : typeNamed(name);
  return type === undefined ? VAGUE : { type };
}

export function optional(inner: SchemaNode, fallback?: SchemaDefault): Description {
  return { members: [inner], isOptional: true, default: fallback };
}

/** Stands for a preprocess that cannot be run on its own, and so is taken to read any text. */
export const HIDDEN_PREPROCESS = (): boolean => true;

/** The values of an enum. TypeScript also stores the name of each number under that number. */
export function enumValues(entries: Readonly<Record<string, unknown>>): unknown[] {
  return Object.values(entries).filter((value) => typeof entries[String(value)] !== 'number');
}
