import type { Dictionary } from '../core/objects.js';
import { writerOf } from '../values/class-members.js';

function ignoringFailure(action: () => void): void {
  try {
    action();
  } catch {
    // One value that cannot be read or put back must not hide the error that is being reported.
  }
}

/** Runs `change`. If it throws, the instance gets back its fields, and each of `names` that can be read. */
export function restoringOnFailure<Result>(instance: object, names: string[], change: () => Result): Result {
  const fields = Object.getOwnPropertyDescriptors(instance);
  const values = new Map<string, unknown>();
  for (const name of names) {
    if (name in instance) ignoringFailure(() => values.set(name, (instance as Dictionary)[name]));
  }
  try {
    return change();
  } catch (error) {
    for (const [name, value] of values) {
      ignoringFailure(() => {
        if (!Object.is((instance as Dictionary)[name], value)) writerOf(instance, name)?.(value);
      });
    }
    for (const name of Object.keys(instance)) {
      if (!Object.hasOwn(fields, name)) Reflect.deleteProperty(instance, name);
    }
    Object.defineProperties(instance, fields);
    throw error;
  }
}
