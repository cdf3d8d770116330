import { isSameValue } from '../tree/same-data.js';
import { hasKeys } from '../values/records.js';

// A class's `fromJSON` may pass its data on to `hydrate`, which must then not call `fromJSON` again.

/** A `fromJSON` that `hydrate` has called, and that has not returned yet. */
export interface Delegation {
  readonly Class: Function;
  readonly data: unknown;
  /** How often in a row the class has been given data that is no part of the data before. */
  readonly rounds: number;
  /** What `hydrate` threw when it got this data back. Its path starts at the instance. */
  failure?: unknown;
}

const running: Delegation[] = [];

/** A recursive class gets a smaller part each time. Well before the stack ends, anything else is a loop. */
const MOST_ROUNDS = 100;

/** The running `fromJSON` whose own data this is. A copy counts too, as from a schema's `parse`. */
export function delegationOf(Class: unknown, data: unknown): Delegation | undefined {
  const latest = running.at(-1);
  return latest?.Class === Class && isSameValue(latest!.data, data) ? latest : undefined;
}

/** Notes a call of `fromJSON`, or gives nothing if the class seems to be going round in circles. */
export function beginDelegation(Class: Function, data: unknown): Delegation | undefined {
  const latest = running.at(-1);
  const isAgain = latest?.Class === Class && heightOf(data) >= heightOf(latest.data);
  const rounds = isAgain ? latest.rounds + 1 : 0;
  if (rounds > MOST_ROUNDS) return undefined;
  running.push({ Class, data, rounds });
  return running.at(-1);
}

export const endDelegation = (): void => void running.pop();

function heightOf(data: unknown): number {
  let height = 0;
  const seen = new Set([data]);
  for (let level = [data]; level.length > 0; height++) {
    level = level
      .filter(hasKeys)
      .flatMap(Object.values)
      .filter((child) => !seen.has(child) && seen.add(child));
  }
  return height;
}
