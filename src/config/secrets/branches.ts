import { freeze } from '../../frozen/frozen.js';
import { isFrozenData } from '../../internal/frozen-mark.js';
import { isPlainData, isPlainKind, kindOf } from '../../internal/kinds/kinds.js';
import { copyLevel } from '../../internal/kinds/shallow-copy.js';
import { type Dictionary, enumerableKeys, isObject, type Key, put } from '../../internal/objects.js';
import { entryKey } from '../../internal/path-node.js';
import { unwrap } from '../../internal/proxies/unwrap.js';
import type { SecretPaths } from './secret-paths.js';

export function isBranch(value: unknown): value is Dictionary {
  const source = unwrap(value);
  return isObject(source) && isPlainData(source, kindOf(source));
}

export function keysOf(branch: object): Key[] {
  return Array.isArray(branch) ? [...branch.keys()] : enumerableKeys(branch);
}

/** `branch` with `change` applied to each child that a pattern leads to. It is copied only if one changes. */
export function mapSecretChildren(
  branch: Dictionary,
  paths: SecretPaths,
  change: (child: unknown, below: SecretPaths, key: Key) => unknown,
): object {
  let copy: object | undefined;
  for (const key of keysOf(branch)) {
    const below = paths.below(key);
    if (below === undefined) continue;
    const child = branch[key];
    const changed = change(child, below, key);
    if (Object.is(changed, child)) continue;
    copy ??= levelOf(branch);
    put(copy, key, changed);
  }
  if (copy === undefined) return branch;
  return isFrozenData(branch) ? (freeze(copy) as object) : copy;
}

/** A container is read through, and its class is left behind. */
function levelOf(branch: object): object {
  if (unwrap(branch) === branch) return copyLevel(branch);
  return Array.isArray(branch) ? [...branch] : { ...branch };
}

/** The keys and values in an object that is no branch. `names` are looked for among its getters too. */
export function partsOf(source: object, names: string[] = []): [Key, unknown][] {
  const kind = kindOf(source);
  if (kind === 'map') {
    return Array.from(source as Map<unknown, unknown>, ([key, item]) => [entryKey(key), item]);
  }
  if (kind === 'set') return [...Array.from(source as Set<unknown>).entries()];
  const keys = [...keysOf(source), ...names.filter((name) => name in source)];
  return keys.map((key) => [key, (source as Dictionary)[key]]);
}

/** Whether a secret inside this object has a path, by which a later value could take its place. */
export function canHoldSecretPath(source: object): boolean {
  const kind = kindOf(source);
  return isPlainKind(kind) || kind === 'instance' || kind === 'map';
}
