import type { Export } from '../../data/copies/budget.js';
import { LAYER_EXPORT, LAYER_RULES } from '../../data/copies/layer-copy.js';
import { secret } from '../../data/copies/secret.js';
import { TreeCopy } from '../../data/copies/tree-copy.js';
import { Walk } from '../../data/copies/walk.js';
import { isList, mapChildren } from '../../internal/kinds/records.js';
import { isSecret } from '../../internal/kinds/secret.js';
import { MAX_DEPTH } from '../../internal/limits.js';
import { enumerableKeys, isObject, type Key, ownValue } from '../../internal/objects.js';
import { APPEND, idOf } from '../../internal/path-format.js';
import { unwrap } from '../../internal/proxies/unwrap.js';
import { canHoldSecretPath, isBranch, partsOf } from './branches.js';
import { withoutSecretKeys } from './errors.js';
import type { SecretPaths } from './secret-paths.js';

const THROUGH_SECRETS: Export = {
  formOf: (source) => (isSecret(source) ? [source.reveal()] : LAYER_EXPORT.formOf(source)),
};

/** A copy of a layer for conversion and validation, and the patterns of the paths at which it had a `Secret`. */
export function openLayer(layer: object, known: SecretPaths): { data: object; secrets: Key[][] } {
  let hasSecret = false;
  let hasOthers = false;
  /** The path of the outermost secret that the copy is inside. */
  let inside: Key[] | undefined;

  // What is inside a secret is copied too, so that the limits hold there.
  function copyOther(value: object, key: Key, tree: TreeCopy): unknown {
    hasOthers = true;
    if (!isSecret(value)) return LAYER_RULES.copyOther(value, key, tree);
    const outer = inside;
    hasSecret = true;
    inside ??= tree.walk.pathTo(key);
    const copy = secret(tree.copy(value.reveal(), key));
    inside = outer;
    return copy;
  }

  // A default of `undefined` is kept, since it still names its key.
  const tree = new TreeCopy(new Walk('load', {}, THROUGH_SECRETS), { keysOf: enumerableKeys, copyOther });
  const secretOn = (path: readonly Key[]): readonly Key[] | undefined =>
    known.secretOn(inside ?? path) ?? inside;
  const data = withoutSecretKeys('load', secretOn, () => tree.run(layer) as object);
  return { data: (hasSecret ? opened(data) : data) as object, secrets: hasOthers ? secretsIn(data) : [] };
}

/** Puts the real value in place of each secret. One inside a Map or an instance stays, since it could not be masked again. */
function opened(value: unknown): unknown {
  if (isSecret(value)) return opened(value.reveal());
  return isBranch(value) ? mapChildren(value, opened) : value;
}

/** The patterns of the paths that hold a `Secret`. */
export function secretsIn(value: unknown, seen = new Set<object>(), depth = 0): Key[][] {
  if (!isObject(value) || depth > MAX_DEPTH) return [];
  if (isSecret(value)) return [[], ...secretsIn(value.reveal(), seen, depth)];
  if (seen.has(value)) return [];
  seen.add(value);
  const source = unwrap(value);
  if (!isObject(source) || !canHoldSecretPath(source)) return [];
  const found: Key[][] = [];
  for (const [key, child] of partsOf(source)) {
    if (isObject(child)) for (const keys of secretsIn(child, seen, depth + 1)) found.push([key, ...keys]);
  }
  if (!isList(value)) return found;

  // If no item has a key in the open, that key is secret in every item. That includes the items of later layers.
  const isGeneral = new Map<string, boolean>();
  return found.map(([index, ...keys]) => {
    const id = idOf(keys);
    if (!isGeneral.has(id)) isGeneral.set(id, !isOpenAt(value, [APPEND, ...keys]));
    return [isGeneral.get(id) ? APPEND : index!, ...keys];
  });
}

function isOpenAt(value: unknown, [key, ...rest]: Key[]): boolean {
  if (key === undefined) return value !== undefined && !isSecret(value);
  const holder = isSecret(value) ? value.reveal() : value;
  if (!isObject(holder)) return false;
  const children = key === APPEND ? Object.values(holder) : [ownValue(holder, key)];
  return children.some((child) => isOpenAt(child, rest));
}
