import { copy } from 'fast-copy';
import { klona } from 'klona';
import { DATA, manyShapes } from '../data.js';
import { clone, frozen, ReadOnlyMap, toArray, toOptions } from '../nestbox.js';
import { printRaceHead, race } from '../timing.js';

const SETS = { ...DATA, 'many shapes': manyShapes };
const sealed = (data) => new ReadOnlyMap(data);
const plain = (data) => data;

// Each subject is how its data is held, and what is done with it.
const CONTESTS = {
  'export of a ReadOnlyMap': {
    ours: { toArray: [sealed, toArray], toOptions: [sealed, toOptions] },
    peers: { klona: [plain, klona] },
    target: 1.1,
  },
  'export of frozen data': {
    ours: { toArray: [frozen, toArray], toOptions: [frozen, toOptions] },
    peers: { klona: [plain, klona] },
    target: 1.1,
  },
  'clone of a ReadOnlyMap': {
    ours: { clone: [sealed, clone] },
    peers: { 'fast-copy': [plain, copy] },
    target: 5,
  },
};

// An engine is slower for data of many shapes, so all are seen before any is timed.
for (const { ours, peers } of Object.values(CONTESTS)) {
  for (const [hold, run] of Object.values({ ...ours, ...peers })) {
    for (const load of Object.values(SETS)) run(hold(load()));
  }
}

printRaceHead();
for (const [work, contest] of Object.entries(CONTESTS)) {
  for (const [name, load] of Object.entries(SETS)) {
    await race({
      ...contest,
      work: `${work}, ${name}`,
      expected: JSON.stringify(load()),
      answerOf: JSON.stringify,
      prepare([hold, run], { call }) {
        const data = hold(load());
        return () => call(run, data);
      },
    });
  }
}
