import assert from 'node:assert/strict';
import { appendFileSync } from 'node:fs';
import { do_not_optimize as keep, measure } from 'mitata';

const ROUNDS = Number(process.env.ROUNDS ?? 11);
// mitata collects garbage before each round, and V8 then compiles much of the code again. WARM=1 turns that off.
const SETTINGS = { min_cpu_time: 25e6, min_samples: 5, ...(process.env.WARM && { gc: false }) };
let imports = 0;

export const median = (numbers) => numbers.toSorted((first, second) => first - second)[numbers.length >> 1];

export async function nanoseconds(run) {
  const timed = run() instanceof Promise ? async () => keep(await run()) : () => keep(run());
  return (await measure(timed, SETTINGS)).p50;
}

export async function timeGrowth(small, large, rounds) {
  const ratios = [];
  for (let round = 0; round < rounds; round++) {
    ratios.push((await nanoseconds(large)) / (await nanoseconds(small)));
  }
  return median(ratios);
}

export const ratio = (value) => `${value.toFixed(value < 0.1 ? 3 : 2)}x`;

export function duration(time) {
  const [scale, unit] = time >= 1e6 ? [1e6, 'ms'] : time >= 1e3 ? [1e3, 'µs'] : [1, 'ns'];
  return `${Number((time / scale).toPrecision(3))} ${unit}`;
}

export function printHead(...columns) {
  console.log(`\n| ${columns.join(' | ')} |\n|${' --- |'.repeat(columns.length)}`);
}

export const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);

export const verdict = (isMet) => (isMet ? 'met' : '**missed**');

/**
 * Times each of `ours` beside the fastest of `peers`. `prepare(subject, loops)` gives the function to time,
 * whose answer must be `expected`. The subjects take turns, so that a slow spell of the machine hits all alike.
 */
export async function race({
  work,
  ours,
  peers,
  prepare,
  expected,
  answerOf = (answer) => answer,
  target,
  per = 1,
}) {
  if (!work.includes(process.env.ONLY ?? '')) return;
  const runners = [];
  for (const [name, subject] of Object.entries({ ...ours, ...peers })) {
    const run = prepare(subject, await import(`./loops.js?${imports++}`));
    assert.deepEqual(answerOf(await run()), expected, `${name} gives a wrong answer for ${work}`);
    runners.push({ name, run, times: [] });
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const { run, times } of runners) times.push(await nanoseconds(run));
  }

  const results = runners.map(({ name, times }) => ({ name, times, time: median(times) / per }));
  const [best] = results
    .filter(({ name }) => name in peers)
    .toSorted((first, second) => first.time - second.time);
  for (const { name, times, time } of results.filter((result) => result.name in ours)) {
    const speed = median(times.map((ourTime, round) => best.times[round] / ourTime));
    // run.js collects these for the chart.
    appendFileSync(process.env.RESULTS, `${JSON.stringify({ work, name, peer: best.name, speed })}\n`);
    const aim = typeof target === 'object' ? target[name] : target;
    const goal = aim === undefined ? 'none' : `${aim}x: ${verdict(speed >= aim)}`;
    printRow(work, `${name} ${duration(time)}`, `${best.name} ${duration(best.time)}`, ratio(speed), goal);
  }
}

export const printRaceHead = () => printHead('Work', 'nestbox', 'Fastest peer', 'Speed', 'Target');
