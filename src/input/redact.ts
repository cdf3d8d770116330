import { isObject } from '../core/objects.js';
import { kindOf } from '../values/kinds.js';
import { isList, isRecord } from '../values/records.js';
import { isSecret } from '../values/secret.js';

// valibot and arktype end a message with the value that they were given.
const QUOTED_INPUT = / but received .*$|: Received .*$| \(was (?!missing\)).*\)$/gms;

/** Libraries shorten and escape what they quote, so any run of this many characters counts as a quotation. */
const RUN = 4;

/** The texts and numbers in a value. */
function textsIn(value: unknown, seen = new Set<unknown>()): string[] {
  const source = isSecret(value) ? value.reveal() : value;
  if (!isObject(source)) {
    return /^(string|number|bigint)$/.test(typeof source) && source !== '' ? [String(source)] : [];
  }
  if (seen.has(source)) return [];
  seen.add(source);
  const hasChildren = isRecord(source) || isList(source);
  if (hasChildren) return Object.values(source).flatMap((child) => textsIn(child, seen));
  return /^(url|binary)$/.test(kindOf(source)) ? [String(source)] : [];
}

function quotesPartOf(message: string, text: string, run: number): boolean {
  const [said, hidden] = [message.toLowerCase(), text.toLowerCase()];
  if (hidden.length <= run) return said.includes(hidden);
  for (let start = 0; start + run <= said.length; start++) {
    if (hidden.includes(said.slice(start, start + run))) return true;
  }
  return false;
}

/**
 * A schema's message without the value that it is about. One that may quote a secret is replaced whole:
 * by any trace of those `near` the path, and by a long one of the rest.
 */
export function redacted(
  message: string,
  value: unknown,
  secrets: { near: unknown[]; all: unknown[] },
): string {
  const said = message.replace(QUOTED_INPUT, '');
  const quotes = (values: unknown[], run: number): boolean =>
    textsIn(values).some((text) => (run === RUN || text.length >= RUN) && quotesPartOf(said, text, run));
  if (quotes(secrets.near, RUN) || quotes(secrets.all, 2 * RUN)) {
    return 'the schema refuses it; its message is left out, since it may quote a secret';
  }
  return typeof value === 'string' && value.length >= RUN ? said.replace(wholeWord(value, said), '…') : said;
}

/** A pattern for the value where it stands as a word of its own. It is only built for text that is there. */
function wholeWord(value: string, message: string): RegExp {
  const text = message.includes(value) && value.length < 1000 ? value.replace(/[^\w\s]/g, '\\$&') : '(?!)';
  return new RegExp(`(?<!\\w)${text}(?!\\w)`, 'g');
}
