import deepmerge from '@fastify/deepmerge';
import { dequal } from 'dequal';
import fastDeepEqual from 'fast-deep-equal';
import { deepEqual } from 'fast-equals';
import { runContests } from '../contests.js';
import { ALL_DATA } from '../data.js';
import { equals, merge, mergeWith } from '../nestbox.js';

const ofPair = (subjects) =>
  Object.fromEntries(Object.entries(subjects).map(([name, run]) => [name, (pair) => run(pair[0], pair[1])]));

// Keyed by position, so that a list at the root is merged into and not just replaced.
const layers = (load) => [{ ...load() }, { ...load() }];
const replacing = deepmerge({
  mergeArray:
    ({ clone }) =>
    (_earlier, later) =>
      clone(later),
});

await runContests(
  {
    'equal data': {
      ours: ofPair({ equals }),
      peers: ofPair({ 'fast-equals': deepEqual, dequal, 'fast-deep-equal': fastDeepEqual }),
      input: (load) => [load(), load()],
    },
    'two full layers': {
      ours: ofPair({ merge }),
      peers: ofPair({ '@fastify/deepmerge': replacing }),
      input: layers,
    },
    'joining arrays': {
      ours: ofPair({ mergeWith: (first, second) => mergeWith({ arrays: 'concat' }, first, second) }),
      peers: ofPair({ '@fastify/deepmerge': deepmerge() }),
      input: layers,
      sets: { countries: ALL_DATA.countries },
    },
  },
  ALL_DATA,
);
