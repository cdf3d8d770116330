import type { Dictionary } from '../core/objects.js';
import { unwrap } from '../core/wrapper.js';
import type { Kind } from '../values/kinds.js';

/** An object or array as PHP would hold it. */
interface PhpArray {
  readonly entries: [name: string, value: unknown][];
  readonly isList: boolean;
}

/** Gives `undefined` for a Map with a key that no PHP array can have. */
export function toPhpArray(source: object, kind: Kind): PhpArray | undefined {
  if (kind === 'set') {
    return withKeys(Array.from(source as Set<unknown>, (item, index) => [String(index), item]));
  }
  if (kind === 'map') {
    const entries = [...(source as Map<unknown, unknown>)];
    if (
      !entries.every(
        ([key]) => typeof key === 'string' || typeof key === 'bigint' || Number.isSafeInteger(key),
      )
    ) {
      return undefined;
    }
    // To PHP, 1 and '1' are one key: the first keeps its place and the last its value.
    return withKeys([...new Map(entries.map(([key, value]) => [String(key), value]))]);
  }
  if (Array.isArray(source)) {
    const entries: PhpArray['entries'] = [];
    source.forEach((item, index) => entries.push([String(index), item]));
    return withKeys(entries);
  }
  // In PHP a name that starts with U+0000 is a private property.
  const names = Object.keys(source).filter((name) => name[0] !== '\0');
  const entries = names.map((name): [string, unknown] => [name, (source as Dictionary)[name]]);
  return { entries: entries.filter(([, value]) => unwrap(value) !== undefined), isList: false };
}

function withKeys(entries: PhpArray['entries']): PhpArray {
  return { entries, isList: entries.every(([name], index) => name === String(index)) };
}
