import { cloneDeep } from 'es-toolkit';
import { copy } from 'fast-copy';
import { klona } from 'klona';
import lodash from 'lodash';
import rfdc from 'rfdc';
import { DATA } from '../data.js';
import { clone, frozen, ReadOnlyMap, toArray } from '../nestbox.js';
import { deepFreeze } from '../peers.js';
import { printRaceHead, race } from '../timing.js';

const CONTESTS = {
  'deep copy': {
    ours: { clone },
    peers: { 'fast-copy': copy, 'es-toolkit': cloneDeep, lodash: lodash.cloneDeep, structuredClone },
    target: 1.2,
  },
  'tree copy': { ours: { toArray }, peers: { klona, rfdc: rfdc() }, target: 1 },
  build: {
    ours: { frozen, ReadOnlyMap: (data) => new ReadOnlyMap(data) },
    peers: { 'structuredClone and freeze': (data) => deepFreeze(structuredClone(data)) },
    target: 1.2,
  },
};

// A program copies data of many shapes, and an engine is slower for it. All are seen before any is timed.
for (const { ours, peers } of Object.values(CONTESTS)) {
  for (const run of Object.values({ ...ours, ...peers })) for (const load of Object.values(DATA)) run(load());
}

printRaceHead();
for (const [work, contest] of Object.entries(CONTESTS)) {
  for (const [name, load] of Object.entries(DATA)) {
    await race({
      ...contest,
      work: `${work}, ${name}`,
      expected: JSON.stringify(load()),
      answerOf: JSON.stringify,
      prepare(run, { call }) {
        const data = load();
        return () => call(run, data);
      },
    });
  }
}
