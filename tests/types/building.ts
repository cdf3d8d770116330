// Compiled, never run. A line under @ts-expect-error fails the test if it compiles.
import { type } from 'arktype';
import { bagOf, ensure, freezeFields, isMissing, RecursiveArrayAccess } from 'nestbox';
import * as v from 'valibot';
import { z } from 'zod';

interface Query {
  match?: Record<string, string>;
  must?: Query | Query[];
}
interface Search {
  query?: Query | null;
  order?: 'asc' | 'desc';
  items?: { name: string; limits?: { cpu?: string } }[];
  byTag?: Record<string, Set<string>>;
}

export function ensuring(search: Search, tag: string, index: number): 'asc' | 'desc' {
  ensure(search, 'query.must', []).push({ match: { tag } });
  ensure(search, 'query.must').match = { tag };
  ensure(search, 'query.must[0].match').title = tag;
  ensure(search, 'items[]', { name: 'a' }).limits = {};
  ensure(search, ['items', index, 'limits']).cpu ??= '1';
  ensure(search, ['byTag', tag], new Set<string>()).add(tag);
  ensure(search, tag).anything = 1;
  ensure(new RecursiveArrayAccess(), 'page.limit', 20).toFixed();
  ensure(new RecursiveArrayAccess<Search>(), 'items', []).push({ name: 'a' });
  // @ts-expect-error
  ensure(search, 'query.msut');
  // @ts-expect-error
  ensure(search, 'order', 'up');
  // @ts-expect-error: text is no object, so it needs an initial value
  ensure(search, 'order');
  // @ts-expect-error
  ensure(search, 'items');
  // @ts-expect-error
  ensure(search, 'items[0].limits').cpu = 1;
  // @ts-expect-error: another value may be there already
  const _asc: 'asc' = ensure(search, 'order', 'asc');
  return ensure(search, 'order', 'asc');
}

export class Order {
  readonly lines: readonly string[] = [];
  constructor(private readonly note: string) {
    freezeFields(this, ['lines', 'note']).lines.concat(this.note);
  }
}

const Tree = z.object({
  limit: z.number().default(1),
  at: z.date(),
  mode: z.union([z.literal(false), z.object({ n: z.number() })]),
  filter: z
    .object({ tags: z.array(z.string()), inStock: z.boolean() })
    .partial()
    .optional(),
  counts: z.record(z.string(), z.number()).optional(),
  length: z.string().transform(Number),
  get children() {
    return z.array(Tree).optional();
  },
});

export const bag = bagOf(Tree, { filter: { inStock: true } });

export function withSchema(word: string): number {
  bag.limit ??= 20;
  bag.length = '1';
  bag.filter.tags[0] = 'new';
  bag.filter.tags = ['a'];
  bag.counts[word] = (bag.counts[word] ?? 0) + 1;
  bag.children.push({ limit: 1 });
  bag.children[0].children[0].filter.inStock = true;
  bag.set('filter', { inStock: false });
  delete bag.at;
  // @ts-expect-error: a single value may be missing
  bag.at.getTime();
  // @ts-expect-error
  bag.counts.other.toFixed();
  // @ts-expect-error
  bag.mode.n = 1;
  // @ts-expect-error
  bag.toArray().limit.toFixed();
  // @ts-expect-error
  bag.filter.tags.push(1);
  // @ts-expect-error
  bag.fitler.inStock = true;
  // @ts-expect-error
  bagOf(Tree, { limit: '1' });
  bagOf(v.object({ a: v.optional(v.object({ b: v.array(v.number()) })) })).a.b.push(1);
  bagOf(type({ 'a?': { b: 'number[]' } })).a.b.push(1);
  return bag.filter.tags.length;
}

// An optional single value of a typed bag may be a placeholder.
const paged = new RecursiveArrayAccess<{ limit?: number; rows: { admin?: boolean }[] }>();
paged.limit ??= 20;
// @ts-expect-error: ??= has stored nothing
void (paged.limit + 1);
if (!isMissing(paged.limit)) paged.limit.toFixed();
paged.rows.push({});
// @ts-expect-error: a placeholder is no boolean
export const isAdmin: boolean | undefined = paged.rows[0]?.admin;
// @ts-expect-error: ensure does not enter a Map
ensure({ map: new Map([['a', { n: 1 }]]) }, 'map.a');
