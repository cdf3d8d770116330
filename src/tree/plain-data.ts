import { isClassInstance, isCollectionKind, isPlainData, type Kind, kindOf } from '../values/kinds.js';
import { type Dictionary, enumerableKeys, isObject, type Key, put } from '../core/objects.js';
import { entryKey } from '../core/place.js';
import { hasPrivateState } from '../values/private-state.js';
import type { Walk } from '../core/walk.js';
import { unwrap } from '../core/wrapper.js';
import { copyInternals } from '../values/shallow-copy.js';

/** Whether `value` is a plain object, or a view or container of one. */
export function isRecord(value: unknown): value is Dictionary {
  const source = unwrap(value);
  return isObject(source) && kindOf(source) === 'object';
}

export function isList(value: unknown): value is unknown[] {
  const source = unwrap(value);
  return isObject(source) && kindOf(source) === 'array';
}

/** Takes the argument of a function that needs an object or array. `process.env` and the like give their own fields. */
export function asRootData(value: unknown, role: string): object {
  const source = unwrap(value);
  if (isObject(source)) {
    const kind = kindOf(source);
    if (isPlainData(source, kind)) return value as object;
    if (kind === 'array') return Array.from(value as unknown[]);
    if (kind === 'instance' && !hasPrivateState(source)) return { ...(value as object) };
  }
  const advice =
    typeof source === 'string' ? 'read JSON text with parse or fromJSON' : 'put any other value under a key';
  throw new TypeError(`${role} must be a plain object or an array; ${advice}`);
}

export function isCopiedByLevel(source: object, kind: Kind): boolean {
  return isCollectionKind(kind) && !isClassInstance(source, kind);
}

/**
 * Copies data as a tree, without its `undefined` properties, and keeps class instances by reference.
 * It reads through views and not around them, so an instance that was lent stays read-only.
 */
export function copyPlainData(value: unknown, key: Key, walk: Walk): unknown {
  const source = unwrap(value);
  if (!isObject(source)) return source;
  const kind = kindOf(source);
  if (!isCopiedByLevel(source, kind)) {
    const isKept = kind === 'opaque' || kind === 'weak' || kind === 'error' || isClassInstance(source, kind);
    return isKept ? value : copyInternals(source, kind);
  }
  walk.enter(source, key);
  const copy = copyChildren(value as object, kind, (child, step) => copyPlainData(child, step, walk));
  walk.leave();
  return copy;
}

function copyChildren(parent: object, kind: Kind, copy: (child: unknown, key: Key) => unknown): object {
  if (kind === 'array') return ([] as unknown[]).concat(parent).map(copy);
  if (kind === 'set') return new Set(Array.from(parent as Set<unknown>, copy));
  if (kind === 'map') {
    const entries = [...(parent as Map<unknown, unknown>)];
    return new Map(entries.map(([name, child]) => [copy(name, '<key>'), copy(child, entryKey(name))]));
  }
  const fields = {};
  for (const name of enumerableKeys(parent)) {
    const child = copy((parent as Dictionary)[name], name);
    if (child !== undefined) put(fields, name, child);
  }
  return fields;
}
