import { secret } from '../../data/copies/secret.js';
import { isSameData } from '../../data/equals/same-data.js';
import { copyForSecret } from '../../frozen/replaced-secrets.js';
import { PathError } from '../../internal/errors.js';
import { nounFor } from '../../internal/kinds/builtins.js';
import { isSecret } from '../../internal/kinds/secret.js';
import { isObject, type Key } from '../../internal/objects.js';
import { formatPath } from '../../internal/path-format.js';
import { unwrap } from '../../internal/proxies/unwrap.js';
import { isBranch, mapSecretChildren, partsOf } from './branches.js';
import type { SecretPaths } from './secret-paths.js';

/** `value` with a `Secret` at each secret path. `before` is the masked value that it was derived from. */
export function masked(value: unknown, paths: SecretPaths, before?: unknown, path: Key[] = []): unknown {
  if (value === undefined || value === before) return value;
  const earlier = isSecret(before) ? before.reveal() : before;
  if (!paths.isSecret) return isSecret(value) ? value : maskedBelow(value, paths, earlier, path);

  const given = isSecret(value) ? value.reveal() : value;
  const inner = isBranch(given) ? maskedBelow(given, paths, earlier, path) : given;
  if (isSecret(value) && inner === given) return value;
  if (isSecret(before) && isSameData(earlier, inner)) return before;
  return secret(copyForSecret(inner));
}

function maskedBelow(value: unknown, paths: SecretPaths, before: unknown, path: Key[]): unknown {
  if (!isObject(value) || value === before) return value;
  const maskChild = (child: unknown, below: SecretPaths, key: Key): unknown =>
    masked(child, below, isBranch(before) ? before[key] : undefined, [...path, key]);
  if (isBranch(value)) return mapSecretChildren(value, paths, maskChild);

  const source = unwrap(value) as object;
  for (const [key, child] of partsOf(source, paths.names())) {
    const below = paths.below(key);
    if (below === undefined || Object.is(maskChild(child, below, key), child)) continue;
    const reason = `it is ${nounFor(source)}, and nestbox cannot mask only a part of it; wrap that part in secret(), or name ${formatPath(path)} in secrets`;
    throw new PathError('keep a secret in', path, reason);
  }
  return value;
}
