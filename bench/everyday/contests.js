import { CLASS_CONTESTS } from './classes.js';
import { CONTAINER_CONTESTS } from './containers.js';
import { DATA_CONTESTS } from './data.js';
import { SAMPLES } from './inputs.js';

/** A contest brings its own `inputs`, or makes one of each sample with `input`. */
export const CONTESTS = Object.entries({ ...CLASS_CONTESTS, ...CONTAINER_CONTESTS, ...DATA_CONTESTS }).map(
  ([work, { input = ({ load }) => load(), ...contest }]) => ({
    work,
    inputs: SAMPLES.map(input),
    ...contest,
  }),
);
