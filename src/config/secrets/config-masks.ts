import type { Key } from '../../core/objects.js';
import { valueAt } from '../../paths/access.js';
import type { Edit, Extension } from '../../proxy/container.js';
import { freeze } from '../../readonly/frozen.js';
import { isSameData } from '../../tree/same-data.js';
import { secret } from '../../tree/secret.js';
import { isRecord } from '../../values/records.js';
import { isSecret } from '../../values/secret.js';
import { isBranch, mapSecretChildren } from './branches.js';
import { withoutSecretKeys } from './errors.js';
import { masked } from './masking.js';
import type { SecretPaths } from './secret-paths.js';
import { claimed, notePaths, secretPathsOf, withMovedSecrets } from './section-paths.js';

/** Opens the secret branches that a change goes into, and masks its result. */
export class ConfigMasks implements Extension {
  constructor(private readonly paths: SecretPaths) {}

  of(source: object): Extension | undefined {
    const paths = secretPathsOf(source);
    return paths && new ConfigMasks(paths);
  }

  claim(data: object): object {
    return claimed(data, this.paths);
  }

  passTo(copy: object): void {
    notePaths(copy, this.paths);
  }

  edit(data: object, keys: readonly Key[], edit: Edit): object {
    const opened = openAlong(data, this.paths, keys) as object;
    const inside = opened === data ? undefined : valueAt(opened, keys);
    const oldValue = inside === undefined ? undefined : secret(inside);
    // The path of an error may start above this configuration, but it ends as `keys` do.
    const keysInside = keys.length - (this.paths.secretOn(keys) ?? keys).length;
    const secretOn = (path: readonly Key[]): readonly Key[] => path.slice(0, path.length - keysInside);
    const edited = withoutSecretKeys('change', secretOn, () => edit(opened, oldValue));
    return edited === opened ? data : this.nextVersion(edited, data, keys);
  }

  merge(layers: readonly unknown[], merge: (opened: unknown[]) => object, base?: object): object {
    const opened = layers.map((layer) => openRecords(layer, this.paths));
    const secretOn = (path: readonly Key[]): readonly Key[] | undefined => this.paths.secretOn(path);
    const merged = withoutSecretKeys('merge', secretOn, () => merge(opened));
    return base === undefined ? (masked(merged, this.paths) as object) : this.nextVersion(merged, base);
  }

  private nextVersion(changed: object, before: object, keys?: readonly Key[]): object {
    const paths = withMovedSecrets(this.paths, changed, before);
    const result = masked(changed, paths, before) as object;
    return isSameData(before, result) ? before : claimed(freeze(result) as object, paths, keys);
  }
}

/**
 * Opens the secrets that `keys` lead into. The others stay closed, because an edit of a list may move them to a path that
 * no pattern names.
 */
function openAlong(value: unknown, paths: SecretPaths, keys: readonly Key[]): unknown {
  if (keys.length === 0) return value;
  const inner = openedAt(paths, value);
  if (!isBranch(inner)) return value;
  return mapSecretChildren(inner, paths, (child, below, key) =>
    String(key) === String(keys[0]) ? openAlong(child, below, keys.slice(1)) : child,
  );
}

/** Only records are merged into. */
function openRecords(value: unknown, paths: SecretPaths): unknown {
  const inner = openedAt(paths, value);
  return isRecord(inner) ? mapSecretChildren(inner, paths, openRecords) : value;
}

const openedAt = (paths: SecretPaths, value: unknown): unknown =>
  paths.isSecret && isSecret(value) ? value.reveal() : value;
