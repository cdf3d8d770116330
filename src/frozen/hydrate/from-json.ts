import { labelOf } from '../../internal/classes.js';
import { LimitError, PathError } from '../../internal/errors.js';

/** A `fromJSON` or a converter that `hydrate` has called, and that has not returned yet. It may call `hydrate` itself. */
export interface Delegation {
  readonly type: Function;
  readonly data: unknown;
  /** What `hydrate` threw when it got this data back. Its path starts at the instance. */
  failure?: unknown;
}

const running: Delegation[] = [];

export const latestDelegation = (): Delegation | undefined => running.at(-1);

export function delegate(delegation: Delegation, call: () => unknown): unknown {
  running.push(delegation);
  try {
    return call();
  } finally {
    running.pop();
  }
}

/** Well before the stack ends, this many calls inside each other are taken for a loop. */
const MOST_NESTED = 500;

/** Refuses a call without `types` that a class's own `fromJSON` makes for its own data, since that would never end. */
export function checkNoLoop(type: unknown, data: unknown): void {
  const latest = latestDelegation();
  if (latest === undefined || latest.type !== type) return;
  const advice = `if ${labelOf(latest.type)}.fromJSON passes its own data on, it must pass the option types too, even as \`{ types: {} }\``;
  if (Object.is(latest.data, data)) {
    throw new PathError('hydrate', [], `that would call fromJSON again; ${advice}`);
  }
  if (running.length > MOST_NESTED) {
    throw new LimitError('hydrate', [], `fromJSON keeps calling itself; ${advice}`);
  }
}
