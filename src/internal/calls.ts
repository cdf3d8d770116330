import { isStackOverflow } from './limits.js';

// Two ways to run the program's own code.

/** What `call` gives, or `undefined` if it fails. */
export function attempt<Result>(call: () => Result): Result | undefined {
  try {
    return call();
  } catch (error) {
    if (isStackOverflow(error)) throw error;
    return undefined;
  }
}

/** Keeps `subject` in `running` while its own method runs, because that method may call nestbox back. */
export function whileRunning<Result>(running: Set<object>, subject: object, call: () => Result): Result {
  running.add(subject);
  try {
    return call();
  } finally {
    running.delete(subject);
  }
}
