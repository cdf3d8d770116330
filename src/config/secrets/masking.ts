import { PathError } from '../../core/errors.js';
import { isFrozenCopy } from '../../core/frozen-mark.js';
import { type Dictionary, enumerableKeys, isObject, type Key, put } from '../../core/objects.js';
import { formatPath } from '../../core/path-format.js';
import { entryKey } from '../../core/path-node.js';
import { get } from '../../paths/access.js';
import type { Edit, Extension } from '../../proxy/container.js';
import { unwrap } from '../../proxy/unwrap.js';
import { freeze } from '../../readonly/frozen.js';
import { isSameData } from '../../readonly/same-data.js';
import { copyOf } from '../../tree/layer-copy.js';
import { secret } from '../../tree/secret.js';
import { nounFor } from '../../values/builtins.js';
import { isPlainData, kindOf } from '../../values/kinds.js';
import { isRecord } from '../../values/records.js';
import { isSecret } from '../../values/secret.js';
import { copyLevel } from '../../values/shallow-copy.js';
import { withoutSecretKeys } from './errors.js';
import type { SecretPaths } from './secret-paths.js';

export function isBranch(value: unknown): value is Dictionary {
  const source = unwrap(value);
  return isObject(source) && isPlainData(source, kindOf(source));
}

export function keysOf(branch: object): Key[] {
  return Array.isArray(branch) ? [...branch.keys()] : enumerableKeys(branch);
}

/** `branch` with `change` applied to each child that a pattern leads to. It is copied only if one changes. */
function mapSecretChildren(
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
  return isFrozenCopy(branch) ? (freeze(copy) as object) : copy;
}

/** A container is read through, and its class is left behind. */
function levelOf(branch: object): object {
  if (unwrap(branch) === branch) return copyLevel(branch);
  return Array.isArray(branch) ? [...branch] : { ...branch };
}

/** `value` with a `Secret` at each secret path. `before` is the masked value that it was derived from. */
export function masked(value: unknown, paths: SecretPaths, before?: unknown, path: Key[] = []): unknown {
  if (value === undefined || value === before) return value;
  const earlier = isSecret(before) ? before.reveal() : before;
  if (!paths.isSecret) return isSecret(value) ? value : maskedBelow(value, paths, earlier, path);

  const given = isSecret(value) ? value.reveal() : value;
  const inner = isBranch(given) ? maskedBelow(given, paths, earlier, path) : given;
  if (isSecret(value) && inner === given) return value;
  if (isSecret(before) && isSameData(earlier, inner)) return before;
  // What is no branch comes out of `reveal()` as the real thing, since a view of a Buffer is no key to Node.
  return secret(isBranch(inner) ? freeze(inner) : copyOf(unwrap(inner)));
}

function maskedBelow(value: unknown, paths: SecretPaths, before: unknown, path: Key[]): unknown {
  if (!isObject(value) || value === before) return value;
  const maskChild = (child: unknown, below: SecretPaths, key: Key): unknown =>
    masked(child, below, isBranch(before) ? before[key] : undefined, [...path, key]);
  if (isBranch(value)) return mapSecretChildren(value, paths, maskChild);

  const source = unwrap(value) as object;
  for (const [key, child] of membersOf(source, paths)) {
    const below = paths.below(key);
    if (below === undefined || Object.is(maskChild(child, below, key), child)) continue;
    const reason = `it is ${nounFor(source)}, and nestbox cannot mask only a part of it; name ${formatPath(path)} in secrets`;
    throw new PathError('keep a secret in', path, reason);
  }
  return value;
}

function membersOf(source: object, paths: SecretPaths): [Key, unknown][] {
  const kind = kindOf(source);
  if (kind === 'map') {
    return Array.from(source as Map<unknown, unknown>, ([key, item]) => [entryKey(key), item]);
  }
  if (kind === 'set') return [...Array.from(source as Set<unknown>).entries()];
  const keys = [...enumerableKeys(source), ...paths.names().filter((name) => name in source)];
  return keys.map((key) => [key, (source as Dictionary)[key]]);
}

/** Opens the secret branches that a change goes into, and masks its result. */
export class ConfigMasks implements Extension {
  constructor(private readonly paths: SecretPaths) {}

  attachTo(data: object, extensions: WeakMap<object, Extension>): void {
    const known = extensions.get(data) as ConfigMasks | undefined;
    const paths = known?.paths.joinedWith(this.paths) ?? this.paths;
    if (paths === known?.paths) return;
    extensions.set(data, new ConfigMasks(paths));
    for (const [key, child] of membersOf(data, this.paths)) {
      const below = isObject(child) && !isSecret(child) ? this.paths.below(key) : undefined;
      if (below !== undefined) new ConfigMasks(below).attachTo(unwrap(child) as object, extensions);
    }
  }

  edit(data: object, keys: readonly Key[], edit: Edit): object {
    const opened = openAlong(data, this.paths, keys) as object;
    const inside = opened === data ? undefined : get(opened, keys, undefined);
    const oldValue = inside === undefined ? undefined : secret(inside);
    // The path of an error may start above this configuration, but it ends as `keys` do.
    const keysInside = keys.length - (this.paths.secretOn(keys) ?? keys).length;
    const secretOn = (path: readonly Key[]): readonly Key[] => path.slice(0, path.length - keysInside);
    const edited = withoutSecretKeys('change', secretOn, () => edit(opened, oldValue));
    if (edited === opened) return data;
    const result = masked(edited, this.paths, data) as object;
    return isSameData(data, result) ? data : (freeze(result) as object);
  }

  merge(layers: readonly unknown[], merge: (opened: unknown[]) => object, base?: object): object {
    const opened = layers.map((layer) => openRecords(layer, this.paths));
    const secretOn = (path: readonly Key[]): readonly Key[] | undefined => this.paths.secretOn(path);
    const merged = withoutSecretKeys('merge', secretOn, () => merge(opened));
    return masked(merged, this.paths, base) as object;
  }
}

/** No other is opened, since an edit of a list may move it to a path that no pattern names. */
function openAlong(value: unknown, paths: SecretPaths, keys: readonly Key[]): unknown {
  if (keys.length === 0) return value;
  const inner = paths.isSecret && isSecret(value) ? value.reveal() : value;
  if (!isBranch(inner)) return value;
  return mapSecretChildren(inner, paths, (child, below, key) =>
    String(key) === String(keys[0]) ? openAlong(child, below, keys.slice(1)) : child,
  );
}

/** Only records are merged into. */
function openRecords(value: unknown, paths: SecretPaths): unknown {
  const inner = paths.isSecret && isSecret(value) ? value.reveal() : value;
  return isRecord(inner) ? mapSecretChildren(inner, paths, openRecords) : value;
}
