import { PathError } from '../../internal/errors.js';
import { type Key, toIndex } from '../../internal/objects.js';

// The one rule for a write to an array: it takes its own indexes and the next one. A gap would be exported as `null`,
// and a name would read back but be in no export.

const INDEXES_ONLY = 'an array takes only indexes; to use names as keys, assign {} first';

export const leavesGap = (length: number): string =>
  `it would leave a gap in the array, whose next index is ${length}`;

/** Why an array of this length cannot take a write, if it cannot. */
export function faultOfArrayWrite(length: number, key: Key, value: unknown): string | undefined {
  if (typeof key === 'symbol') return undefined;
  const end = key === 'length' && typeof value === 'number' ? value : toIndex(key);
  if (end === undefined) return INDEXES_ONLY;
  return end > length ? `${leavesGap(length)}; if the numbers are ids, assign {} first` : undefined;
}

export function checkArrayWrite(length: number, key: Key, value: unknown, pathOf: () => Key[]): void {
  const fault = faultOfArrayWrite(length, key, value);
  if (fault !== undefined) throw new PathError('set', pathOf(), fault);
}
