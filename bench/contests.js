import { printRaceHead, race } from './timing.js';

/**
 * Runs each contest on each set of data. A subject is a function of `input(load)`, which is the data unless the
 * contest says otherwise. `answerOf` makes comparable text of its result, which must be that of the first peer.
 */
export async function runContests(contests, sets) {
  const inputOf = ({ input = (load) => load() }, load) => input(load);
  // A program has data of many shapes, and an engine is slower for it. All are seen before any is timed.
  for (const contest of Object.values(contests)) {
    for (const run of Object.values({ ...contest.ours, ...contest.peers })) {
      for (const load of Object.values(contest.sets ?? sets)) await run(inputOf(contest, load));
    }
  }
  printRaceHead();
  for (const [work, contest] of Object.entries(contests)) {
    const { answerOf = JSON.stringify, peers } = contest;
    for (const [name, load] of Object.entries(contest.sets ?? sets)) {
      if (!`${work}, ${name}`.includes(process.env.ONLY ?? '')) continue;
      await race({
        ...contest,
        work: `${work}, ${name}`,
        answerOf,
        expected: answerOf(await Object.values(peers)[0](inputOf(contest, load))),
        prepare(run, { call }) {
          const input = inputOf(contest, load);
          return () => call(run, input);
        },
      });
    }
  }
}
