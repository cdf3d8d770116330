import convict from 'convict';
import * as picoquery from 'picoquery';
import qs from 'qs';
import { z } from 'zod';
import { runContests } from '../contests.js';
import { defaults, QUERY, settings } from '../inputs.js';
import { env, envExample, loadConfig, parseQuery, stringifyQuery } from '../nestbox.js';
import { printHead, printRow, ratio, timeGrowth, verdict } from '../timing.js';

const BRACKETS = { nestingSyntax: 'index' };
const schemaWith = (number) =>
  z.object({
    q: z.string().default(''),
    page: number.default(1),
    limit: number.default(10),
    sort: z.string().default(''),
    filter: z
      .object({ price: z.object({ min: number, max: number }).partial(), brand: z.string() })
      .partial()
      .optional(),
    tags: z.array(z.string()).default([]),
  });
const [schema, coercing] = [z.number(), z.coerce.number()].map(schemaWith);

const load = (input) => loadConfig({ defaults: input.defaults, layers: [env('APP', { from: input.from })] });

await runContests(
  {
    reading: { ours: { parseQuery }, peers: { qs: qs.parse }, target: 3 },
    'reading with a schema': {
      ours: {
        'parseQuery with zod': (query) => parseQuery(query, { schema }),
        'parseQuery with defaults': (query) => parseQuery(query, { defaults }),
      },
      peers: { 'qs and zod': (query) => coercing.parse(qs.parse(query)) },
      target: { 'parseQuery with zod': 2, 'parseQuery with defaults': 1 },
    },
    'reading, beside the fastest': {
      ours: { parseQuery },
      peers: { picoquery: (query) => picoquery.parse(query, BRACKETS) },
    },
    writing: { ours: { stringifyQuery }, peers: { qs: qs.stringify }, input: (query) => qs.parse(query()) },
    loading: {
      ours: { loadConfig: load },
      peers: {
        convict: (input) => convict(input.schema, { env: input.from, args: [] }).validate().getProperties(),
      },
      sets: { '100 settings': () => settings(100) },
    },
  },
  { 'a query of nine parameters': () => QUERY },
);

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const variables = (count, nameOf, text) => Object.fromEntries(times(count, (index) => [nameOf(index), text]));

function refused(run) {
  try {
    run();
  } catch (error) {
    if (error.name === 'InputError') return error;
  }
  throw new Error('The input was to be refused');
}

const numbers = z.object({ a: z.array(z.number()) });
// The first reading of `1` is the number, which is refused.
const unions = z.object({ a: z.array(z.union([z.number().max(0), z.literal(true)])) });
const strict = z.strictObject({});
const record = z.object({ a: z.record(z.string(), z.number()) });
const tenantsOf = (tenant) => z.object({ tenants: z.record(z.string(), tenant) });
const renaming = tenantsOf(z.object({ PASS: z.string() }).transform(({ PASS }) => ({ pw: PASS })));
const trimming = tenantsOf(z.object({ pw: z.string(), host: z.string() })).transform((data) => {
  for (const tenant of Object.values(data.tenants)) tenant.host = tenant.host.trim();
  return data;
});
const loadWith = (options, from) => () => loadConfig({ ...options, layers: [env('APP', { from })] });
const readWith = (schema, query) => () => parseQuery(query, { schema });
const failing = (run) => () => refused(run);

const listing = (options) => () => envExample({ ...options, layers: [env('APP')] });
const schemaFor = (data) =>
  typeof data === 'number'
    ? z.number().default(data)
    : z
        .object(Object.fromEntries(Object.entries(data).map(([key, child]) => [key, schemaFor(child)])))
        .prefault({});

// Each gives the function to time for a number of values.
const GROWING = {
  'keys, with a variable for one in ten': (count) =>
    loadWith({ defaults: settings(count).defaults }, settings(count).from),
  'secrets, each named': (count) => {
    const keys = variables(count, (index) => `k${index}`, 'changeme');
    return loadWith({ defaults: { keys }, secrets: Object.keys(keys).map((key) => `keys.${key}`) }, {});
  },
  'secrets that a transform renames': (count) => {
    const layers = [{ tenants: variables(count, (index) => `k${index}`, { PASS: 'changeme' }) }];
    return () => loadConfig({ schema: renaming, layers, secrets: ['tenants.*.pw'] });
  },
  'secrets below one transform, which changes the open values': (count) => {
    const tenants = Object.fromEntries(
      times(count, (index) => [`k${index}`, { pw: `p${index}w`, host: ` h${index} ` }]),
    );
    return () => loadConfig({ schema: trimming, layers: [{ tenants }], secrets: ['tenants.*.pw'] });
  },
  'settings in envExample, from default values': (count) => listing({ defaults: settings(count).defaults }),
  'settings in envExample, from a schema': (count) =>
    listing({ schema: schemaFor(settings(count).defaults) }),
  'parameters that are right': (count) => readWith(numbers, 'a[]=1&'.repeat(count)),
  'parameters that need a second reading': (count) => readWith(unions, 'a[]=1&'.repeat(count)),
  'parameters that are wrong': (count) => failing(readWith(numbers, 'a[]=x&'.repeat(count))),
  'unknown keys that look like quotes': (count) =>
    failing(readWith(strict, times(count, (index) => `k${index} (was x=1`).join('&'))),
  'unknown keys in a layer': (count) => {
    const layers = [variables(count, (index) => `k${index}`, '1')];
    return failing(() => loadConfig({ schema: strict, layers }));
  },
  'for comparison: the same keys copied and given to the schema': (count) => {
    const data = variables(count, (index) => `k${index}`, '1');
    return () => strict.safeParse({ ...data }).error.message;
  },
  'variables that need a second reading': (count) =>
    loadWith(
      { schema: unions },
      variables(count, (index) => `APP_A__${index}`, '1'),
    ),
  'wrong variables in a secret branch': (count) =>
    failing(
      loadWith(
        { schema: record, secrets: ['a'] },
        variables(count, (index) => `APP_A__K${index}`, 'x'),
      ),
    ),
  'refused values in a secret branch': (count) => {
    const layers = [{ a: variables(count, (index) => `k${index}`, true) }];
    return failing(() => loadConfig({ schema: record, secrets: ['a'], layers }));
  },
};

printHead('Growth', 'Time, 1,000 to 10,000', 'Target');
for (const [name, prepare] of Object.entries(GROWING)) {
  if (!name.includes(process.env.ONLY ?? '')) continue;
  const growth = await timeGrowth(prepare(1000), prepare(10_000), 7);
  printRow(name, ratio(growth), name.startsWith('for comparison') ? 'none' : `12x: ${verdict(growth <= 12)}`);
}
