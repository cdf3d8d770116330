import { InputError } from '../core/errors.js';
import { idOf } from '../core/path-format.js';
import { get } from '../paths/access.js';
import { set } from '../paths/edit.js';
import type { StandardSchema } from '../shape/standard-schema.js';
import { copyOf } from '../tree/layer-copier.js';
import type { Draft, Problem } from './draft.js';
import type { Origins } from './origins.js';
import { type Refusal, validate, type Verdict } from './validate.js';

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
  // A value that could not be laid is missing now, which is no second problem.
  const reported = new Set(
    problems.flatMap(({ path }) => path.map((_, end) => idOf(path.slice(0, end + 1)))),
  );
  const searched = new Set<Origins>();
  const others: Refusal[] = [];
  for (const refusal of verdict.refusals!) {
    const record = origins.find(refusal.path);
    for (const { choice, path, origin } of record?.choicesWithin(searched) ?? []) {
      const message = choice.complaint?.();
      if (message !== undefined) problems.push({ path, origin, message });
    }
    const isExplained = record?.choices?.some(({ choice }) => choice.complaint?.() !== undefined);
    const isConsequence = reported.has(idOf(refusal.path)) && get(data, refusal.path) === undefined;
    if (!isExplained && !isConsequence) others.push(refusal);
  }

  const messages = withoutValues(others, draft, schema);
  others.forEach(({ path }, index) => {
    const isUntold = verdict.hasThrown && path.length === 0;
    const origin = isUntold ? 'schema' : origins.at(path);
    const isMissing = get(data, path) === undefined;
    const message = messages[index]! + secondOpinion(draft, others[index]!);
    problems.push({ path, origin, message, isMissing, isFromSchema: true });
  });
  return problems;
}

/** Where no type is known, "it must be a number" may be said of `"700"` when the fault is that 700 is too large. */
function secondOpinion({ origins, shape, data }: Draft, { path, message }: Refusal): string {
  const second = origins.find(path)?.choices?.[0]?.choice.secondRefusal;
  const text = get(data, path);
  if (second === undefined || second === message || typeof text !== 'string') return '';
  if (!shape.at(path).isUnknown || !/^\s*[\d.+-]/.test(text) || Number.isNaN(Number(text))) return '';
  return `; as a number: ${withoutEnding(second).replace(wholeWord(String(Number(text))), '…')}`;
}

/** A shorter value is too likely to be one of the schema's own words. */
const SHORTEST_QUOTE = 4;
const LONGEST_QUOTE = 1000;

/**
 * The messages without the values that they are about. A message may hold a value by chance, as "Enter a valid
 * email" holds `email`. That shows when the schema says the same of another value.
 */
function withoutValues(refusals: readonly Refusal[], { data }: Draft, schema: StandardSchema): string[] {
  const cases = refusals.map(({ path, message }) => {
    const value = get(data, path);
    const said = withoutEnding(message);
    const isQuoted = typeof value === 'string' && value.length >= SHORTEST_QUOTE && said.includes(value);
    return { path, said, quote: isQuoted ? value : undefined };
  });
  if (cases.every(({ quote }) => quote === undefined)) return cases.map(({ said }) => said);

  const altered = copyOf(data) as object;
  for (const { path, quote } of cases) if (quote !== undefined) set(altered, path, shifted(quote));
  const again = validate(schema, altered).refusals ?? [];
  const ownWords = new Set(again.map(({ path, message }) => idOf(path) + withoutEnding(message)));
  return cases.map(({ path, said, quote }) => {
    if (quote === undefined || ownWords.has(idOf(path) + said)) return said;
    return quote.length > LONGEST_QUOTE ? said.replaceAll(quote, '…') : said.replace(wholeWord(quote), '…');
  });
}

/** valibot, arktype and zod 3 end a message with the value that they were given. */
function withoutEnding(message: string): string {
  const start = message.search(/ but received |: Received |, received '/);
  const said = start < 0 ? message : message.slice(0, start);
  return said.endsWith(')') ? said.split(/ \(was (?!missing\))/, 1)[0]! : said;
}

/** Another text of the same length and build. */
function shifted(text: string): string {
  return text.replace(/[^]/gu, (character, at) => {
    if (/\d/.test(character)) return String((Number(character) + 1) % 10);
    if (at > 0 && !/\p{L}/u.test(character)) return character;
    return character === 'q' ? 'x' : 'q';
  });
}

function wholeWord(text: string): RegExp {
  return new RegExp(`(?<!\\w)${text.replace(/[^\w\s]/g, '\\$&')}(?!\\w)`, 'g');
}
