import { PathError } from '../../core/errors.js';
import { isObject, type Key } from '../../core/objects.js';
import { formatPath, idOf } from '../../core/path-format.js';
import type { Draft } from '../../input/draft.js';
import { valueAt } from '../../paths/access.js';
import { setAt } from '../../paths/edit.js';
import type { StandardSchema } from '../../shape/standard-schema.js';
import { equals } from '../../tree/equals.js';
import { copyOf } from '../../tree/layer-copy.js';
import { isSecret } from '../../values/secret.js';
import { withSchemaDefaults } from './schema-defaults.js';
import type { SecretPaths } from './secret-paths.js';
import { type SecretInput, secretTest, type Suspect, suspectsIn } from './suspects.js';
import { type DataLeaf, leavesOf, textsIn } from './texts.js';
import { type SchemaTrial, trialOf, valuesLike } from './trials.js';

// A schema sees the secrets in the open, and a transform in it may put one anywhere. But a password may also be part of
// another value by chance, as `redis` is of `redis:6379`. So where an open value shows a secret's text, the schema gets
// other secrets. If that value stays the same, it is no leak.

/** Refuses an output that shows a secret of the input at a path that is not masked. */
export function checkNoEscape(
  output: object,
  draft: Draft,
  schema: StandardSchema,
  secrets: SecretPaths,
): void {
  const after = leavesOf(output, secrets);
  const input = withSchemaDefaults(draft.data, draft.shape) as object;
  const before = leavesOf(input, secrets);

  /** Validates the input with other values at these paths. A section that was missing comes from its default value. */
  function rerun(sources: SecretInput[]): SchemaTrial | undefined {
    const base = copyOf(draft.data) as object;
    for (const { path } of sources) {
      const end = path.findIndex((_, depth) => valueAt(base, path.slice(0, depth + 1)) === undefined) + 1;
      if (end > 0) setAt(base, path.slice(0, end), copyOf(valueAt(input, path.slice(0, end))));
    }
    const slots = sources.map(({ path, value }) => ({ path, values: [...othersLike(value), value] }));
    return trialOf(schema, base, slots);
  }

  // A transform may move an open input to a secret path, or wrap it. Then that input is secret too.
  const moved = movedToSecrets(before, after, input).filter(({ source, target }) => {
    if (idOf(source.path) === idOf(target.path)) return true;
    const trial = rerun([source]);
    return trial !== undefined && !equals(valueAt(trial.output, target.path), target.value);
  });
  const named = before.flatMap(({ path, value, isSecret }) => (isSecret ? singleValuesIn(value, path) : []));
  const sources = [...named, ...moved.map(({ source }) => source)];
  const suspects = suspectsIn({ before, after, input, output, named, sources, shape: draft.shape, secrets });
  const leak = suspects.length === 0 ? undefined : firstLeak(suspects, named, rerun(sources));
  if (leak === undefined) return;
  const reason = `the schema may have put a secret there; name ${formatPath(leak.place)} in secrets`;
  throw new PathError('load', leak.place, reason);
}

const othersLike = (value: unknown): unknown[] => Object.values(valuesLike(value)).flat();

/** The first suspect that the trial does not clear. The trial's first slots are those of `named`. */
function firstLeak(
  suspects: Suspect[],
  named: SecretInput[],
  trial: SchemaTrial | undefined,
): Suspect | undefined {
  const positionOf = (index: number): number => trial?.accepted[index] ?? Infinity;
  // A secret that the schema would not let us replace proves nothing.
  const showsKept = secretTest(
    named.filter(({ value }, index) => positionOf(index) >= othersLike(value).length),
  );
  // An encoding may use any part of a secret, so every character has to have changed.
  const areAllNew = named.every(
    ({ value }, index) => positionOf(index) < valuesLike(value).whole.length || textsIn(value).length === 0,
  );

  return suspects.find(({ path, value, ground }) => {
    if (trial !== undefined && !isAsBefore(valueAt(trial.output, path), value)) return true;
    if (ground === 'encoding') return !areAllNew;
    return ground === 'text' && [...textsIn(value), ...path.map(String)].some(showsKept);
  });
}

/** If the suspect is a key, it has no value, and only has to be there again. */
const isAsBefore = (now: unknown, before: unknown): boolean =>
  before === undefined ? now !== undefined : textsIn(now).join() === textsIn(before).join();

const singleValuesIn = (value: unknown, above: Key[]): SecretInput[] =>
  leavesOf(value, undefined).map((leaf) => ({ path: [...above, ...leaf.path], value: leaf.value }));

/** The open inputs that have the same text as a secret of the output, where no secret input explains that. */
function movedToSecrets(
  before: DataLeaf[],
  after: DataLeaf[],
  input: object,
): { source: SecretInput; target: SecretInput }[] {
  const secretPaths = new Set(before.flatMap(({ path, isSecret }) => (isSecret ? [idOf(path)] : [])));
  return after.flatMap((target) => {
    const value = isSecret(target.value) ? target.value.reveal() : target.value;
    const isInPlace = valueAt(input, target.path) === value;
    if (!target.isSecret || isObject(value) || (isInPlace && secretPaths.has(idOf(target.path)))) return [];
    const isSame = (leaf: DataLeaf): boolean =>
      !leaf.isSecret && leaf.value === value && (!isInPlace || idOf(leaf.path) === idOf(target.path));
    return before.filter(isSame).map((source) => ({ source, target }));
  });
}
