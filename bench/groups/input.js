import convict from 'convict';
import * as picoquery from 'picoquery';
import qs from 'qs';
import { runContests } from '../contests.js';
import { env, loadConfig, parseQuery, stringifyQuery } from '../nestbox.js';
import { median, nanoseconds, printHead, printRow, ratio, verdict } from '../timing.js';

const QUERY =
  'q=red+shoes&page=2&limit=20&sort=price&filter[price][min]=10&filter[price][max]=90&filter[brand]=caf%C3%A9&tags[0]=new&tags[1]=sale';
const defaults = {
  q: '',
  page: 1,
  limit: 10,
  sort: '',
  filter: { price: { min: 0, max: 0 }, brand: '' },
  tags: [''],
};
const BRACKETS = { nestingSyntax: 'index' };
const asText = (data) =>
  JSON.stringify(data, (_key, value) => (typeof value === 'number' ? String(value) : value));

/** Sections of ten settings, with a variable for one in each. */
function settings(count) {
  const section = (make) =>
    Object.fromEntries(Array.from({ length: 10 }, (_, index) => [`limit${index}`, make(index)]));
  const sections = (make) =>
    Object.fromEntries(
      Array.from({ length: count / 10 }, (_, index) => [`part${index}`, section((key) => make(index, key))]),
    );
  return {
    defaults: sections(() => 1),
    schema: sections((part, key) => ({ default: 1, format: Number, env: `APP_PART${part}__LIMIT${key}` })),
    from: Object.fromEntries(
      Array.from({ length: count / 10 }, (_, index) => [`APP_PART${index}__LIMIT3`, '2']),
    ),
  };
}

const load = (input) => loadConfig({ defaults: input.defaults, layers: [env('APP', { from: input.from })] });

await runContests(
  {
    reading: { ours: { parseQuery }, peers: { qs: qs.parse }, target: 3 },
    'reading with types': {
      ours: { parseQuery: (query) => parseQuery(query, { defaults }) },
      peers: { 'qs, without types': qs.parse },
      answerOf: asText,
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

const [small, large] = [settings(1000), settings(10_000)];
const growths = [];
for (let round = 0; round < 5; round++) {
  growths.push((await nanoseconds(() => load(large))) / (await nanoseconds(() => load(small))));
}
printHead('Growth', 'Time, 1,000 to 10,000 keys and 100 to 1,000 variables', 'Target');
printRow('loadConfig', ratio(median(growths)), `15x: ${verdict(median(growths) <= 15)}`);
