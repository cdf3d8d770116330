import { PathError } from '../../core/errors.js';
import type { Key } from '../../core/objects.js';
import { formatPath } from '../../core/path-format.js';
import type { Draft } from '../../input/draft.js';
import { idOf } from '../../input/sections.js';
import type { Wanted } from '../../input/wanted.js';
import { get, has } from '../../paths/access.js';
import type { SecretPaths } from './secret-paths.js';
import { type Leaf, leavesOf, Pieces, textsIn } from './texts.js';

// A schema sees the secrets in the open, and a transform in it may put one anywhere.

/** A shorter secret is in many a text by chance, and counts only as a whole value. */
const SHORTEST_PART = 4;

/** Refuses an output that has a secret of the input at a path that is not masked. */
export function checkNoEscape(output: object, { data, wanted }: Draft, secrets: SecretPaths): void {
  const [before, after] = [leavesOf(data, secrets), leavesOf(output, secrets)];
  const textsOf = (isSecret: boolean): string[] =>
    before.filter((leaf) => leaf.isSecret === isSecret).flatMap(({ value }) => textsIn(value));
  const [hidden, open] = [new Set(textsOf(true)), new Set(textsOf(false))];
  const parts = new Pieces(
    [...hidden].filter((text) => text.length >= SHORTEST_PART),
    Infinity,
  );

  const transformOver = ({ path }: Leaf): string | undefined => {
    const depth = path.findIndex((_, end) => wanted.at(path.slice(0, end)).form!.transforms);
    return depth < 0 ? undefined : idOf(path.slice(0, depth));
  };
  // A transform that drops a secret, and makes no new one, may have encoded it.
  const dropping = new Set(
    before.filter((leaf) => leaf.isSecret && !has(output, leaf.path)).map(transformOver),
  );
  for (const leaf of after) if (leaf.isSecret && !has(data, leaf.path)) dropping.delete(transformOver(leaf));
  dropping.delete(undefined);

  for (const leaf of after) {
    if (leaf.isSecret) continue;
    const made = textsIn(leaf.value).filter((text) => !open.has(text));
    if (made.length === 0 || isSchemaDefault(leaf, wanted)) continue;
    const isNewKey = !has(data, leaf.path) && dropping.has(transformOver(leaf));
    if (isNewKey || made.some((text) => hidden.has(text) || parts.areIn(text))) {
      throw escaped(leaf.path, parts);
    }
  }
}

function isSchemaDefault({ path, value }: Leaf, root: Wanted): boolean {
  return path.some((_, depth) => {
    const fallback = root.at(path.slice(0, depth + 1)).form!.default;
    return fallback !== undefined && Object.is(get(fallback.make(), path.slice(depth + 1)), value);
  });
}

function escaped(given: Key[], secretParts: Pieces): PathError {
  const secretKey = given.findIndex((key) => secretParts.areIn(String(key)));
  const path = secretKey < 0 ? given : given.slice(0, secretKey);
  const reason = `the schema may have made it from a secret; name ${formatPath(path)} in secrets`;
  return new PathError('load', path, reason);
}
