import { isObject } from '../../internal/objects.js';
import { checkedOptions } from '../../internal/options.js';
import { checkNoLoop, latestDelegation } from './from-json.js';
import { HYDRATE_OPTIONS, type HydrateOptions } from './hydrate-options.js';
import { Refiller } from './refiller.js';

/**
 * Puts plain data into a new instance of a class, or into an instance that you pass. It uses the class's `static
 * fromJSON` or `static fromFields` if there is one, and otherwise its setters and fields. A call with `types` is the
 * recipe itself, and does not use the `fromJSON` of the class that you pass.
 *
 * @throws PathError if the class has no place for a key, unless `unknown` is `'ignore'`.
 * @throws PathError if a value does not fit its type, or if the class's own code throws. That error is then the
 * `cause`.
 * @throws ReadOnlyError if the instance is read-only.
 * @throws CycleError and LimitError, as `merge` does.
 * @example
 * class User { name = ''; }
 * class Team { members: User[] = []; }
 * const team = hydrate(Team, { members: [{ name: 'a' }] }, { types: { members: [User] } });
 * team.members[0] instanceof User; // => true
 */
export function hydrate<T>(
  type: Function & { fromJSON(data: never): T },
  data: unknown,
  options?: HydrateOptions,
): T;
export function hydrate<T>(type: new (...args: never[]) => T, data: unknown, options?: HydrateOptions): T;
export function hydrate<T>(
  type: Function & { fromFields(fields: never): T },
  data: unknown,
  options?: HydrateOptions,
): T;
export function hydrate<T>(converter: (data: never) => T, data: unknown, options?: HydrateOptions): T;
export function hydrate<T extends object>(instance: T, data: unknown, options?: HydrateOptions): T;
export function hydrate(target: object, data: unknown, given?: HydrateOptions): unknown {
  const options = checkedOptions('hydrate', given, HYDRATE_OPTIONS);
  if (typeof target !== 'function' && !isObject(target)) {
    throw new TypeError('hydrate takes a class or an instance first');
  }
  const delegation = latestDelegation();
  const isPassedOn = delegation !== undefined && Object.is(delegation.data, data);
  try {
    if (options.types === undefined) checkNoLoop(target, data);
    return new Refiller(options).run(target, data);
  } catch (error) {
    if (isPassedOn) delegation.failure = error;
    throw error;
  }
}
