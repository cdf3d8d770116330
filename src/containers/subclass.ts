import { PathError } from '../core/errors.js';
import { classPrototypes } from '../core/objects.js';
import { hintOf } from '../values/class-source.js';
import { RootMembers } from './members.js';

const answers = new WeakMap<object, boolean>();

/** Only a constructor can give an object `#private` fields. A copy of any other subclass is made without one. */
export function needsConstructor(prototype: object): boolean {
  if (!answers.has(prototype)) {
    const isSubclass = (link: object): boolean => Object.getPrototypeOf(link) instanceof RootMembers;
    answers.set(
      prototype,
      [prototype, ...classPrototypes(prototype)]
        .filter(isSubclass)
        .some((link) => hintOf(link).strength !== 'none'),
    );
  }
  return answers.get(prototype)!;
}

export function constructSubclass(Class: Function, data: object, options: object): object {
  try {
    return Reflect.construct(Class, [data, options]);
  } catch (cause) {
    const reason =
      'its class has private fields, so its constructor must accept (data, options) (see error.cause)';
    throw new PathError('copy', [], reason, { cause });
  }
}
