import { klona } from 'klona';
import { DATA } from '../data.js';
import { retainedBy } from '../heap.js';
import * as nestbox from '../nestbox.js';
import { median, printHead, printRow, ratio, timeGrowth, verdict } from '../timing.js';

const { ReadOnlyMap, readonly, RecursiveArrayAccess } = nestbox;
const dataOf = (copies) => ({ settings: { port: 1 }, bulk: Array.from({ length: copies }, DATA['mime-db']) });
const applying = (run) => (data) => () => run(data);

// Each takes the data, and gives the function to measure.
const LINEAR = {
  ...Object.fromEntries(
    ['frozen', 'clone', 'toArray', 'merge', 'flatten', 'stringify'].map((name) => [
      name,
      applying(nestbox[name]),
    ]),
  ),
  parse: (data) => applying(nestbox.parse)(JSON.stringify(data)),
  'new ReadOnlyMap': applying((data) => new ReadOnlyMap(data)),
  'new RecursiveArrayAccess': applying((data) => new RecursiveArrayAccess(data)),
};
const CONSTANT = {
  readonly: applying((data) => readonly({ ...data })),
  with: (data) => applying((config) => config.with('settings.port', 2))(new ReadOnlyMap(data)),
};

const memoryOf = (run, results) =>
  median([0, 1, 2].map(() => retainedBy(() => Array.from({ length: results }, run)) / results));

/** Growth from 1 to 10 copies of the data, and from 10 to 100. */
async function printGrowth(name, prepare, { limit, results, rounds = 3 }) {
  const runs = [1, 10, 100].map((copies) => prepare(dataOf(copies)));
  const bytes = runs.map((run) => memoryOf(run, results));
  const times = [await timeGrowth(runs[0], runs[1], rounds), await timeGrowth(runs[1], runs[2], rounds)];
  const growths = [...times, bytes[1] / bytes[0], bytes[2] / bytes[1]];
  printRow(
    name,
    ...growths.map(ratio),
    limit ? `${limit}x: ${verdict(Math.max(...growths) <= limit)}` : 'none',
  );
}

printHead('Growth', 'Time, 1 to 10', 'Time, 10 to 100', 'Memory, 1 to 10', 'Memory, 10 to 100', 'Target');
for (const [name, prepare] of Object.entries(LINEAR)) {
  await printGrowth(name, prepare, { limit: 12, results: 1 });
}
await printGrowth('klona, for comparison', applying(klona), { results: 1 });
for (const [name, prepare] of Object.entries(CONSTANT)) {
  await printGrowth(name, prepare, { limit: 1.2, results: 2000, rounds: 21 });
}
