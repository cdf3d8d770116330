// Small data. Each timed pass makes one call for each input, so that no subject meets only one shape.
import { execFileSync } from 'node:child_process';
import { CONTESTS } from '../everyday/contests.js';
import { duration, median, printRaceHead, printRow, race, ratio, verdict } from '../timing.js';

// A program calls many functions, and an engine is slower for it. All have been compiled before any is timed.
for (let pass = 0; pass < 2000; pass++) {
  for (const { ours, peers, inputs } of CONTESTS) {
    for (const run of Object.values({ ...ours, ...peers })) for (const input of inputs) run(input);
  }
}

const asJson = (answer) => JSON.parse(JSON.stringify(answer));

printRaceHead();
for (const { inputs, answerOf = asJson, ...contest } of CONTESTS) {
  await race({
    ...contest,
    per: inputs.length,
    answerOf: (answers) => answers.map((answer) => answerOf(answer)),
    expected: inputs.map((input) => answerOf(Object.values(contest.peers)[0](input))),
    prepare:
      (run, { callEach }) =>
      () =>
        callEach(run, inputs),
  });
}

/** Loads the package in a new process, from an ES module. */
function timeToLoad(statement) {
  const program = `import { createRequire } from 'node:module';
    const require = createRequire(import.meta.url);
    const start = performance.now();
    ${statement};
    console.log((performance.now() - start) * 1e6);`;
  const options = { cwd: `${import.meta.dirname}/../..`, encoding: 'utf8' };
  return Number(execFileSync(process.execPath, ['--input-type=module', '-e', program], options));
}

const work = 'loading nestbox/config';
if (work.includes(process.env.ONLY ?? '')) {
  const pairs = Array.from({ length: 21 }, () =>
    ["await import('nestbox/config')", "require('nestbox/config')"].map(timeToLoad),
  );
  const [imported, required] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
  const speed = required / imported;
  printRow(
    work,
    `import ${duration(imported)}`,
    `require ${duration(required)}`,
    ratio(speed),
    `0.8x: ${verdict(speed >= 0.8)}`,
  );
}
