import { cloneDeep } from 'es-toolkit';
import { copy } from 'fast-copy';
import { klona } from 'klona';
import lodash from 'lodash';
import rfdc from 'rfdc';
import { runContests } from '../contests.js';
import { DATA, datedRows, ALL_DATA } from '../data.js';
import { clone, frozen, ReadOnlyMap, toArray, toOptions } from '../nestbox.js';
import { deepFreeze } from '../peers.js';

const builders = { frozen, ReadOnlyMap: (data) => new ReadOnlyMap(data) };

await runContests(
  {
    'deep copy': {
      ours: { clone },
      peers: { 'fast-copy': copy, 'es-toolkit': cloneDeep, lodash: lodash.cloneDeep, structuredClone },
    },
    'tree copy': { ours: { toArray, toOptions }, peers: { klona, rfdc: rfdc() } },
    build: {
      ours: builders,
      peers: { 'structuredClone and freeze': (data) => deepFreeze(structuredClone(data)) },
      sets: DATA,
      target: 1.2,
    },
    'build with dates': {
      ours: builders,
      peers: { structuredClone },
      sets: { 'dated rows': datedRows },
      target: 0.15,
    },
  },
  ALL_DATA,
);
