import { type Key, remember } from '../../core/objects.js';
import { idOf } from '../../core/path-format.js';
import type { Problem } from '../../input/problem.js';
import { get } from '../../paths/access.js';
import type { Shape } from '../../shape/shape.js';
import { isRecord } from '../../values/records.js';
import type { Loading } from '../loading.js';
import { isBranch, keysOf } from './branches.js';
import type { SecretPaths } from './secret-paths.js';
import { leavesOf, Pieces, textsIn } from './texts.js';

/** Libraries shorten and escape what they quote, so any run of this many characters counts as a quotation. */
const RUN = 4;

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

/** The problems, with nothing in them that tells of a secret's value or keys. */
export function withoutSecrets(problems: Problem[], { draft, secrecy }: Loading): Problem[] {
  const { shape } = draft;
  const { data, paths: secrets } = secrecy.hiddenIn(draft.data);
  if (secrets.isEmpty) return problems;
  const longTexts = secretTextsAt([], data, shape, secrets).filter((text) => text.length >= RUN);
  const anywhere = new Pieces(longTexts, 2 * RUN);
  const nearby = new Map<string, Pieces>();

  /** Any trace of a secret at the path counts, and a long one of the rest. */
  function mayQuote(message: string, path: readonly Key[]): boolean {
    const here = remember(
      nearby,
      idOf(path),
      () => new Pieces(secretTextsAt(path, data, shape, secrets), RUN),
    );
    return here.areIn(message) || anywhere.areIn(message);
  }

  return problems.map((problem) => {
    const path = secrets.secretOn(problem.path) ?? problem.path;
    const advice = hasSecretKey(problem.path, secrets, shape) ? undefined : problem.advice;
    const isWithheld = problem.isFromSchema && mayQuote(problem.message, path);
    const message = isWithheld ? WITHHELD : problem.message;
    return { path, origin: problem.origin, message, advice };
  });
}

function secretTextsAt(above: readonly Key[], data: object, shape: Shape, secrets: SecretPaths): string[] {
  const paths = secrets.at(above);
  if (paths === undefined) return [];
  return leavesOf(get(data, above), paths)
    .filter(({ isSecret }) => isSecret)
    .flatMap(({ path, value }) => [...textsIn(value), ...secretKeysIn(value, shape.at([...above, ...path]))]);
}

function secretKeysIn(value: unknown, shape: Shape): string[] {
  if (!isBranch(value)) return [];
  const own = isRecord(value) ? Object.keys(value).filter((key) => key && !shape.schema?.keys.has(key)) : [];
  return [...own, ...keysOf(value).flatMap((key) => secretKeysIn(value[key], shape.child(key)))];
}
