import { isSameValue } from '../../data/equals/same-data.js';
import { hasValueAt } from '../../data/paths/access.js';
import { PathError } from '../../internal/errors.js';
import { isObject, type Key, remember } from '../../internal/objects.js';
import { APPEND, formatPath, idOf, idsAlong } from '../../internal/path-format.js';
import type { Shape } from '../../schema/shape.js';
import type { SecretPaths } from './secret-paths.js';
import { type DataLeaf, leavesOf, Pieces, revealedTextsIn, textsIn } from './texts.js';

// A transform that receives a secret may have put it anywhere, in any encoding, and nestbox cannot tell. So the program
// must say of each string or instance that such a transform adds or changes whether it is secret.

/** The leaves of the input and of the output below one transform. */
interface Transform {
  readonly path: readonly Key[];
  readonly given: DataLeaf[];
  readonly made: DataLeaf[];
  /** Whether the reader cannot see if there is a transform here at all. */
  readonly isGuess: boolean;
}

/** Refuses an output in which a transform may have left a secret in the open. `input` has the schema's default values. */
export function checkTransforms(
  input: object,
  output: object,
  root: Shape,
  secrets: SecretPaths,
  notSecret: SecretPaths,
): void {
  const transforms = new Map<string, Transform>();
  const hidesAll = root.schema!.reader.hidesTransforms === true;
  function transformOver(leaf: DataLeaf): Transform | undefined {
    const path = hidesAll ? [] : root.transformAbove(leaf.path);
    const isGuess = hidesAll || (path !== undefined && !root.at(path).schema!.transforms);
    return path && remember(transforms, idOf(path), () => ({ path, given: [], made: [], isGuess }));
  }
  for (const leaf of leavesOf(input, secrets)) transformOver(leaf)?.given.push(leaf);
  for (const leaf of leavesOf(output, secrets)) transformOver(leaf)?.made.push(leaf);

  const isOpen = (path: readonly Key[]): boolean => notSecret.secretOn(path) !== undefined;
  const doubts = [...transforms.values()].flatMap((transform) =>
    doubtsAbout(transform, input, secrets, isOpen),
  );
  const unnamed = doubts.filter((path) => !isOpen(path));
  if (unnamed.length === 0) return;
  if (unnamed.some((path) => path.length === 0)) {
    throw new PathError('load', [], 'a transform has made a secret into a key');
  }
  const names = new Set(
    unnamed.map((path) => formatPath(path.map((key) => (typeof key === 'number' ? APPEND : key)))),
  );
  const reason = `a transform that receives a secret may have put it there; name each of these in secrets or in notSecret: ${[...names].slice(0, MOST_NAMED).join(', ')}`;
  throw new PathError('load', unnamed[0]!, names.size > MOST_NAMED ? `${reason} and more` : reason);
}

const MOST_NAMED = 100;

/** The open paths of the output that must be named. */
function doubtsAbout(
  { path: start, given, made, isGuess }: Transform,
  input: object,
  secrets: SecretPaths,
  isOpen: (path: Key[]) => boolean,
): Key[][] {
  // What is secret only in the output makes the input with the same text secret too.
  const secretPaths = new Set(given.flatMap(({ path, isSecret }) => (isSecret ? idOf(path) : [])));
  const madeSecret = made.filter(({ path, isSecret }) => isSecret && !secretPaths.has(idOf(path)));
  const madeTexts = new Set(
    madeSecret.flatMap(({ path, value }) => (hasValueAt(input, path) ? [] : revealedTextsIn(value))),
  );
  for (const { value, isSecret } of given) {
    for (const text of isSecret ? textsIn(value) : []) madeTexts.delete(text);
  }
  const madePaths = new Set(madeSecret.map(({ path }) => idOf(path)));
  const isHidden = ({ path, value, isSecret }: DataLeaf): boolean =>
    isSecret ||
    idsAlong(path).some((id) => madePaths.has(id)) ||
    (!isOpen(path) && textsIn(value).some((text) => madeTexts.has(text)));
  const hidden = new Set(given.filter(isHidden));
  if (hidden.size === 0) return [];

  const open = given.filter((leaf) => !hidden.has(leaf));
  const openValues = new Map(open.map(({ path, value }) => [idOf(path), value]));
  const openTexts = new OpenTexts(open);
  const secretTexts = new Pieces(
    [...hidden].flatMap(({ value }) => revealedTextsIn(value)),
    Infinity,
  );

  return made.flatMap(({ path, value, isSecret }) => {
    const isKnown = (key: string, depth: number): boolean =>
      openTexts.has(key) || secrets.at(path.slice(0, depth))?.names().includes(key) === true;
    const secretKey = path.findIndex(
      (key, depth) =>
        depth >= start.length && typeof key === 'string' && secretTexts.is(key) && !isKnown(key, depth),
    );
    if (secretKey >= 0) return [path.slice(0, secretKey)];
    const before = openValues.get(idOf(path));
    if (
      isSecret ||
      isSameValue(before, value) ||
      (typeof value === 'string' && openTexts.has(value, before))
    ) {
      return [];
    }
    const showsSecret = textsIn(value).some((text) => secretTexts.areIn(text) && !openTexts.has(text));
    if (isGuess && before !== undefined) {
      return showsSecret && !textsIn(before).some((text) => secretTexts.areIn(text)) ? [path] : [];
    }
    if (isObject(value)) return openTexts.values.has(value) ? [] : [path];
    return typeof value === 'string' || (showsSecret && secretTexts.is(String(value))) ? [path] : [];
  });
}

/** The open inputs of a transform, with their keys. */
class OpenTexts {
  readonly values: Set<unknown>;
  private readonly whole: Set<string>;
  private joined: string | undefined;

  constructor(leaves: DataLeaf[]) {
    this.values = new Set(leaves.map(({ value }) => value));
    const texts = leaves.flatMap(({ path, value }) => [
      ...path.map(String),
      ...(isObject(value) ? textsIn(value) : [String(value)]),
    ]);
    this.whole = new Set(texts.map((text) => text.toLowerCase()));
  }

  /** Whether a text is one of them or a part of one, in any letter case. It is mostly a part of what was in its place. */
  has(given: string, before?: unknown): boolean {
    const text = given.toLowerCase();
    if (this.whole.has(text) || (typeof before === 'string' && before.toLowerCase().includes(text))) {
      return true;
    }
    this.joined ??= [...this.whole].join('\0');
    return this.joined.includes(text);
  }
}
