import { valueAt } from '../../data/paths/access.js';
import { MASK } from '../../internal/kinds/secret.js';
import { type Key, toIndex } from '../../internal/objects.js';
import { idOf, isWildcard } from '../../internal/path-format.js';
import type { Problem } from '../../schema/conversion/problem.js';
import type { Shape } from '../../schema/shape.js';
import { canExist, holdsSecret } from './misspellings.js';
import { nameOf, type SecretPaths } from './secret-paths.js';
import { type DataLeaf, leavesOf, Pieces, revealedTextsIn, SHORTEST_PART, textsIn } from './texts.js';

const WITHHELD = 'the schema rejects it; its message is left out, since it may quote a secret';

/** Whether a path has a key inside a secret branch, other than those that the schema spells out for all to read. */
export function hasSecretKey(path: readonly Key[], secrets: SecretPaths, root: Shape): boolean {
  const start = secrets.secretOn(path)?.length;
  if (start === undefined) return false;
  let shape = root.at(path.slice(0, start));
  for (const key of path.slice(start)) {
    if (typeof key !== 'number' && !shape.schema?.keys.has(key as string)) return true;
    shape = shape.child(key);
  }
  return false;
}

/** What hiding secrets in issues needs to know of a configuration. */
export interface Secrecy {
  readonly shape: Shape;
  readonly secrets: SecretPaths;
  /** The paths in the option `secrets`. */
  readonly named: readonly (readonly Key[])[];
}

/** The problems of `data`, with nothing in them that tells of a secret's value or keys. */
export function withoutSecrets(
  problems: Problem[],
  data: object,
  { shape, secrets, named }: Secrecy,
): Problem[] {
  const secretLeaves = leavesOf(data, secrets).filter(({ isSecret }) => isSecret);
  // A refinement of a whole object can quote one key in the issue of another. Libraries shorten what they quote.
  const quotations = new Pieces(
    secretLeaves.flatMap(({ value }) => revealedTextsIn(value)),
    2 * SHORTEST_PART,
  );
  // A path that only the output has may get its value from any key of its transform.
  const makers = new Set(
    named.flatMap((keys) =>
      canExist(shape, keys) ? [] : patternOf(shape.transformAbove(withItems(keys, shape)) ?? keys),
    ),
  );

  function mayQuoteSecret({ path, message, isMissing }: Problem): boolean {
    if (quotations.areIn(message)) return true;
    if (isMissing) return false;
    const transform = shape.transformAbove([...path, '']);
    if (secrets.secretOn(path) !== undefined || holdsSecret(valueAt(data, path), secrets.at(path))) {
      return true;
    }
    if (transform === undefined) return false;
    // Any transform may call `secret`, so no piece of its input may stay.
    return (
      makers.has(patternOf(transform)) ||
      new Pieces(textsIn(valueAt(data, path)), SHORTEST_PART).areIn(message)
    );
  }

  return problems.map((problem) => ({
    path: secrets.secretOn(problem.path) ?? problem.path,
    origin: problem.origin,
    message: problem.isFromSchema && mayQuoteSecret(problem) ? WITHHELD : problem.message,
    advice: hasSecretKey(problem.path, secrets, shape) ? undefined : problem.advice,
  }));

  /** A path in which each item and each key of a record is `*`. */
  function patternOf(path: readonly Key[]): string {
    return idOf(
      path.map((key, depth) => (shape.at(path.slice(0, depth)).schema?.keys.has(key as string) ? key : '*')),
    );
  }
}

/** The keys of a pattern, with an index where it means an item. */
export function withItems(keys: readonly Key[], root: Shape): Key[] {
  let shape = root;
  return keys.map((key) => {
    const step =
      shape.takesItems && (isWildcard(key) || toIndex(key) !== undefined) ? (toIndex(key) ?? 0) : nameOf(key);
    shape = shape.child(step);
    return step;
  });
}

export const IS_MASK = `it is the text ${MASK}, and not the secret; to pass a configuration on, use toOptions`;

/** The secrets whose value is the mask, as after `toArray` of a configuration. */
export function masksIn(data: object, secrets: SecretPaths): Omit<Problem, 'origin'>[] {
  const isMask = ({ value, isSecret }: DataLeaf): boolean => isSecret && value === MASK;
  return secrets.isEmpty
    ? []
    : leavesOf(data, secrets)
        .filter(isMask)
        .map(({ path }) => ({ path, message: IS_MASK }));
}
