import type { Kind } from '../../internal/kinds/class-facts.js';
import type { Dictionary } from '../../internal/objects.js';
import { unwrap } from '../../internal/proxies/unwrap.js';
import { sparseIndexes } from '../../internal/sparse.js';

/** An object or array as PHP would hold it. A list has no names. */
export interface PhpArray {
  readonly names: string[] | undefined;
  readonly values: unknown[];
}

/** Gives `undefined` for a Map with a key that no PHP array can have. */
export function toPhpArray(source: object, kind: Kind): PhpArray | undefined {
  if (kind === 'set') return { names: undefined, values: Array.from(source as Set<unknown>) };
  if (kind === 'map') return fromMap(source as Map<unknown, unknown>);
  return Array.isArray(source) ? fromArray(source) : fromFields(source as Dictionary);
}

function fromMap(map: Map<unknown, unknown>): PhpArray | undefined {
  // To PHP, 1 and '1' are one key: the first keeps its place and the last its value.
  const entries = new Map<string, unknown>();
  for (const [key, value] of map) {
    if (typeof key !== 'string' && typeof key !== 'bigint' && !Number.isSafeInteger(key)) return undefined;
    entries.set(String(key), value);
  }
  const names = [...entries.keys()];
  const isList = names.every((name, index) => name === String(index));
  return { names: isList ? undefined : names, values: [...entries.values()] };
}

function fromArray(items: unknown[]): PhpArray {
  const values: unknown[] = [];
  let names: string[] | undefined;
  const indexes = sparseIndexes(items);
  if (indexes !== undefined) return fromMap(new Map(indexes.map((index) => [index, items[index]])))!;
  items.forEach((item, index) => {
    // An item after a hole makes it no list.
    if (index !== values.length) names ??= values.map((_, earlier) => String(earlier));
    names?.push(String(index));
    values.push(item);
  });
  return { names, values };
}

function fromFields(source: Dictionary): PhpArray {
  const names: string[] = [];
  const values: unknown[] = [];
  for (const name of Object.keys(source)) {
    // In PHP a name that starts with U+0000 is a private property.
    const value = name[0] === '\0' ? undefined : source[name];
    if (unwrap(value) === undefined) continue;
    names.push(name);
    values.push(value);
  }
  return { names, values };
}
