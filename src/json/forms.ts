import type { Kind } from '../internal/kinds/class-facts.js';
import { inheritedDataKeys } from '../internal/kinds/instance-data.js';
import { type Dictionary, isReference } from '../internal/objects.js';

// What JSON writes for the values that the engine's `JSON.stringify` would write as `{}`, or in part. `stringify` and
// a container's `toJSON` both ask here. In each function, `value` may be a view of `source`.

/** Given as the key, this asks a container's `toJSON` for its data as it is. Another installed copy knows it too. */
export const UNCONVERTED: unique symbol = /* @__PURE__ */ Symbol.for('nestbox.unconverted');

/** A member's name, and how to read it. It is not read if it is left out. */
export type Member = [name: string, read: () => unknown];

/** The text of a value that is written as a string. */
export function textFormOf(source: object, kind: Kind): string | undefined {
  return kind === 'params' || kind === 'regexp' ? String(source) : undefined;
}

/** The members of a value that is written as an object. Nothing for a Map whose keys cannot become distinct strings. */
export function membersToWrite(value: object, source: object, kind: Kind): Member[] | undefined {
  if (kind === 'map' || kind === 'headers') return entriesToWrite(value, kind);
  return namesToWrite(source, kind).map((name) => [name, () => (value as Dictionary)[name]]);
}

function namesToWrite(source: object, kind: Kind): string[] {
  const names = Object.keys(source);
  if (kind === 'instance') return [...names, ...inheritedDataKeys(source)];
  if (kind !== 'error') return names;
  // `errors` is that of an AggregateError.
  const hidden = ['name', 'message', 'cause', 'errors'].filter((name) => name in source);
  return [...new Set([...hidden, ...names])].filter((name) => name !== 'stack');
}

function entriesToWrite(collection: object, kind: Kind): Member[] | undefined {
  const members = new Map<string, () => unknown>();
  for (const [key, value] of collection as Map<unknown, unknown>) {
    const name = isReference(key) || typeof key === 'symbol' ? undefined : String(key);
    if (name === undefined || (kind === 'map' && members.has(name))) return undefined;
    members.set(name, () => (kind === 'map' ? value : (collection as Headers).get(name)));
  }
  return [...members];
}
