import { isObject } from '../core/objects.js';
import { LayerCopier } from '../tree/layer-copier.js';
import { type HydrateOptions, Hydrator } from './hydrator.js';

/**
 * Puts plain data into a class or an instance: through `static fromJSON` where there is one, else through
 * setters, `setX()` methods and fields. Data never replaces a method or a prototype.
 *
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
export function hydrate<T extends object>(instance: T, data: unknown, options?: HydrateOptions): T;
export function hydrate(target: object, data: unknown, options: HydrateOptions = {}): unknown {
  if (typeof target !== 'function' && !isObject(target)) {
    throw new TypeError('hydrate takes a class or an instance first');
  }
  const hydrator = new Hydrator(options);
  const copy = new LayerCopier('hydrate', options).run(data);
  return hydrator.run(target, copy);
}
