import { hasKeys } from '../../internal/kinds/records.js';
import { typeOf } from '../value-types.js';

const MOST_VALUES_SEARCHED = 200;
const LONGEST_WORD = 1000;

/** A schema's message, without the value that it is about. */
export const withoutValue = (message: string, value: unknown): string =>
  withoutSpellings(withoutEnding(message), value);

/** valibot, arktype and zod 3 end a message with the value that they were given. */
function withoutEnding(message: string): string {
  const start = message.search(/ but received |: Received |, received '/);
  const said = start < 0 ? message : message.slice(0, start);
  return said.endsWith(')') ? said.split(/ \(was (?!missing\))/, 1)[0]! : said;
}

function withoutSpellings(message: string, value: unknown): string {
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
