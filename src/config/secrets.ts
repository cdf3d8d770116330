import { isObject, type Key, ownValue, toIndex } from '../core/objects.js';
import { APPEND } from '../core/path-format.js';
import { unwrap } from '../core/wrapper.js';
import type { Shape } from '../input/wanted.js';
import { get } from '../paths/access.js';
import { set } from '../paths/edit.js';
import { frozen } from '../readonly/frozen.js';
import { LayerCopier } from '../tree/layer-copier.js';
import { isList, isRecord } from '../values/records.js';
import { isSecret, secret } from '../values/secret.js';

/** The paths in `data` that one entry of `secrets` stands for: `[]` is every item of a list. */
export function pathsIn(data: unknown, keys: readonly Key[], path: Key[] = []): Key[][] {
  const value = unwrap(data);
  if (path.length === keys.length || isSecret(value)) return value === undefined ? [] : [path];
  if (!isObject(value)) return [];
  const key = keys[path.length]!;
  const steps = key !== APPEND ? [key] : Array.isArray(value) ? [...value.keys()] : [];
  return steps.flatMap((step) => pathsIn(ownValue(value, step), keys, [...path, step]));
}

/** Whether the defaults or the schema have a place at these keys, although it may hold nothing. */
export function isDeclared(shape: Shape, keys: readonly Key[]): boolean {
  if (keys.length === 0 || shape.isUnknown) return true;
  const isItem = shape.wants('list') && (keys[0] === APPEND || toIndex(keys[0]!) !== undefined);
  const name = String(keys[0]);
  return (
    (isItem || shape.names(name) || shape.isOpen) && isDeclared(shape.child(isItem ? 0 : name), keys.slice(1))
  );
}

/** A copy of `data` with a `Secret` at each of the paths. Inner ones go first, since no path leads into a secret. */
export function withSecrets(data: object, paths: Key[][]): object {
  const draft = new LayerCopier('load', {}).run(data) as object;
  for (const path of paths.toSorted((first, second) => second.length - first.length)) {
    const value = get(draft, path);
    set(draft, path, secret(isRecord(value) || isList(value) ? frozen(value) : value));
  }
  return draft;
}
