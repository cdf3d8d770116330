import type { Key } from './objects.js';

/** Extends a path string by one key, in a spelling that the path parser reads back as that key. */
export function appendKey(prefix: string, key: Key, separator = '.'): string {
  if (typeof key !== 'string') return `${prefix}[${String(key)}]`;
  const isBare = /^[^[\]\\\r\n]+$/.test(key) && (key + separator).indexOf(separator) === key.length;
  if (!isBare) return `${prefix}[${JSON.stringify(key)}]`;
  return prefix === '' ? key : prefix + separator + key;
}

const spell = (keys: readonly Key[]): string => keys.reduce<string>((text, key) => appendKey(text, key), '');

/** A path as error messages show it. The middle of a very long one is left out; `error.path` has it all. */
export function formatPath(path: readonly Key[]): string {
  if (path.length === 0) return 'the root';
  return path.length > 40 ? `${spell(path.slice(0, 8))} … ${spell(path.slice(-8))}` : spell(path);
}
