import { freezeAndMark, isFrozenData } from '../../core/frozen-mark.js';
import { MAX_DEPTH } from '../../core/limits.js';
import { isObject, type Key, ownValue, put } from '../../core/objects.js';
import { valueAt } from '../../paths/access.js';
import { unwrap } from '../../proxy/unwrap.js';
import { isSecret } from '../../values/secret.js';
import { copyLevel } from '../../values/shallow-copy.js';
import { canHoldSecretPath, partsOf } from './branches.js';
import { SECRET_ITSELF, SecretPaths } from './secret-paths.js';
import { leavesOf } from './texts.js';

// Each object of a configuration knows the secret paths below it, so that a change to a section masks them too. An
// object gets its paths when it is made, and they never change. One that needs others is copied. So versions of a
// configuration can share objects, and making one version has no effect on another.

const pathsBySource = new WeakMap<object, SecretPaths>();
const originals = new WeakMap<object, object>();

export const secretPathsOf = (source: object): SecretPaths | undefined => pathsBySource.get(source);

/** Only for an object that nobody else holds yet. */
export const notePaths = (source: object, paths: SecretPaths): void => void pathsBySource.set(source, paths);

/** The object that this one is a copy of, if it was copied only to get other paths. Or else the value itself. */
export const originalOf = (value: unknown): unknown => originals.get(value as object) ?? value;

/**
 * Frozen data like `data`, in which each object on a secret path knows the paths below it. `editedKeys` is the path of
 * the edit that made `data`. The objects along it are new, and need no copy.
 */
export function claimed(data: object, paths: SecretPaths, editedKeys: readonly Key[] = []): object {
  const needs = new Map<object, SecretPaths>();
  findNeeds(data, paths, needs);
  for (const fresh of editedKeys.map((_, end) => valueAt(data, editedKeys.slice(0, end)) as object)) {
    if (!needs.has(fresh) || pathsBySource.has(fresh)) continue;
    notePaths(fresh, needs.get(fresh)!);
    needs.delete(fresh);
  }
  return needs.size === 0 ? data : withCopies(data, needs, new Map());
}

const joined = (first?: SecretPaths, second?: SecretPaths): SecretPaths | undefined =>
  first && second ? first.including([], second) : (first ?? second);

/** An object that stands at two paths needs the secret paths of both. `needs` is by original, so its copies count too. */
function findNeeds(value: unknown, paths: SecretPaths, needs: Map<object, SecretPaths>): void {
  const source = unwrap(value);
  if (!isObject(source) || isSecret(source)) return;
  if (pathsBySource.get(source)?.includes(paths)) return;
  if (!isFrozenData(value)) return noteOwnSecrets(source, paths);
  const original = originalOf(source) as object;
  needs.set(original, joined(needs.get(original), paths)!);
  for (const [key, child] of partsOf(source)) {
    const below = isObject(child) ? paths.below(key) : undefined;
    if (below !== undefined) findNeeds(child, below, needs);
  }
}

/** Copies the objects in `needs`, wherever they stand, and those that hold them. */
function withCopies(
  source: object,
  needs: Map<object, SecretPaths>,
  done: Map<object, object>,
  depth = 0,
): object {
  if (done.has(source) || depth > MAX_DEPTH) return done.get(source) ?? source;
  done.set(source, source);
  const original = originalOf(source) as object;
  const paths = joined(pathsBySource.get(source), needs.get(original));
  let copy = paths === pathsBySource.get(source) ? undefined : copyLevel(source);
  for (const [key, child] of partsOf(source)) {
    const next = isFrozenData(child) ? withCopies(child as object, needs, done, depth + 1) : child;
    if (Object.is(next, child)) continue;
    copy ??= copyLevel(source);
    put(copy, key, next);
  }
  if (copy === undefined) return source;
  freezeAndMark(copy);
  if (paths !== undefined) notePaths(copy, paths);
  originals.set(copy, original);
  done.set(source, copy);
  return copy;
}

/** An instance cannot be copied for one configuration. Its paths say where it holds secrets, which is true in any. */
function noteOwnSecrets(source: object, paths: SecretPaths): void {
  if (pathsBySource.has(source)) return;
  const own = followed(new SecretPaths(), source, undefined, (part) =>
    isSecret(part) ? SECRET_ITSELF : undefined,
  );
  if (own.isEmpty) return;
  notePaths(source, own);
  for (const [key, child] of partsOf(source)) {
    const below = isObject(child) && !isSecret(child) ? paths.below(key) : undefined;
    if (below !== undefined) noteOwnSecrets(unwrap(child) as object, below);
  }
}

/** `paths`, and also each path to which a change has moved one of the secrets, or an object that has secret keys. */
export function withMovedSecrets(paths: SecretPaths, changed: object, before: object): SecretPaths {
  let secrets: Set<unknown> | undefined;
  return followed(paths, changed, before, (part) => {
    if (!isSecret(part)) return pathsBySource.get(part);
    secrets ??= new Set(
      leavesOf(before, paths).flatMap(({ path, value }) => (paths.secretOn(path) ? [value] : [])),
    );
    return secrets.has(part) ? SECRET_ITSELF : undefined;
  });
}

type PathsOf = (part: object) => SecretPaths | undefined;

/** Adds the paths of each part of `root` that has some. It passes over what `before` has in the same place. */
function followed(
  paths: SecretPaths,
  root: object,
  before: object | undefined,
  pathsOf: PathsOf,
): SecretPaths {
  const barren = new Set<object>();
  function visit(value: unknown, earlier: unknown, path: Key[]): boolean {
    const source = unwrap(value);
    if (!isObject(source) || value === earlier || barren.has(source) || path.length > MAX_DEPTH) return false;
    const own = path.length > 0 ? pathsOf(source) : undefined;
    if (own !== undefined) paths = paths.including(path, own);
    if (own !== undefined || !canHoldSecretPath(source)) return own !== undefined;
    // It counts as barren while it is searched, which ends a cycle.
    barren.add(source);
    const old = (key: Key): unknown => isFrozenData(earlier) && ownValue(earlier as object, key);
    const found = partsOf(source).filter(
      ([key, child]) => isObject(child) && visit(child, old(key), [...path, key]),
    );
    if (found.length > 0) barren.delete(source);
    return found.length > 0;
  }
  visit(root, before, []);
  return paths;
}
