import { writerOf } from '../../internal/kinds/class-members.js';
import type { Dictionary } from '../../internal/objects.js';

function ignoringFailure(action: () => void): void {
  try {
    action();
  } catch {
    // One value that cannot be read or put back must not hide the error that is being reported.
  }
}

/** Notes an instance's fields, and each of `names` that can be read. The result puts them back. */
export function restorerOf(instance: object, names: string[]): () => void {
  const fields = Object.getOwnPropertyDescriptors(instance);
  const values = new Map<string, unknown>();
  for (const name of names) {
    if (name in instance) ignoringFailure(() => values.set(name, (instance as Dictionary)[name]));
  }
  return () => {
    for (const [name, value] of values) {
      ignoringFailure(() => {
        if (!Object.is((instance as Dictionary)[name], value)) writerOf(instance, name)?.(value);
      });
    }
    for (const name of Object.keys(instance)) {
      if (!Object.hasOwn(fields, name)) Reflect.deleteProperty(instance, name);
    }
    Object.defineProperties(instance, fields);
  };
}
