import { hasOwn, isObject, isReference, type Key, ownValue } from '../core/objects.js';
import { unwrap } from '../core/wrapper.js';
import { get } from '../paths/access.js';
import { kindOf } from '../values/kinds.js';
import { isRecord } from '../values/records.js';
import { isSecret } from '../values/secret.js';
import type { ScalarType } from './scalars.js';
import { type JsonSchema, jsonSchemaOf, type StandardSchema } from './standard-schema.js';

/** `other` is a value that no text can give, such as a function or an instance. */
export type Type = ScalarType | 'string' | 'list' | 'object' | 'other';

const TYPE_BY_KEYWORD: Record<string, Type | undefined> = {
  string: 'string',
  number: 'number',
  integer: 'number',
  bigint: 'bigint',
  boolean: 'boolean',
  date: 'date',
  url: 'url',
  array: 'list',
  object: 'object',
};

/** The type of a value; none for `null` and `undefined`. */
export function typeOf(value: unknown): Type | undefined {
  if (value === null || value === undefined) return undefined;
  return TYPE_BY_KEYWORD[isObject(value) ? kindOf(value) : typeof value] ?? 'other';
}

/** What is wanted at one place: as the schema says, else like the default. Children are worked out on demand. */
export class Shape {
  /** Several for a union, and none where nothing is known. */
  readonly types: Type[] = [];
  /** The texts that an enum allows. */
  readonly words: unknown[] = [];
  private readonly sample: unknown;
  private readonly nodes: JsonSchema[] = [];
  private children: Map<Key, Shape> | undefined;

  constructor(
    sample: unknown,
    nodes: unknown[] = [],
    private readonly document?: JsonSchema,
  ) {
    this.sample = isReference(sample) ? unwrap(isSecret(sample) ? sample.reveal() : sample) : sample;
    for (const node of nodes) this.learn(node);
    const type = this.isUnknown ? typeOf(this.sample) : undefined;
    if (type !== undefined) this.types.push(type);
  }

  static of(defaults: unknown, schema: StandardSchema | undefined): Shape {
    const document = schema === undefined ? undefined : jsonSchemaOf(schema);
    return new Shape(defaults, [document], document);
  }

  get isUnknown(): boolean {
    return this.types.length === 0 && this.words.length === 0;
  }

  /** Whether it takes keys of any name: an empty object does, and a schema's record. */
  get isOpen(): boolean {
    const objects = this.nodes.filter((node) => node.type === 'object');
    if (objects.length > 0) {
      return objects.some(
        (node) => isObject(node.additionalProperties) || node.patternProperties || !node.properties,
      );
    }
    return isRecord(this.sample) && Object.keys(this.sample).length === 0;
  }

  /** The list that the schema has where none is given. */
  get schemaDefault(): unknown {
    return this.nodes.find((node) => Array.isArray(node.default))?.default;
  }

  wants(type: Type): boolean {
    return this.types.includes(type);
  }

  keys(): string[] {
    return [this.sample, ...this.nodes.map((node) => node.properties)].flatMap((holder) =>
      isRecord(holder) ? Object.keys(holder) : [],
    );
  }

  names(key: string): boolean {
    const isIn = (holder: unknown): boolean => isObject(holder) && hasOwn(holder, key);
    return isIn(this.sample) || this.nodes.some((node) => isIn(node.properties));
  }

  /** A number asks for the item of a list. */
  child(key: Key): Shape {
    const isItem = typeof key === 'number';
    const sample = isObject(this.sample) ? ownValue(this.sample, isItem ? 0 : key) : undefined;
    if (this.nodes.length === 0) return new Shape(sample);
    // Reading the schema takes longer than remembering the result.
    const slot = isItem && !this.nodes.some((node) => node.prefixItems) ? 0 : key;
    let child = this.children?.get(slot);
    if (child === undefined) {
      child = new Shape(
        sample,
        this.nodes.flatMap((node) => nodesBelow(node, slot)),
        this.document,
      );
      (this.children ??= new Map()).set(slot, child);
    }
    return child;
  }

  private learn(given: unknown): void {
    const node = given as JsonSchema;
    if (!isObject(given) || this.nodes.includes(node)) return;
    this.nodes.push(node);
    if (typeof node.$ref === 'string') this.learn(this.resolve(node.$ref));
    for (const part of [node.anyOf, node.oneOf, node.allOf].flat()) this.learn(part);
    const literals = 'const' in node ? [node.const] : (node.enum as unknown[] | undefined);
    this.words.push(...(literals?.filter((literal) => typeof literal === 'string') ?? []));
    const types =
      literals?.map((literal) => (typeof literal === 'string' ? undefined : typeOf(literal))) ??
      [node.type].flat().map((keyword) => ownValue(TYPE_BY_KEYWORD, String(keyword)) as Type | undefined);
    for (const type of types) if (type !== undefined && !this.wants(type)) this.types.push(type);
  }

  private resolve(reference: string): unknown {
    const steps = reference.split('/').slice(1);
    return get(
      this.document,
      steps.map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~')),
    );
  }
}

function nodesBelow(node: JsonSchema, key: Key): unknown[] {
  if (typeof key === 'number') return [get(node, ['prefixItems', key]) ?? node.items];
  const named = get(node, ['properties', key]);
  return named ? [named] : [node.additionalProperties, ...Object.values(node.patternProperties ?? {})];
}
