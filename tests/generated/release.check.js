// Makes the same generated calls of the last release and of today's build. Any difference must be in corrections.js.
import { test } from 'uvu';
import { buildRelease, libraryIn, libraryToCheck } from '../../bench/release.js';
import { is, same } from '../support/assert.js';
import { ENTRIES } from './calls.js';
import { CORRECTIONS } from './corrections.js';
import { describe, describeError } from './describe.js';
import { outcomeOf, prepare, programsFor, sourceOf } from './programs.js';
import { chosen, search } from './search.js';

const CALLS = 400;

const released = await libraryIn(buildRelease());
const current = await libraryToCheck();
// The corrections are those between the last release and today.
const corrections = process.env.RELEASE || process.env.COMMIT ? [] : CORRECTIONS;
const unused = new Set(process.env.ONLY ? [] : corrections);

/** All that a program could notice about a call. The first aspect that differs is the one that is reported. */
async function aspectsOf(program, library) {
  const run = prepare(program, library);
  if (run === undefined) return undefined;
  const inputs = () => describe([run.root, run.y], library);
  const inputsBefore = inputs();
  const { result, error } = await outcomeOf(program, run);
  const spelt = (options) => (error ? describeError(error) : describe(result, library, options));
  const aspects = {
    result: spelt(),
    'inputs afterwards': inputs() === inputsBefore ? 'unchanged' : inputs(),
    'result after the owner of an ordinary instance has changed it': '',
    'read-only parts of the result': spelt({ showsProtection: true }),
    'parts shared with the inputs': describe([run.root, run.y, result], library),
  };
  for (const instance of run.world.owned) Reflect.set(instance, 'n', 99);
  return { ...aspects, 'result after the owner of an ordinary instance has changed it': spelt() };
}

async function compare(name, program) {
  const before = await aspectsOf(program, released);
  if (before === undefined) return 'skipped';
  const now = (await aspectsOf(program, current)) ?? { result: 'the set-up throws' };
  const aspect = Object.keys(before).find((key) => before[key] !== now[key]);
  if (aspect === undefined) return undefined;

  const difference = { name, source: sourceOf(program), aspect, before: before[aspect], now: now[aspect] };
  const subject = describe(prepare(program, released).x, released);
  const correction = corrections.find(({ covers }) => covers({ ...difference, subject }));
  unused.delete(correction);
  if (correction !== undefined) return undefined;
  const ending = ({ result }) => /^throws \w+/.exec(result)?.[0] ?? 'returns';
  return {
    sort: `${aspect}: ${ending(before)}, ${ending(now)}`,
    details: `// The ${aspect}\n//   released: ${difference.before}\n//   now:      ${difference.now}`,
  };
}

let total = 0;
for (const [name, entry] of chosen(ENTRIES)) {
  if (!(name.split('.')[0] in released)) continue;
  test(`${name} does what it did in the release`, async () => {
    const count = CALLS * (entry.weight ?? 1);
    const { tried, reports } = await search(programsFor(entry), count, (program) => compare(name, program));
    total += tried;
    is(reports.length, 0, `\n${reports.join('\n\n')}\n`);
  });
}

test('each correction is still needed', () => {
  console.log(`\n${total} calls were compared.`);
  same(
    Array.from(unused, ({ reason }) => reason),
    [],
  );
});

test.run();
