import fc from 'fast-check';
import { sourceOf } from './programs.js';

const seed = Number(process.env.SEED ?? 20261225);
/** SCALE=10 makes ten times as many calls. */
const scale = Number(process.env.SCALE ?? 1);
/** FINDINGS=100 reports that many failures for each function. */
const mostFindings = Number(process.env.FINDINGS ?? 3);

/** ONLY=update checks only the functions whose name contains that text. */
export const chosen = (entries) =>
  Object.entries(entries).filter(([name]) => name.includes(process.env.ONLY ?? ''));

/** Two failures are alike if the same call went wrong in the same way, in the same kind of holder. */
const sortOf = ({ call, kinds }, failure) => failure?.sort && `${failure.sort} ${call} ${kinds.at(-2)}`;

/**
 * Tries `count` programs, and gives a report for each sort of failure, with the smallest program that shows it.
 * `examine` gives nothing, `'skipped'`, or a failure as `{ sort, details }`.
 */
export async function search(programs, count, examine) {
  const settings = { seed, numRuns: Math.ceil(count * scale), unbiased: true };
  const firstOfSort = new Map();
  let tried = 0;
  for (const [index, program] of fc.sample(programs, settings).entries()) {
    const failure = await examine(program);
    if (failure !== 'skipped') tried++;
    const sort = sortOf(program, failure);
    if (sort && !firstOfSort.has(sort)) firstOfSort.set(sort, index);
  }
  if (tried < settings.numRuns / 10) {
    throw new Error(`Only ${tried} of ${settings.numRuns} programs could run`);
  }

  const reports = new Set();
  for (const [sort, index] of [...firstOfSort].slice(0, mostFindings)) {
    const isOther = async (program) => sortOf(program, await examine(program)) !== sort;
    const property = fc.asyncProperty(programs, isOther);
    const { counterexample } = await fc.check(property, { ...settings, path: String(index) });
    const [smallest] = counterexample;
    reports.add(`${sourceOf(smallest)}\n${(await examine(smallest)).details}`);
  }
  return { tried, reports: [...reports] };
}
