import { hasValueAt } from '../../data/paths/access.js';
import { PathError } from '../../internal/errors.js';
import { type Key, toIndex } from '../../internal/objects.js';
import { formatPath, isWildcard } from '../../internal/path-format.js';
import type { Draft } from '../../schema/conversion/draft.js';
import type { Problem } from '../../schema/conversion/problem.js';
import type { Shape } from '../../schema/shape.js';
import { lettersOf, NameIndex, SHORTEST_NEAR_MISS } from '../name-index.js';
import { isBranch, keysOf } from './branches.js';
import { nameOf, SecretPaths } from './secret-paths.js';

// One typo, in the option `secrets` or in a file, would leave the real value in the open.

/** Refuses a path that matches nothing in the output, and cannot exist in the input either. */
export function checkSecretPath(keys: readonly Key[], shape: Shape, output: object): void {
  if (keys.length > 0 && (canExist(shape, keys) || hasValueAt(output, keys))) return;
  const paths = new SecretPaths();
  paths.add(keys, 'secrets', shape);
  if (keys.length > 0 && holdsSecret(output, paths)) return;
  throw new PathError('make a secret of', keys, 'there is no such key; correct it, or give it a default');
}

export function canExist(shape: Shape, [key, ...rest]: readonly Key[]): boolean {
  if (key === undefined || shape.isUnknown) return true;
  const index = isWildcard(key) ? 0 : toIndex(key);
  if (shape.takesItems && index !== undefined && canExist(shape.child(index), rest)) return true;
  const names = isWildcard(key) ? [...new Set(shape.keys()), '*'] : [nameOf(key)];
  const isKey = (name: Key): boolean => shape.isOpen || shape.names(name as string);
  return names.some((name) => isKey(name) && canExist(shape.child(name), rest));
}

/** The keys that nobody has declared, and that would hold a secret if they were spelt a little otherwise. */
export function nearMisses({ data, shape: root, origins }: Draft, secrets: SecretPaths): Problem[] {
  const problems: Problem[] = [];

  function search(value: unknown, paths: SecretPaths, shape: Shape, path: Key[]): void {
    if (!isBranch(value) || paths.isSecret) return;
    const names = new NameIndex(paths.names().filter((name) => lettersOf(name).length >= SHORTEST_NEAR_MISS));
    for (const key of keysOf(value)) {
      const below = paths.below(key);
      const here = [...path, key];
      if (below !== undefined) search(value[key], below, shape.child(key), here);
      if (typeof key !== 'string' || shape.names(key) || holdsSecret(value[key], below)) continue;

      const origin = origins.at(here);
      // A layer that has a `Secret` beside this key has told the two apart.
      const isMeant = (name: string): boolean =>
        !paths.below(name)!.isUsedBy(origin) && holdsSecret(value[key], paths.below(name)!);
      const meant = names.like(key).find(isMeant);
      if (meant === undefined) continue;
      const advice = `did you mean ${formatPath([...path, meant])}? If not, give this key a default`;
      const message = 'its name is close to that of a secret, but it would not be masked';
      problems.push({ path: here, origin, message, advice });
    }
  }

  search(data, secrets, root, []);
  return problems;
}

export function holdsSecret(value: unknown, paths: SecretPaths | undefined): boolean {
  if (paths === undefined || paths.isSecret) return paths !== undefined;
  return isBranch(value) && keysOf(value).some((key) => holdsSecret(value[key], paths.below(key)));
}

/** Whether a path leaves the known keys at a name that is close to one of them. */
export function isNearMiss(shape: Shape, [key, ...rest]: readonly Key[]): boolean {
  if (key === undefined || isWildcard(key)) return false;
  if (shape.names(String(key))) return isNearMiss(shape.child(nameOf(key)), rest);
  return new NameIndex(shape.keys()).like(String(key)).length > 0;
}
