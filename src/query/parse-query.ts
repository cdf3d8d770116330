import { isObject, put } from '../core/objects.js';
import type { Branch } from '../flat/pair-tree.js';
import { below, Intake, type Provenance, type Spot } from '../input/intake.js';
import type { InputData, StandardSchema } from '../input/standard-schema.js';
import { Shape } from '../input/wanted.js';
import { merge } from '../tree/merge.js';
import { defaultsOption } from '../values/root-data.js';
import type { PairList } from '../values/types.js';
import { pairsOfQuery } from './query-pairs.js';
import { type QueryLimits, readQuery, untyped, untypedFields } from './query-tree.js';

/**
 * Options of `parseQuery`.
 *
 * @example
 * const options: QueryOptions<{ page: number }> = { defaults: { page: 1 }, maxParameters: 100 };
 * parseQuery('page=2', options); // => { page: 2 }
 */
export interface QueryOptions<Defaults = Record<string, unknown>, Schema = undefined> extends QueryLimits {
  /** The values of keys that are not given, and the types of those that are. */
  defaults?: Defaults;
  /** A Standard Schema. It validates last, and its output is the result. */
  schema?: Schema;
}

const PROVENANCE: Provenance = { originAt: () => 'query', secrets: [] };

/** Builds the data that the shapes want from the branches of a query. */
class QueryReader extends Intake {
  constructor(private readonly keepsUnnamed: boolean) {
    super('read the query');
  }

  fields(branch: Branch, shape: Shape, spot: Spot): object {
    const fields = {};
    branch.forEach((child, key) => {
      const name = String(key);
      if (!this.keepsUnnamed && !shape.names(name) && !shape.isOpen) return;
      const value = this.read(child, shape.child(name), below(spot, name));
      if (value !== undefined) put(fields, name, value);
    });
    return fields;
  }

  private read(branch: Branch, shape: Shape, spot: Spot): unknown {
    const { values = [], size } = branch;
    if (shape.isUnknown) {
      return values.length === 1 && isEmptyUpload(values[0]) ? undefined : untyped(branch, spot.path.at(-1)!);
    }
    const takesOneValue =
      shape.words.length > 0 || shape.types.some((type) => type !== 'list' && type !== 'object');
    if (shape.wants('list') && !branch.hasNames && (size > 0 || values.length > 1 || !takesOneValue)) {
      return this.items(branch, shape, spot);
    }
    if (size === 0) return this.single(values.at(-1), shape, spot);
    if (!shape.wants('object')) return this.reportMismatch(spot, shape, 'given with keys in brackets');
    if (values.some((value) => value !== '')) this.reportMismatch(spot, shape, 'also given as one value');
    return this.fields(branch, shape, spot);
  }

  private items(branch: Branch, shape: Shape, spot: Spot): unknown[] | undefined {
    const items: unknown[] = [];
    const add = (item: unknown): unknown => item === undefined || items.push(item);
    const { values = [] } = branch;
    // One empty value is a list that is not given, or the hidden field that forms put before checkboxes.
    const listed = values.length === 1 && values[0] === '' ? [] : values;
    listed.forEach((value, index) => add(this.single(value, shape.child(index), below(spot, index))));
    for (const [index, child] of branch
      .entries()
      .sort(([first], [second]) => Number(first) - Number(second))) {
      add(this.read(child, shape.child(index), below(spot, index)));
    }
    return items.length > 0 ? items : undefined;
  }

  private single(value: unknown, shape: Shape, spot: Spot): unknown {
    if (typeof value === 'string') return this.scalar(value, shape, spot);
    if (isEmptyUpload(value)) return undefined;
    // Only a schema can say whether it takes a file: JSON Schema calls one a string.
    const mayBeFile = shape.isUnknown || shape.wants('other') || this.keepsUnnamed;
    return mayBeFile ? value : this.reportMismatch(spot, shape, 'a file');
  }
}

/** What a browser sends for a file input that is left alone. */
function isEmptyUpload(value: unknown): boolean {
  return isObject(value) && (value as File).size === 0 && !(value as File).name;
}

/**
 * An ordinary object from a query string, a URL, URLSearchParams or FormData. Brackets nest, and text becomes
 * the type that the schema or the default has. All that is wrong is reported in one `InputError`.
 *
 * @example
 * parseQuery('page=2&tags=new', { defaults: { page: 1, tags: [''] } }); // => { page: 2, tags: ['new'] }
 */
export function parseQuery<
  Defaults extends object = Record<string, unknown>,
  Schema extends StandardSchema | undefined = undefined,
>(
  input: string | { readonly search: string } | Pick<PairList, 'has'>,
  options?: QueryOptions<Defaults, Schema>,
): InputData<Defaults, Schema>;
export function parseQuery(
  input: unknown,
  options: QueryOptions<object, StandardSchema | undefined> = {},
): unknown {
  const { defaults, schema } = options;
  if (defaults === undefined && schema === undefined) {
    return readQuery(pairsOfQuery(input, options), options, untypedFields);
  }
  const shape = Shape.of(defaultsOption(defaults), schema);
  const reader = new QueryReader(schema !== undefined);
  const given = readQuery(pairsOfQuery(input, options), options, (root) =>
    reader.fields(root, shape, { path: [], origin: 'query' }),
  );
  return reader.finish(defaults === undefined ? given : merge(defaults, given), schema, PROVENANCE);
}
