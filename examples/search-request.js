// One schema for both ends of a request. The client builds it with bagOf, and the server reads it with parseQuery.
import { bagOf, parseQuery, stringifyQuery } from 'nestbox';
import { z } from 'zod';

const Search = z.object({
  limit: z.number().max(100).default(10),
  filter: z
    .object({ tags: z.array(z.string()), inStock: z.boolean() })
    .partial()
    .optional(),
});

// The client. A missing value is undefined, and a missing section appears when you write to it.
const params = bagOf(Search);
params.limit ??= 20;
params.filter.tags.push('new');
params.filter.inStock = true;

const query = stringifyQuery(params);
decodeURIComponent(query); // => 'limit=20&filter[tags][0]=new&filter[inStock]=true'

// The server. The schema turns each text into its type, and validates the result.
const request = parseQuery(query, { schema: Search });
request; // => { limit: 20, filter: { tags: ['new'], inStock: true } }

console.log(query, request);
