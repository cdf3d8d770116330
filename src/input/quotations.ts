import { remember } from '../core/objects.js';
import { idOf } from '../core/path-format.js';
import { hasValueAt, valueAt } from '../paths/access.js';
import { setAt } from '../paths/edit.js';
import type { StandardSchema } from '../shape/standard-schema.js';
import { typeOf } from '../shape/value-types.js';
import { copyOf } from '../tree/layer-copy.js';
import { hasKeys, mapChildren } from '../values/records.js';
import { type Refusal, validate } from './validate.js';

// A schema's message may quote the value. To find out, the schema is asked again about other values of the same
// build. What stays the same is its own wording, as "Enter a valid email" is even for the value `email`.

const MOST_VALUES_SEARCHED = 200;
const LONGEST_WORD = 1000;

/** The messages, without the values that they are about. */
export function withoutValues(refusals: readonly Refusal[], data: object, schema: StandardSchema): string[] {
  const paths = new Map(
    refusals.filter(({ path }) => hasValueAt(data, path)).map(({ path }) => [idOf(path), path]),
  );
  const isWhole = paths.has(idOf([]));
  const altered = (isWhole ? otherThan(data) : copyOf(data)) as object;
  for (const path of isWhole ? [] : paths.values()) setAt(altered, path, otherThan(valueAt(data, path)));
  const answers = new Map<string, Set<string>>();
  for (const { path, message } of (paths.size > 0 && validate(schema, altered).refusals) || []) {
    remember(answers, idOf(path), () => new Set()).add(withoutEnding(message));
  }

  return refusals.map(({ path, message }) => {
    const said = withoutEnding(message);
    const others = answers.get(idOf(path)) ?? new Set();
    if (others.has(said) || !paths.has(idOf(path))) return said;
    const [other = ''] = others;
    return commonPart(said, other) ?? withoutSpellings(said, valueAt(data, path));
  });
}

/** valibot, arktype and zod 3 end a message with the value that they were given. */
export function withoutEnding(message: string): string {
  const start = message.search(/ but received |: Received |, received '/);
  const said = start < 0 ? message : message.slice(0, start);
  return said.endsWith(')') ? said.split(/ \(was (?!missing\))/, 1)[0]! : said;
}

function otherThan(value: unknown): unknown {
  if (typeof value === 'string') return value.replace(/^[^]|[\p{L}\d]/gu, otherCharacter);
  if (typeof value === 'number') return Number(String(value).replace(/\d/g, otherCharacter));
  if (typeof value === 'bigint') return value + 1n;
  if (typeof value === 'boolean') return !value;
  if (value instanceof Date) return new Date(value.getTime() + 1e11 + 1);
  return mapChildren(value, otherThan);
}

function otherCharacter(character: string): string {
  if (/\d/.test(character)) return character === '9' ? '8' : String(Number(character) + 1);
  return character === 'q' ? 'x' : 'q';
}

/** The words with which two messages start and end, if that is most of them. This finds a value in any spelling. */
function commonPart(message: string, other: string): string | undefined {
  const [ours, theirs] = [message, other].map((text) => text.split(/([^\p{L}\d]+)/u)) as [string[], string[]];
  if (ours.length !== theirs.length) return undefined;
  const start = ours.findIndex((word, index) => word !== theirs[index]);
  const end = ours.findLastIndex((word, index) => word !== theirs[index]);
  const common = [...ours.slice(0, start), '…', ...ours.slice(end + 1)];
  return common.length > Math.max(1, ours.length / 2) ? common.join('') : undefined;
}

export function withoutSpellings(message: string, value: unknown): string {
  const spellings = new Set(spellingsOf(value));
  if (spellings.size > MOST_VALUES_SEARCHED) return 'the schema rejects it';
  const longestFirst = [...spellings].sort((first, second) => second.length - first.length);
  return longestFirst.reduce(
    (rest, text) => rest.replaceAll(text.length > LONGEST_WORD ? text : wholeWord(text), '…'),
    message,
  );
}

function spellingsOf(value: unknown): string[] {
  if (hasKeys(value)) return Object.values(value).flatMap(spellingsOf);
  if (!/^(string|number|bigint|boolean|date|url)$/.test(typeOf(value) ?? '')) return [];
  const text = String(value).trim();
  const json = JSON.stringify(value instanceof Date ? value : text).slice(1, -1);
  return text === '' ? [] : [text, json];
}

function wholeWord(text: string): RegExp {
  return new RegExp(`(?<!\\w)${text.replace(/[^\w\s]/g, '\\$&')}(?=n?(?!\\w))`, 'gi');
}
