import { attempt } from '../core/calls.js';
import { isObject, ownValue, put } from '../core/objects.js';
import { Choice } from '../input/choice.js';
import type { Shape } from '../shape/shape.js';
import { hasKeys, isRecord } from '../values/records.js';
import { keysOf } from './secrets/branches.js';

// A YAML parser gives `null` for a heading with nothing below it, as it does for a `null` that is written out.
// To tell the two apart, the parser is asked again, with a word written after each such heading.

const FILLER = 'nestbox-not-given';

/** The indentation and dashes of a line, and a key that is followed by no more than an anchor and a comment. */
const HEADING =
  /^([ \t]*(?:- +)*)(?:"[^"]*"|'[^']*'|[^\s#'"-](?:[^#:]|:(?=\S)|(?<=\S)#)*|-[^\s#:]+):(?: +&\S+)?(?=\s*$|\s+#)/;

/** The result of parsing `text` with `FILLER` in each key that has no value. Nothing if there is no such key. */
export function withEmptyKeysFilled(text: string, parse: (text: string) => unknown): unknown {
  const filled = withFillers(text);
  return filled === text ? undefined : attempt(() => parse(filled));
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

/** Deletes the empty keys that count as not given. The others are data, as the volumes of a Compose file are. */
export function settleEmptyKeys(value: unknown, filled: unknown, shape: Shape, isStrict: boolean): void {
  if (!isObject(filled) || !hasKeys(value)) return;
  for (const key of keysOf(value)) {
    const below = shape.child(key);
    if (value[key] !== null || ownValue(filled, key) !== FILLER || !isRecord(value)) {
      settleEmptyKeys(value[key], ownValue(filled, key), below, isStrict);
      continue;
    }
    const { schema } = below;
    const isClosed = shape.wants('object') && !shape.isOpen && (isStrict || shape.schema?.isDescribed);
    const rejectsNull = schema?.isDescribed && !schema.takesAnything && !schema.literals.includes(null);
    if (shape.names(key as string) || isClosed || rejectsNull) Reflect.deleteProperty(value, key);
    else if (schema !== undefined) put(value, key, new Choice([null, undefined]));
  }
}
