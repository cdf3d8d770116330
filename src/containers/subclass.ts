import { classPrototypes } from '../internal/classes.js';
import { PathError } from '../internal/errors.js';
import { evidenceIn } from '../internal/kinds/private-state/evidence.js';
import { remember } from '../internal/objects.js';
import { RootMembers } from './members.js';

const answers = new WeakMap<object, boolean>();

/** Only a constructor can give an object `#private` fields. A copy of any other subclass is made without one. */
export function needsConstructor(prototype: object): boolean {
  const hasPrivateFields = (): boolean => [prototype, ...classPrototypes(prototype)].some(addsPrivateState);
  return remember(answers, prototype, hasPrivateFields);
}

function addsPrivateState(prototype: object): boolean {
  const isSubclass = Object.getPrototypeOf(prototype) instanceof RootMembers;
  return isSubclass && evidenceIn([prototype]) !== undefined;
}

export function constructSubclass(Class: Function, data: object, options: object): object {
  try {
    return Reflect.construct(Class, [data, options]);
  } catch (cause) {
    const reason = 'its class has private fields, so its constructor must accept (data, options)';
    throw new PathError('copy', [], `${reason} (see error.cause)`, { cause });
  }
}
