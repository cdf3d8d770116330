import { test } from 'uvu';
import { libraryToCheck } from '../../bench/release.js';
import { is, same } from '../support/assert.js';
import { ENTRIES, FUNCTIONS, TAKES_NO_DATA } from './calls.js';
import { LAW_OF_EARLIER_CALLS, LAWS } from './laws.js';
import { programPairsFor, programsFor } from './programs.js';
import { chosen, search } from './search.js';

/** `npm run test:laws` makes fifty times as many. */
const CALLS = 3;

const library = await libraryToCheck();

/** Calls that change no input, and whose result is thrown away. */
const EARLIER = {
  calls: Object.values(FUNCTIONS)
    .filter(({ keepsClass }) => keepsClass)
    .flatMap(({ calls, weight = 1 }) => Array(weight).fill(calls[0]))
    .concat('new Value(x)', 'toArray(x)', 'equals(x, y)'),
};

function namesAlong(holder, end) {
  return holder === end
    ? []
    : [...Object.getOwnPropertyNames(holder), ...namesAlong(Object.getPrototypeOf(holder), end)];
}

test('every export and every method of a container has an entry in the table of calls', () => {
  const methods = ['ReadOnlyMap', 'RecursiveArrayAccess'].flatMap((name) =>
    [
      ...namesAlong(library[name], Function.prototype),
      ...namesAlong(library[name].prototype, Object.prototype),
    ]
      .filter((key) => !/^(constructor|prototype|name|length)$/.test(key))
      .map((key) => `${name}.${key}`),
  );
  const takingData = [...Object.keys(library).filter((name) => !TAKES_NO_DATA.test(name)), ...methods];
  same(
    takingData.filter((name) => !(name in ENTRIES)),
    [],
  );
});

async function check(programs, count, law) {
  const { reports } = await search(programs, count, (program) => law(program, library));
  is(reports.length, 0, `\n${reports.join('\n\n')}\n`);
}

for (const [name, entry] of chosen(ENTRIES)) {
  const count = CALLS * (entry.weight ?? 1);
  for (const [title, law] of Object.entries(LAWS)) {
    test(`${name}: ${title}`, () => check(programsFor(entry), count, law));
  }
  test(`${name}: earlier calls do not matter`, () =>
    check(programPairsFor(entry, EARLIER), count, LAW_OF_EARLIER_CALLS));
}

test.run();
