import type { Key } from '../../core/objects.js';
import { idOf } from '../../core/path-format.js';
import { hasValueAt } from '../../paths/access.js';
import type { Shape } from '../../shape/shape.js';
import type { SecretPaths } from './secret-paths.js';
import { type DataLeaf, Pieces, SHORTEST_PART, textsIn } from './texts.js';

/** A value in the input that is secret. */
export interface SecretInput {
  readonly path: readonly Key[];
  readonly value: unknown;
}

/** An open value in the output that may have come from a secret. */
export interface Suspect extends SecretInput {
  /** Where the error points. If it is a key that shows the secret, this stops above it, and there is no `value`. */
  readonly place: readonly Key[];
  /**
   * Why it is suspected:
   * - `text`: it shows a secret, in a text that no open input has.
   * - `encoding`: it is new, below a transform that has dropped a secret.
   * - `hint`: it shows a secret, but may as well have come from an open input.
   */
  readonly ground: 'text' | 'encoding' | 'hint';
}

/** One run of the schema. `before` and `after` are the leaves of its input and output. `named` are the sources at secret paths. */
interface Run {
  readonly input: object;
  readonly output: object;
  readonly before: DataLeaf[];
  readonly after: DataLeaf[];
  readonly named: SecretInput[];
  readonly sources: SecretInput[];
  readonly shape: Shape;
  readonly secrets: SecretPaths;
}

/** The open values of the output that show a secret's text, or may hold it in another form. */
export function suspectsIn({ input, output, before, after, named, sources, shape, secrets }: Run): Suspect[] {
  const [showsNamed, showsAny] = [secretTest(named), secretTest(sources)];
  const openTexts = new Set(before.flatMap((leaf) => (leaf.isSecret ? [] : textsIn(leaf.value))));
  const openKeys = new Set(before.flatMap((leaf) => leaf.path));
  const transformOver = (path: Key[]): string | undefined => {
    const place = shape.transformAbove(path);
    return place && idOf(place);
  };

  // A transform that drops a secret, and makes no new one, may have encoded it.
  const dropping = new Set<string | undefined>();
  for (const { path, isSecret } of before) {
    if (isSecret && !hasValueAt(output, path)) dropping.add(transformOver(path));
  }
  for (const { path, isSecret } of after) {
    if (isSecret && !hasValueAt(input, path)) dropping.delete(transformOver(path));
  }
  dropping.delete(undefined);

  function isSecretKey(key: Key, depth: number, path: Key[]): boolean {
    if (typeof key !== 'string' || openKeys.has(key) || !showsAny(key)) return false;
    const parent = path.slice(0, depth);
    return !shape.at(parent).names(key) && !secrets.at(parent)?.names().includes(key);
  }

  return after.flatMap(({ path, value, isSecret }): Suspect[] => {
    const secretKey = path.findIndex(isSecretKey);
    if (secretKey >= 0) {
      return [
        {
          path: path.slice(0, secretKey + 1),
          value: undefined,
          place: path.slice(0, secretKey),
          ground: 'text',
        },
      ];
    }
    const texts = isSecret ? [] : textsIn(value);
    const newTexts = texts.filter((text) => !openTexts.has(text));
    const suspect = (ground: Suspect['ground']): Suspect[] => [{ path, value, place: path, ground }];
    if (newTexts.length > 0 && !hasValueAt(input, path) && dropping.has(transformOver(path))) {
      return suspect('encoding');
    }
    if (newTexts.some(showsNamed)) return suspect('text');
    return texts.some(showsAny) && transformOver(path) !== undefined ? suspect('hint') : [];
  });
}

export function secretTest(sources: SecretInput[]): (text: string) => boolean {
  const texts = sources.flatMap(({ value }) => textsIn(value));
  const whole = new Set(texts);
  const parts = new Pieces(
    texts.filter((text) => text.length >= SHORTEST_PART),
    Infinity,
  );
  return (text) => whole.has(text) || parts.areIn(text);
}
