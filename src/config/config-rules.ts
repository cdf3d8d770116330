import { secret } from '../data/copies/secret.js';
import { isSameData } from '../data/equals/same-data.js';
import { hasValueAt, valueAt } from '../data/paths/access.js';
import { freezeRoot } from '../frozen/frozen.js';
import { isRecord } from '../internal/kinds/records.js';
import { isSecret } from '../internal/kinds/secret.js';
import type { Key } from '../internal/objects.js';
import type { Edit, Extension } from '../internal/proxies/container.js';
import { inputError } from '../schema/conversion/refusals.js';
import { ChangeCheck } from './change-check.js';
import { isClosedAt } from './layer-check.js';
import type { Loaded } from './loaded.js';
import { isBranch, mapSecretChildren } from './secrets/branches.js';
import { withoutSecretKeys } from './secrets/errors.js';
import { withItems, withoutSecrets } from './secrets/issues.js';
import { masked } from './secrets/masking.js';
import { SecretPaths } from './secrets/secret-paths.js';

/** Takes part in each change to the object at one path of a configuration, and checks and masks the result. */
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

  declares(key: string): boolean {
    return this.loaded.shape.at(this.path).names(key);
  }

  isUndeclared(data: object, keys: readonly Key[]): boolean {
    const { shape, secrets, keepsUnknown } = this.loaded;
    const path = withItems([...this.path, ...keys], shape);
    // The keys that a transform gives are not known.
    if (keepsUnknown || shape.transformAbove(path) !== undefined) return false;
    return keys.some((key, depth) => {
      const above = path.slice(0, this.path.length + depth);
      const holder = shape.at(above);
      return (
        isClosedAt(holder, above, secrets) &&
        !holder.names(String(key)) &&
        !hasValueAt(data, keys.slice(0, depth + 1))
      );
    });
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
    return edited === opened ? data : this.nextVersion(edited, data, keys);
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

  private nextVersion(changed: object, before: object, keys: readonly Key[] = []): object {
    const { loaded, path } = this;
    const result = freezeRoot(masked(changed, this.secrets, before) as object);
    const isSame = isSameData(before, result);
    if (isSame && keys.length === 0) return before;
    const next = this.claim(result);
    const changes = new ChangeCheck(loaded, keys.length === 0 ? -1 : path.length + keys.length);
    changes.check(before, next, path);
    if (changes.problems.length === 0) return isSame ? before : next;
    const whole = path.reduceRight((child, key) => ({ [key]: child }), next);
    throw inputError('change the configuration', withoutSecrets(changes.problems, whole, loaded));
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
