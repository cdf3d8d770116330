import { PathError } from '../../core/errors.js';
import type { Key } from '../../core/objects.js';
import { formatPath, idOf } from '../../core/path-format.js';
import type { Draft } from '../../input/draft.js';
import { get, has } from '../../paths/access.js';
import type { Shape } from '../../shape/shape.js';
import type { SecretPaths } from './secret-paths.js';
import { type DataLeaf, leavesOf, Pieces, textsIn } from './texts.js';

// A schema sees the secrets in the open, and a transform in it may put one anywhere.

/** A shorter secret is in many a text by chance, and counts only as a whole value. */
const SHORTEST_PART = 4;

/** Refuses an output that shows a secret of the input at a path that is not masked. */
export function checkNoEscape(output: object, { data, shape }: Draft, secrets: SecretPaths): void {
  const before = leavesOf(data, secrets);
  const after = leavesOf(output, secrets);
  const showsSecret = secretTest(before);
  const openTexts = new Set(before.flatMap((leaf) => (leaf.isSecret ? [] : textsIn(leaf.value))));
  const openKeys = new Set(before.flatMap((leaf) => leaf.path));

  // A transform that drops a secret, and makes no new one, may have encoded it.
  const dropping = new Set<string | undefined>();
  for (const { path, isSecret } of before) {
    if (isSecret && !has(output, path)) dropping.add(transformOver(path, shape));
  }
  for (const { path, isSecret } of after) {
    if (isSecret && !has(data, path)) dropping.delete(transformOver(path, shape));
  }
  dropping.delete(undefined);

  function isSecretKey(key: Key, depth: number, path: Key[]): boolean {
    if (typeof key !== 'string' || openKeys.has(key) || !showsSecret(key)) return false;
    const parent = path.slice(0, depth);
    return !shape.at(parent).names(key) && !secrets.at(parent)?.names().includes(key);
  }

  for (const leaf of after) {
    const { path } = leaf;
    const secretKey = path.findIndex(isSecretKey);
    if (secretKey >= 0) throw escaped(path.slice(0, secretKey));

    const newTexts = leaf.isSecret ? [] : textsIn(leaf.value).filter((text) => !openTexts.has(text));
    if (newTexts.length === 0 || isSchemaDefault(leaf, shape)) continue;
    const mayBeEncoded = !has(data, path) && dropping.has(transformOver(path, shape));
    if (mayBeEncoded || newTexts.some(showsSecret)) throw escaped(path);
  }
}

function secretTest(leaves: DataLeaf[]): (text: string) => boolean {
  const texts = leaves.flatMap((leaf) => (leaf.isSecret ? textsIn(leaf.value) : []));
  const whole = new Set(texts);
  const long = texts.filter((text) => text.length >= SHORTEST_PART);
  const parts = new Pieces(long, Infinity);
  return (text) => whole.has(text) || parts.areIn(text);
}

function transformOver(path: Key[], root: Shape): string | undefined {
  const place = root.transformAbove(path);
  return place && idOf(place);
}

function isSchemaDefault({ path, value }: DataLeaf, root: Shape): boolean {
  return path.some((_, depth) => {
    const fallback = root.at(path.slice(0, depth + 1)).schema!.makeDefault();
    return Object.is(get(fallback, path.slice(depth + 1)), value);
  });
}

function escaped(path: Key[]): PathError {
  const reason = `the schema may have put a secret there; name ${formatPath(path)} in secrets`;
  return new PathError('load', path, reason);
}
