import { freeze, produce } from 'immer';
import { create } from 'mutative';
import { DATA, datedRows } from '../data.js';
import { frozen, ReadOnlyMap, update } from '../nestbox.js';
import { printRaceHead, race } from '../timing.js';

const CASES = [
  ['config', DATA.config, 'db.pool.max', (draft) => void (draft.db.pool.max = -1)],
  ['mime-db', DATA['mime-db'], 'text/html.source', (draft) => void (draft['text/html'].source = -1)],
  ['countries', DATA.countries, '[100].name.common', (draft) => void (draft[100].name.common = -1)],
  ['dated rows', datedRows, '[100].cents', (draft) => void (draft[100].cents = -1)],
];

printRaceHead();
for (const [name, load, path, recipe] of CASES) {
  const expected = load();
  recipe(expected);
  const subjects = {
    with: [(data) => new ReadOnlyMap(data), (state) => state.with(path, -1)],
    update: [frozen, (state) => update(state, path, () => -1)],
    immer: [(data) => freeze(data, true), (state) => produce(state, recipe)],
    mutative: [(data) => data, (state) => create(state, recipe)],
  };
  const contest = {
    work: `one deep path, ${name}`,
    expected: JSON.stringify(expected),
    answerOf: JSON.stringify,
    prepare([protect, change], { call }) {
      const state = protect(load());
      return () => call(change, state);
    },
  };
  await race({
    ...contest,
    ours: { with: subjects.with, update: subjects.update },
    peers: { immer: subjects.immer },
    target: 1.5,
  });
  await race({
    ...contest,
    ours: { update: subjects.update },
    peers: { 'mutative, not freezing': subjects.mutative },
  });
}
