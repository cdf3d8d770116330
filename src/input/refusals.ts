import { InputError } from '../core/errors.js';
import type { Key } from '../core/objects.js';
import { idOf, idsAlong } from '../core/path-format.js';
import { valueAt } from '../paths/access.js';
import type { StandardSchema } from '../shape/standard-schema.js';
import type { Draft } from './draft.js';
import type { Origins } from './origins.js';
import type { Problem } from './problem.js';
import { withoutEnding, withoutSpellings, withoutValues } from './quotations.js';
import type { Refusal, Verdict } from './validate.js';

export function inputError(operation: string, problems: readonly Problem[]): InputError {
  const issues = problems.map(({ path, origin, message, advice }) => ({
    path,
    origin,
    message: advice === undefined ? message : `${message}; ${advice}`,
  }));
  return new InputError(operation, issues);
}

/** All that is wrong with a draft that the schema refuses: first what we can say ourselves, and then the rest. */
export function problemsFrom(verdict: Verdict, draft: Draft, schema: StandardSchema): Problem[] {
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

  const messages = withoutValues(others, data, schema);
  others.forEach(({ path }, index) => {
    const isUntold = verdict.hasThrown && path.length === 0;
    const origin = isUntold ? 'schema' : origins.at(path);
    const isMissing = valueAt(data, path) === undefined;
    const message = messages[index]! + secondOpinion(draft, path, messages[index]!);
    problems.push({ path: draft.pathAsGiven(path), origin, message, isMissing, isFromSchema: true });
  });
  return problems;
}

/** Where no type is known, "it must be a number" may be said of `"700"` when the fault is that 700 is too large. */
function secondOpinion({ origins, shape, data }: Draft, path: readonly Key[], first: string): string {
  const second = origins.find(path)?.choices?.[0]?.choice.secondRefusal;
  const text = valueAt(data, path);
  if (second === undefined || typeof text !== 'string') return '';
  if (!shape.at(path).isUnknown || !/^\s*[\d.+-]/.test(text) || Number.isNaN(Number(text))) return '';
  const message = withoutSpellings(withoutEnding(second), Number(text));
  return message === first.replace('"…"', '…') ? '' : `; as a number: ${message}`;
}
