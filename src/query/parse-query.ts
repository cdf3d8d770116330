import { Draft } from '../input/draft.js';
import { inputError } from '../input/refusals.js';
import { settle } from '../input/settle.js';
import type { InputData, StandardSchema } from '../input/standard-schema.js';
import { Wanted } from '../input/wanted.js';
import { defaultsOption } from '../values/root-data.js';
import type { PairList } from '../values/types.js';
import { pairsOfQuery } from './query-pairs.js';
import { QUERY, QueryReader } from './query-reader.js';
import { type QueryLimits, readQuery, untypedFields } from './query-tree.js';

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
  const wanted = Wanted.of(defaultsOption(defaults), schema);
  const { value, problems } = readQuery(pairsOfQuery(input, options), options, (root) => {
    const draft = new Draft(wanted, 'query');
    const given = new QueryReader(QUERY).fields(root, wanted);
    draft.add({ path: [], value: given, origin: 'query', gives: 'keys' });
    return settle(draft, schema);
  });
  if (problems.length === 0) return value;
  throw inputError(
    'read the query',
    problems.map((problem) => ({ ...problem, origin: 'query' })),
  );
}
