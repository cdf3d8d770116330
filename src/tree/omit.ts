import type { Key } from '../core/objects.js';
import type { Walk } from '../core/walk.js';

/** What to leave out of an export: property names, at any depth, or a test on each path. */
export type Omission = readonly string[] | ((path: Key[]) => boolean);

/** Whether to leave out the child `key` of the node that `walk` is in. */
export type OmitTest = (key: Key, walk: Walk) => boolean;

export function omitTest(omit: Omission | undefined): OmitTest | undefined {
  if (omit === undefined) return undefined;
  if (typeof omit === 'function') return (key, walk) => omit(walk.pathTo(key));
  if (!Array.isArray(omit)) throw new TypeError('The option omit must be an array of names or a function');
  const names = new Set<Key>(omit);
  return (key) => names.has(key);
}
