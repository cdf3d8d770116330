import type { Draft } from '../schema/conversion/draft.js';
import type { StandardSchema } from '../schema/standard-schema.js';
import type { Places } from './places.js';
import type { Secrecy } from './secrets/issues.js';

/** What all the versions and sections of one loaded configuration share. */
export interface Loaded extends Secrecy {
  readonly schema: StandardSchema | undefined;
  /** Whether it was loaded with `unknown: 'keep'`, which opens every object. */
  readonly keepsUnknown: boolean;
  readonly places: Places;
  /** Where the values came from. */
  readonly draft: Draft;
  /** The frozen data as it was loaded. */
  data?: object;
}
