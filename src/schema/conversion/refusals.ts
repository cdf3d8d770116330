import { valueAt } from '../../data/paths/access.js';
import { InputError } from '../../internal/errors.js';
import type { Key } from '../../internal/objects.js';
import { idOf, idsAlong, printable } from '../../internal/path-format.js';
import type { Draft } from './draft.js';
import type { Origins } from './origins.js';
import type { Problem } from './problem.js';
import { withoutValue } from './quotations.js';
import type { Refusal, Verdict } from './validate.js';

/** A schema's message may quote keys, and a variable's name is text from outside too. */
function forLog(text: string): string {
  const short = text.length > LONGEST_MESSAGE ? `${text.slice(0, LONGEST_MESSAGE)}…` : text;
  return printable(short.replace(/\n +/g, ' '));
}

const LONGEST_MESSAGE = 500;

export function inputError(operation: string, problems: readonly Problem[]): InputError {
  const issues = problems.map(({ path, origin, message, advice }) => ({
    path,
    origin: forLog(origin),
    message: advice === undefined ? forLog(message) : `${forLog(message)}; ${forLog(advice)}`,
  }));
  return new InputError(operation, issues);
}

/** All that is wrong with a draft that the schema refuses: first what we can say ourselves, and then the rest. */
export function problemsFrom(verdict: Verdict, draft: Draft): Problem[] {
  const { data, origins } = draft;
  const problems = [...draft.problems];
  // A value that could not be assigned is missing now, which is no second problem.
  const reported = new Set(problems.flatMap(({ path }) => idsAlong(path).slice(1)));
  const searched = new Set<Origins>();
  const others: Refusal[] = [];
  for (const refusal of verdict.refusals!) {
    const record = origins.find(refusal.path);
    for (const { choice, path, origin } of record?.choicesWithin(searched) ?? []) {
      const message = choice.complaint?.();
      if (message !== undefined) problems.push({ path, origin, message });
    }
    const isExplained = record?.choices?.some(({ choice }) => choice.complaint?.() !== undefined);
    const isConsequence =
      reported.has(idOf(draft.pathAsGiven(refusal.path))) && valueAt(data, refusal.path) === undefined;
    if (!isExplained && !isConsequence) others.push(refusal);
  }

  for (const { path, message: said } of others) {
    const isUntold = verdict.hasThrown && path.length === 0;
    const origin = isUntold ? 'schema' : origins.at(path);
    const value = valueAt(data, path);
    const first = verdict.hasThrown ? said : withoutValue(said, value);
    const message = first + secondOpinion(draft, path, first);
    problems.push({
      path: draft.pathAsGiven(path),
      origin,
      message,
      isMissing: value === undefined,
      isFromSchema: true,
    });
  }
  return problems;
}

/** Where no type is known, "it must be a number" may be said of `"700"` when the fault is that 700 is too large. */
function secondOpinion({ origins, shape, data }: Draft, path: readonly Key[], first: string): string {
  const second = origins.find(path)?.choices?.[0]?.choice.secondRefusal;
  const text = valueAt(data, path);
  if (second === undefined || typeof text !== 'string') return '';
  if (!shape.at(path).isUnknown || !/^\s*[\d.+-]/.test(text) || Number.isNaN(Number(text))) return '';
  const message = withoutValue(second, Number(text));
  return message === first.replace('"…"', '…') ? '' : `; as a number: ${message}`;
}
