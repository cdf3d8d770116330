import { JsonError, LimitError, reasonOf } from '../internal/errors.js';
import { nounFor } from '../internal/kinds/builtins.js';
import { parseWithDistinctKeys } from '../json/parse.js';
import { ITEM, type Notation, withTexts } from '../schema/conversion/readings.js';
import { mismatch } from '../schema/value-types.js';

// In a configuration, one text may hold a list or an object: as JSON, or as items between commas.

export const VARIABLE: Notation = {
  structureOf(text) {
    const { value, isJson } = readStructure(text.trim());
    return withTexts(value, isJson ? DATA : ITEM);
  },
  complaintAbout(text, types) {
    const { value, isJson, fault } = readStructure(text.trim());
    if (fault !== undefined) return `it starts like JSON, but is not: ${fault}`;
    return isJson
      ? mismatch(types, nounFor(value))
      : 'it must be a JSON object; to set one key with a variable, write __ between the levels';
  },
};

/** A string in a file, in JSON or in a layer of plain data. */
export const DATA: Notation = { ...VARIABLE, hasTypes: true };

/** An item that starts with a word in brackets, as `[::1]:80` and `{name}.log` do. */
const BRACKETED_ITEM = /^(\[[^[\]{}"']+\]|\{[^[\]{}"':]+\})/;
const ONE_PAIR_OF_BRACKETS = /^[[{][^[\]{}]*[\]}]$/;
const IPV6_ADDRESS = /^\[[\da-f.]*:[\da-f.]*:[\da-f:.]*(%\w+)?\]$/i;

const startsLikeJson = (text: string): boolean => text[0] === '[' || text[0] === '{';

/** The list or object that a text spells in JSON, if it does. */
export function jsonIn(text: string): unknown {
  return startsLikeJson(text.trim()) ? readStructure(text.trim()).value : undefined;
}

/** The list or object in trimmed text, or else the reason why it is broken JSON. */
function readStructure(text: string): { value?: unknown; isJson?: true; fault?: string } {
  if (!startsLikeJson(text)) return { value: itemsOf(text) };
  try {
    return { value: parseWithDistinctKeys(text, {}), isJson: true };
  } catch (error) {
    if (!(error instanceof JsonError || error instanceof LimitError)) throw error;
    return areBracketedItems(text) ? { value: itemsOf(text) } : { fault: reasonOf(error) };
  }
}

function itemsOf(text: string): string[] {
  const items = text.split(',').map((item) => item.trim());
  return items.filter((item) => item !== '');
}

/** `[a]` and `[a, b]` are meant as lists, and splitting them would keep the brackets in silence. */
function areBracketedItems(text: string): boolean {
  if (ONE_PAIR_OF_BRACKETS.test(text)) return IPV6_ADDRESS.test(text);
  return itemsOf(text).every((item) => !startsLikeJson(item) || BRACKETED_ITEM.test(item));
}
