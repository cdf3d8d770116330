import type { Key } from '../../core/objects.js';
import { get } from '../../paths/access.js';
import type { Edit, Extension } from '../../proxy/container.js';
import { freeze } from '../../readonly/frozen.js';
import { isSameData } from '../../readonly/same-data.js';
import { isRecord } from '../../values/records.js';
import { isSecret, secret } from '../../values/secret.js';
import { withoutSecretKeys } from './errors.js';
import { isBranch, mapSecretChildren, masked } from './masking.js';
import type { SecretPaths } from './secret-paths.js';

/** Opens the secret branches that a change goes into, and masks its result. */
export class ConfigMasks implements Extension {
  constructor(private readonly paths: SecretPaths) {}

  at(path: readonly Key[]): Extension | undefined {
    const paths = this.paths.at(path);
    return paths && new ConfigMasks(paths);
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
