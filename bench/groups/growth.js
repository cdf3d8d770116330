import { DATA } from '../data.js';
import { retainedBy } from '../heap.js';
import * as nestbox from '../nestbox.js';
import { median, nanoseconds, printHead, printRow, ratio, verdict } from '../timing.js';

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

async function timeGrowth(small, large) {
  const ratios = [];
  for (let round = 0; round < 3; round++)
    ratios.push((await nanoseconds(large)) / (await nanoseconds(small)));
  return median(ratios);
}

printHead('At ten times the data', 'Time', 'Memory', 'Target');
for (const [operations, limit, results] of [
  [LINEAR, 12, 3],
  [CONSTANT, 1.2, 2000],
]) {
  for (const [name, prepare] of Object.entries(operations)) {
    const [small, large] = [prepare(dataOf(1)), prepare(dataOf(10))];
    const time = await timeGrowth(small, large);
    const memoryOf = (run) =>
      median([0, 1, 2].map(() => retainedBy(() => Array.from({ length: results }, run))));
    const memory = memoryOf(large) / memoryOf(small);
    printRow(name, ratio(time), ratio(memory), `${limit}x: ${verdict(time <= limit && memory <= limit)}`);
  }
}
