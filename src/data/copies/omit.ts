import { attempt } from '../../internal/calls.js';
import type { Key } from '../../internal/objects.js';
import { type OptionRule, rule } from '../../internal/options.js';
import { isWildcard } from '../../internal/path-format.js';
import { parsePath } from '../paths/path-parser.js';
import type { Walk } from './walk.js';

/** What to leave out of an export: names at any depth and paths from the root, or a test on each path. */
export type Omission = readonly string[] | ((path: Key[]) => boolean);

/** Whether to leave out the child `key` of the node that `walk` is in. */
export type OmitTest = (key: Key, walk: Walk) => boolean;

export const OMIT_OPTION: OptionRule = /* @__PURE__ */ rule(
  'be an array of names or a function',
  (omit) => typeof omit === 'function' || Array.isArray(omit),
);

export function omitTest(omit: Omission | undefined): OmitTest | undefined {
  if (omit === undefined) return undefined;
  if (typeof omit === 'function') return (key, walk) => omit(walk.pathTo(key));

  const names = new Set<Key>(omit);
  // A name need not be a well-formed path.
  const parsed = omit.map((entry) => (typeof entry === 'string' && attempt(() => parsePath(entry))) || []);
  const paths = parsed.filter(
    (keys) => keys.length > 1 || (keys.length === 1 && (isWildcard(keys[0]!) || !names.has(keys[0]!))),
  );
  return (key, walk) =>
    names.has(key) || paths.some((keys) => fits(keys.at(-1)!, key) && leadsTo(keys, walk.pathTo(key)));
}

function leadsTo(keys: Key[], path: Key[]): boolean {
  return keys.length === path.length && keys.every((key, depth) => fits(key, path[depth]!));
}

function fits(wanted: Key, key: Key): boolean {
  return isWildcard(wanted) || String(wanted) === String(key);
}
