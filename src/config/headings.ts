import { attempt } from '../core/calls.js';
import { isObject, ownValue } from '../core/objects.js';
import { hasKeys, isRecord } from '../values/records.js';

// A YAML parser gives `null` for a heading with nothing below it, as it does for a `null` that is written out.
// To tell the two apart, the parser is asked again, with a word written after each such heading.

const FILLER = 'nestbox-not-given';

/** The indentation and dashes of a line, and a key that is followed by no more than an anchor and a comment. */
const HEADING =
  /^([ \t]*(?:- +)*)(?:"[^"]*"|'[^']*'|[^\s#'"-](?:[^#:]|:(?=\S)|(?<=\S)#)*|-[^\s#:]+):(?: +&\S+)?(?=\s*$|\s+#)/;

/** Deletes from `data`, which `parse` made of `text`, the keys that the text gives no value. */
export function dropEmptyHeadings(data: object, text: string, parse: (text: string) => unknown): void {
  const filled = withFillers(text);
  if (filled === text) return;
  const secondOpinion = attempt(() => parse(filled));
  dropFilled(data, secondOpinion);
}

function withFillers(text: string): string {
  const lines = text.split('\n');
  let next = '';
  for (let index = lines.length - 1; index >= 0; index--) {
    const line = lines[index]!;
    const [heading, indent] = HEADING.exec(line) ?? [];
    if (heading !== undefined && !isBelow(next, indent!.length)) lines[index] = `${heading} ${FILLER}`;
    if (!/^\s*(#|$)/.test(line)) next = line;
  }
  return lines.join('\n');
}

/** The items of a list may stand as far left as their heading. */
function isBelow(line: string, indent: number): boolean {
  const start = line.search(/\S/);
  return start > indent || (start === indent && /^-(\s|$)/.test(line.slice(start)));
}

function dropFilled(value: unknown, filled: unknown): void {
  if (!isObject(filled) || !hasKeys(value)) return;
  for (const [key, child] of Object.entries(value)) {
    const isFilled = child === null && ownValue(filled, key) === FILLER;
    if (isFilled && isRecord(value)) Reflect.deleteProperty(value, key);
    else dropFilled(child, ownValue(filled, key));
  }
}
