import { deleteProperty, getProperty, hasProperty, setProperty } from 'dot-prop';
import lodash from 'lodash';
import { z } from 'zod';
import { DATA, scatteredPaths } from '../data.js';
import { REPEATS } from '../loops.js';
import { bagOf, ensure, get, has, remove, set, RecursiveArrayAccess } from '../nestbox.js';
import { createOnRead } from '../peers.js';
import { printRaceHead, race } from '../timing.js';

printRaceHead();
// 20,000 paths are more than any of the caches holds.
for (const [name, count] of [
  ['config', 100],
  ['countries', 100],
  ['countries', 20_000],
]) {
  const data = DATA[name]();
  const keyLists = scatteredPaths(data, count);
  const paths = keyLists.map((keys) => keys.join('.').replace(/\.(\d+)(?=\.|$)/g, '[$1]'));
  await race({
    work: `by path, ${name}, ${new Set(paths).size.toLocaleString('en')} paths`,
    ours: { get },
    peers: { lodash: lodash.get, 'dot-prop': getProperty },
    prepare:
      (read, { getEach }) =>
      () =>
        getEach(read, data, paths),
    expected: keyLists.map((keys) => keys.reduce((value, key) => value[key], data)),
    per: count,
    target: 1,
  });
}

const PATH_WORK = {
  'has, config': [
    { has },
    { lodash: lodash.has, 'dot-prop': hasProperty },
    (test, data) => test(data, 'db.pool.max'),
  ],
  'set, config': [
    { set },
    { lodash: lodash.set, 'dot-prop': setProperty },
    (write, data) => write(data, 'db.pool.max', 1) === data,
  ],
  'ensure, config': [
    { ensure },
    { 'lodash set': lodash.set },
    (write, data) => Boolean(write(data, 'db.pool.max', 1)),
  ],
  'ensure, a new branch': [
    { ensure },
    { 'lodash set': lodash.set },
    (write) => Boolean(write({}, 'db.pool.max', 1)),
  ],
  'remove, config': [
    { remove },
    { lodash: lodash.unset, 'dot-prop': deleteProperty },
    (drop, data) => ((data.db.pool.max = 1), drop(data, 'db.pool.max')),
  ],
};
for (const [work, [ours, peers, use]] of Object.entries(PATH_WORK)) {
  const prepare = (run) => use.bind(undefined, run, DATA.config());
  await race({ work, ours, peers, prepare, expected: true, target: 1 });
}

const plainBag = () => new RecursiveArrayAccess();
const Params = z.object({
  types: z.record(z.string(), z.object({ seen: z.object({ count: z.number() }) })),
  filter: z.object({ price: z.object({ min: z.number(), max: z.number() }) }),
  page: z.object({ size: z.number() }),
});
const BAG_RACES = [
  { ours: { bag: plainBag }, peers: { 'create-on-read Proxy': createOnRead }, target: 1 },
  { ours: { bagOf: () => bagOf(Params) }, peers: { 'plain bag': plainBag }, target: 0.67 },
];

async function raceBags(work) {
  for (const subjects of BAG_RACES) await race({ ...subjects, ...work });
}

const names = Object.keys(DATA['mime-db']());

await raceBags({
  work: 'write, new branches, mime-db keys',
  prepare:
    (create, { writeNewBranches }) =>
    () =>
      writeNewBranches(create, names),
  answerOf: (bag) => names.filter((name) => bag.types[name].seen.count === 1).length,
  expected: names.length,
  per: names.length,
});
await raceBags({
  work: 'write, three keys to a new bag',
  prepare:
    (create, { writeSmallBag }) =>
    () =>
      writeSmallBag(create),
  answerOf: ({ filter, page }) => [filter.price.min, filter.price.max, page.size],
  expected: [10, 20, 5],
});
await raceBags({
  work: 'write, existing branch',
  prepare(create, { writeExisting }) {
    const bag = create();
    return () => writeExisting(bag);
  },
  answerOf: (bag) => bag.filter.price.min,
  expected: REPEATS - 1,
  per: REPEATS,
});
