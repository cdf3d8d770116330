import { CycleError, LimitError, PathError, ReadOnlyError, reasonOf } from '../../internal/errors.js';
import type { Key } from '../../internal/objects.js';

/** Runs `action`. An error from inside a secret branch is thrown anew, with a path that stops at the branch. */
export function withoutSecretKeys<Result>(
  operation: string,
  secretOn: (path: readonly Key[]) => readonly Key[] | undefined,
  action: () => Result,
): Result {
  try {
    return action();
  } catch (error) {
    const Class = [CycleError, LimitError, PathError, ReadOnlyError].find((each) => error instanceof each);
    if (Class === undefined) throw error;
    const { path } = error as PathError;
    const branch = secretOn(path);
    if (branch === undefined || branch.length === path.length) throw error;
    // The reason of a PathError may name keys too.
    const reason = Class === PathError ? 'the value has no such path' : reasonOf(error as PathError);
    throw new Class(operation, branch, `inside this secret, ${reason}`);
  }
}
