import { type Key, remember } from '../internal/objects.js';
import { Samples } from './samples.js';
import { SchemaPart } from './schema-part.js';
import type { StandardSchema } from './standard-schema.js';
import type { Type } from './value-types.js';

const bySchema = new WeakMap<SchemaPart, Shape>();

/** What belongs at one path: as the schema says, else like the default, else like an earlier layer's value. */
export class Shape {
  /** Several for a union, and none where nothing is known. */
  readonly types: readonly Type[];
  /** Whether the types come from an earlier layer, so that a value need not fit them. */
  readonly isOnlyGuide: boolean = false;
  /** The key that it was first asked for by. The engine has seen this string, and finds a property by it faster. */
  key: Key | undefined = undefined;
  private readonly earlier: Samples;
  private children: Map<unknown, Shape> | undefined = undefined;
  private branches: Shape[] | undefined = undefined;

  /** `schema` is set whenever there is a schema, though it may say nothing about this path. */
  constructor(
    readonly schema: SchemaPart | undefined,
    readonly defaults: Samples,
    earlier = Samples.none,
  ) {
    const sample = earlier.exists ? undefined : this.schemaDefault;
    this.earlier = sample === undefined ? earlier : new Samples([sample]);

    const replaced = this.earlier.types[0];
    if (schema?.isDescribed) {
      this.types = schema.types;
    } else if (defaults.types.length > 0) {
      // Where the items of a list differ, the one that is replaced decides.
      this.types = replaced !== undefined && defaults.types.includes(replaced) ? [replaced] : defaults.types;
    } else {
      // Where the default value is `null`, a string stays a string. An earlier layer only shows where there are keys or items.
      const staysText =
        schema === undefined && defaults.exists && replaced !== 'object' && replaced !== 'array';
      this.types = replaced === undefined || staysText ? [] : [replaced];
      this.isOnlyGuide = true;
    }
  }

  static of(defaults: object | undefined, schema: StandardSchema | undefined): Shape {
    const part = schema === undefined ? undefined : SchemaPart.of(schema);
    // Default values may be changed between two calls, and a schema may not.
    if (defaults === undefined && part !== undefined) {
      return remember(bySchema, part, () => new Shape(part, Samples.none));
    }
    return new Shape(part, defaults === undefined ? Samples.none : new Samples([defaults]));
  }

  /** What the schema puts here if the whole section is missing. It is made anew on each read. */
  get schemaDefault(): unknown {
    const { schema } = this;
    return schema?.default !== undefined && schema.branchCount > 0 ? schema.makeDefault() : undefined;
  }

  /** The same, with the keys and types of what earlier layers gave. */
  after(...layers: object[]): Shape {
    return new Shape(this.schema, this.defaults, new Samples(layers));
  }

  get isUnknown(): boolean {
    return this.types.length === 0 && !this.schema?.isDescribed;
  }

  /** Whether it takes keys of any name: an empty object does, and a schema's record. */
  get isOpen(): boolean {
    if (this.schema?.isDescribed) return this.schema.takesAnyKey;
    if (!this.isOnlyGuide) return this.defaults.isOpen;
    return this.earlier.isOpen || this.schema?.takesAnyKey === true;
  }

  /** Whether a schema or the default values say that this is an object with only the keys that they name. */
  get isClosed(): boolean {
    return !this.isOnlyGuide && this.wants('object') && !this.isOpen && this.schema?.preprocess === undefined;
  }

  get takesNull(): boolean {
    const { schema } = this;
    if (schema?.isDescribed) return schema.takesAnything || schema.literals.includes(null);
    return this.isOnlyGuide || this.defaults.hasBlank;
  }

  get takesItems(): boolean {
    return this.wants('array') || this.schema?.hasItems === true;
  }

  wants(type: Type | undefined): boolean {
    return this.types.includes(type!);
  }

  keys(): string[] {
    return [...this.defaults.keys(), ...(this.schema?.keys ?? []), ...this.earlier.keys()];
  }

  names(key: string): boolean {
    return this.declares(key) || this.earlier.names(key);
  }

  /** Whether the schema or the default values name a key. */
  declares(key: string): boolean {
    return this.defaults.names(key) || this.schema?.keys.has(key) === true;
  }

  /** A number asks for the item of a list. */
  child(key: Key): Shape {
    // A path is visited again after a refusal, and its texts must then know it for the same.
    this.children ??= new Map();
    const known = this.children.get(key);
    if (known !== undefined) return known;
    const schema = this.schema?.child(key);
    // The keys that nobody names share one shape, since input can have any number of them.
    const isShared = schema !== undefined && !this.defaults.exists && !this.hasOwnShape(key);
    const shared = isShared ? this.children.get(schema) : undefined;
    const shape = shared ?? new Shape(schema, this.defaults.child(key), this.earlier.child(key));
    if (!isShared) shape.key = key;
    this.children.set(isShared ? schema : key, shape);
    return shape;
  }

  private hasOwnShape(key: Key): boolean {
    return typeof key === 'number' ? key < this.earlier.itemCount : this.names(key as string);
  }

  at(path: readonly Key[]): Shape {
    return path.reduce<Shape>((shape, key) => shape.child(key), this);
  }

  /** The path of the outermost value above `path` that the schema may transform, if there is one. */
  transformAbove(path: readonly Key[]): readonly Key[] | undefined {
    let part = this.schema;
    for (let depth = 0; part !== undefined && depth < path.length; part = part.child(path[depth++]!)) {
      if (part.transforms || part.isIncomplete) return path.slice(0, depth);
    }
    return undefined;
  }

  /** Whether a transform gets the value at `path`, a part of it or a value round it. */
  isSeenByTransform(path: readonly Key[]): boolean {
    return this.at(path).schema?.hasTransformWithin === true || this.transformAbove(path) !== undefined;
  }

  /** The shape if one object or list of the schema's union is chosen. */
  branch(index: number): Shape {
    this.branches ??= [];
    this.branches[index] ??= new Shape(this.schema!.branch(index), this.defaults, this.earlier);
    return this.branches[index];
  }
}
