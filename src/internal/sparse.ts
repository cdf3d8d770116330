import { toIndex } from './objects.js';

/** Up to this length, a loop over the holes takes no time to speak of. */
const LONGEST_ALWAYS_LOOPED = 4096;

/** Whether a long array seems to be mostly holes. A wrong answer costs only time. */
export function isSparse(array: readonly unknown[]): boolean {
  if (array.length <= LONGEST_ALWAYS_LOOPED) return false;
  const sample = Math.floor(array.length * 0.618);
  return !(sample in array && sample + 1 in array);
}

/** The indexes that a sparse array has. Nothing for any other, which a loop goes through faster. */
export function sparseIndexes(array: readonly unknown[]): number[] | undefined {
  return isSparse(array) ? Object.keys(array).flatMap((key) => toIndex(key) ?? []) : undefined;
}
