import {
  ParameterTree,
  type QueryLimits,
  type Splitter,
  untypedFields,
} from '../data/flat/parameter-tree.js';
import { defaultsOption } from '../internal/kinds/root-data.js';
import { withinEngine } from '../internal/limits.js';
import { ANY_VALUE, checkedOptions, FLAG, LIMIT, type OptionRules } from '../internal/options.js';
import { Draft } from '../schema/conversion/draft.js';
import { inputError } from '../schema/conversion/refusals.js';
import { resolveDraft } from '../schema/conversion/resolve.js';
import { Shape } from '../schema/shape.js';
import type { HasNullField, InputData, StandardSchema, WithVisibleTypes } from '../schema/standard-schema.js';
import { addInput, LISTS_OPTION, type ListStyle } from './query-input.js';
import { expectationsOf, QueryReader } from './query-reader.js';
import type { QueryData, WithNulls } from './query-types.js';

/**
 * Options of `parseQuery`.
 *
 * @example
 * const options: QueryOptions<{ page: number }> = { defaults: { page: 1 }, maxParameters: 100 };
 * parseQuery('page=2', options); // => { page: 2 }
 */
export interface QueryOptions<Defaults = Record<string, unknown>, Schema = undefined> extends QueryLimits {
  /** Gives the type of each key, and its value if it is not sent. */
  defaults?: Defaults;
  /** A Standard Schema. It gives the types and validates, and its output is the result. */
  schema?: Schema;
  /** `'comma'` reads `a=x,y` as an array. Indexes and repeated names are always read as arrays. */
  lists?: ListStyle;
  /** Reads `a[]` with no `=` as an empty array, and `a` with no `=` as `null`. */
  keepEmpty?: boolean;
}

const QUERY_OPTIONS: OptionRules<QueryOptions> = {
  defaults: ANY_VALUE,
  schema: ANY_VALUE,
  lists: LISTS_OPTION,
  keepEmpty: FLAG,
  maxParameters: LIMIT,
  maxDepth: LIMIT,
};

/**
 * Reads a query string, a URL, a request or a form into an ordinary object. With `defaults` or a `schema`, it converts
 * each string to the right type.
 *
 * @throws InputError if any value is invalid. It lists all such values.
 * @throws LimitError if there are too many parameters, or if they are nested too deeply.
 * @example
 * parseQuery('page=2&tags=new', { defaults: { page: 1, tags: [''] } }); // => { page: 2, tags: ['new'] }
 */
export function parseQuery<Defaults extends object, Keeps extends boolean>(
  input: string | object | undefined,
  options: QueryOptions<Defaults> & { defaults: Defaults; keepEmpty: Keeps } & (true extends Keeps
      ? unknown
      : never),
): WithNulls<QueryData<Defaults>>;
export function parseQuery<Defaults extends object, Call = unknown>(
  input: string | object | undefined,
  options: QueryOptions<Defaults> & { defaults: Defaults } & NoInfer<
      WithVisibleTypes<Defaults, undefined, Call>
    > &
    (true extends HasNullField<Defaults> ? unknown : never),
): QueryData<Defaults>;
export function parseQuery<
  Defaults extends object = Record<string, unknown>,
  Schema extends StandardSchema | undefined = undefined,
  Call = unknown,
>(
  input: string | object | undefined,
  options?: QueryOptions<Defaults, Schema> & NoInfer<WithVisibleTypes<Defaults, Schema, Call>>,
): InputData<Defaults, Schema>;
export function parseQuery(
  input: unknown,
  given?: QueryOptions<object, StandardSchema | undefined>,
): unknown {
  const options = checkedOptions('parseQuery', given, QUERY_OPTIONS);
  const { defaults, schema } = options;
  const isTyped = defaults !== undefined || schema !== undefined;
  const shape = isTyped ? Shape.of(defaultsOption(defaults), schema) : undefined;
  const tree = new ParameterTree(options, shape && expectationsOf(shape));
  const split = options.lists === 'comma' ? commaSplitter(tree) : undefined;

  return withinEngine('parse', () => {
    addInput(tree, input, options.keepEmpty === true);
    if (shape === undefined) return untypedFields(tree.root, split);
    const draft = new Draft(shape, 'query');
    const fields = new QueryReader(split).fields(tree.root, shape);
    draft.add({ path: [], value: fields, origin: 'query', gives: 'keys' });
    const { value, problems } = resolveDraft(draft, schema);
    if (problems.length === 0) return value;
    const fromQuery = problems.map((problem) => ({ ...problem, origin: 'query' }));
    throw inputError('read the query', fromQuery);
  });
}

/** Each item counts as a parameter. */
function commaSplitter(tree: ParameterTree): Splitter {
  return (values) =>
    values.flatMap((value) => {
      if (typeof value !== 'string') return [value];
      for (let at = value.indexOf(','); at >= 0; at = value.indexOf(',', at + 1)) tree.count();
      return value.split(',');
    });
}
