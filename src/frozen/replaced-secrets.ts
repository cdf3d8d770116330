import { GraphCopy, USUAL_COPY } from '../data/copies/graph-copy.js';
import { isSameData } from '../data/equals/same-data.js';
import { storedValue } from '../internal/classes.js';
import { PathError } from '../internal/errors.js';
import { entriesOf } from '../internal/kinds/builtins.js';
import type { Kind } from '../internal/kinds/class-facts.js';
import { isClassInstance, kindOf } from '../internal/kinds/kinds.js';
import { hasKeys } from '../internal/kinds/records.js';
import { isSecret, secretInPlaceOf } from '../internal/kinds/secret.js';
import { isReadonly } from '../internal/kinds/value-objects.js';
import { MAX_DEPTH } from '../internal/limits.js';
import { enumerableKeys, isObject, type Key, ownValue, put } from '../internal/objects.js';
import { entryKey } from '../internal/path-node.js';
import { unwrap } from '../internal/proxies/unwrap.js';
import { freeze, freezeAt } from './frozen.js';

// What replaces a secret is a secret. The rule goes on through the keys of objects and Maps. It does not match the items
// of an array, which may have moved, and does not enter a part that is read-only already.

/** The frozen form of a value that takes the place of `old` at a path. */
export function replacementFor(old: unknown, value: unknown, path: readonly Key[]): unknown {
  return freezeAt(
    path,
    isObject(old) && !Array.isArray(old) ? withSecretsOf(old, value, path, new Map()) : value,
    old,
  );
}

/** A copy to put in a secret. Plain data is frozen. Anything else is the real thing: a view of a Buffer is no key to Node. */
export function copyForSecret(value: unknown): unknown {
  return hasKeys(value) ? freeze(value) : new GraphCopy({ replace: () => USUAL_COPY }).run(value);
}

function withSecretsOf(
  old: unknown,
  value: unknown,
  path: readonly Key[],
  seen: Map<unknown, [old: unknown, masked: unknown]>,
): unknown {
  if (isSecret(value) || unwrap(value) === undefined || value === null) return value;
  if (isSecret(old)) {
    return isSameData(old.reveal(), value) ? old : secretInPlaceOf(old, copyForSecret(value));
  }
  const kind = kindOf(value);
  const hasNames = (each: Kind | undefined): boolean =>
    each === 'object' || each === 'map' || each === 'instance';
  if (!hasNames(kind) || !hasNames(kindOf(old)) || isReadonly(value)) return value;
  // The data may have shared parts and cycles.
  if (seen.get(value)?.[0] === old) return seen.get(value)![1];
  if (path.length > MAX_DEPTH) return value;
  seen.set(value, [old, value]);

  let copy: object | undefined;
  const oldSource = unwrap(old) as object;
  const isOldMap = kindOf(oldSource) === 'map';
  for (const [key, oldChild] of isOldMap ? entriesOf(oldSource, 'map') : storedEntriesOf(oldSource)) {
    if (!isObject(oldChild) || Array.isArray(oldChild)) continue;
    const child =
      kind === 'map' ? (value as Map<unknown, unknown>).get(key) : ownValue(value as object, key as Key);
    const below = [...path, entryKey(key)];
    const masked = withSecretsOf(oldChild, child, below, seen);
    if (Object.is(masked, child)) continue;
    if (isClassInstance(unwrap(value) as object, kind!)) {
      throw new PathError(
        'keep a secret in',
        below,
        'nestbox cannot mask a part of an instance; wrap it in secret()',
      );
    }
    copy ??= kind === 'map' ? new Map(value as Map<unknown, unknown>) : { ...(value as object) };
    if (kind === 'map') (copy as Map<unknown, unknown>).set(key, masked);
    else put(copy, key as Key, masked);
  }
  seen.set(value, [old, copy ?? value]);
  return copy ?? value;
}

const storedEntriesOf = (source: object): [Key, unknown][] =>
  enumerableKeys(source).map((key) => [key, storedValue(source, key)]);
