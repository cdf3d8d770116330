import type { Issue } from '../../internal/errors.js';

/** An issue in the making. */
export interface Problem extends Issue {
  /** A part of the message that names other keys, and is left out where those are secret. */
  readonly advice?: string | undefined;
  /** Whether the schema misses a value here. */
  readonly isMissing?: boolean;
  readonly isFromSchema?: boolean;
  /** Whether this guess at a typo counts only if its path has another problem too. It is known once all input is in. */
  readonly isMoot?: () => boolean;
}
