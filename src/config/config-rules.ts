import type { Key } from '../core/objects.js';
import { Draft } from '../input/draft.js';
import { valueAt } from '../paths/access.js';
import type { Edit, Extension } from '../proxy/container.js';
import { freezeRoot } from '../readonly/frozen.js';
import { isSameData } from '../tree/same-data.js';
import { secret } from '../tree/secret.js';
import { isRecord } from '../values/records.js';
import { isSecret } from '../values/secret.js';
import { Places } from './places.js';
import { isBranch, mapSecretChildren } from './secrets/branches.js';
import { withoutSecretKeys } from './secrets/errors.js';
import { masked } from './secrets/masking.js';
import { SecretPaths } from './secrets/secret-paths.js';

/** What all the versions and sections of one loaded configuration share. */
export interface Loaded {
  readonly secrets: SecretPaths;
  readonly places: Places;
  /** Where the values came from. */
  readonly draft: Draft;
  /** The frozen data as it was loaded. */
  data?: object;
}

/** Takes part in each change to the object at one path of a configuration, and masks the result. */
export class ConfigRules implements Extension {
  /** The secret paths, as seen from here. */
  private readonly secrets: SecretPaths;

  constructor(
    readonly loaded: Loaded,
    readonly path: readonly Key[] = [],
  ) {
    this.secrets = loaded.secrets.at(path) ?? new SecretPaths();
  }

  of(source: object): Extension | undefined {
    const path = this.loaded.places.of(source);
    return path && new ConfigRules(this.loaded, path);
  }

  claim(data: object): object {
    return this.loaded.places.claim(data, this.path);
  }

  /** A secret object that the path leads into is opened for the edit. */
  edit(data: object, keys: readonly Key[], edit: Edit): object {
    const { secrets } = this;
    const opened = openAlong(data, secrets, keys) as object;
    const inside = opened === data ? undefined : valueAt(opened, keys);
    const oldValue = inside === undefined ? undefined : secret(inside);
    // The path of an error may start above this configuration, but it ends as `keys` do.
    const keysInside = keys.length - (secrets.secretOn(keys) ?? keys).length;
    const secretOn = (path: readonly Key[]): readonly Key[] => path.slice(0, path.length - keysInside);
    const edited = withoutSecretKeys('change', secretOn, () => edit(opened, oldValue));
    return edited === opened ? data : this.nextVersion(edited, data);
  }

  merge(layers: readonly unknown[], merge: (opened: unknown[]) => object, base?: object): object {
    const { secrets } = this;
    const opened = layers.map((layer) => openRecords(layer, secrets));
    const merged = withoutSecretKeys(
      'merge',
      (path) => secrets.secretOn(path),
      () => merge(opened),
    );
    return base === undefined ? (masked(merged, secrets) as object) : this.nextVersion(merged, base);
  }

  private nextVersion(changed: object, before: object): object {
    const result = freezeRoot(masked(changed, this.secrets, before) as object);
    return isSameData(before, result) ? before : this.claim(result);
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
