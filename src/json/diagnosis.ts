import { JsonError, type Position } from '../internal/errors.js';
import type { Key } from '../internal/objects.js';

export function positionAt(text: string, offset: number, firstLine: number): Required<Position> {
  let line = firstLine;
  let lineStart = 0;
  for (const lineBreak of text.slice(0, offset).matchAll(/\r\n?|\n/g)) {
    line++;
    lineStart = lineBreak.index + lineBreak[0].length;
  }
  return { line, column: offset - lineStart + 1 };
}

export function spellPosition({ line, column }: Position): string {
  return ` at line ${line}, column ${column}`;
}

export type Explanation = readonly [cause: string, advice: string];

export function jsonError([cause, advice]: Explanation, path: Key[], position: Position): JsonError {
  return new JsonError('parse', path, `${cause}${spellPosition(position)}; ${advice}`, position);
}

const MALFORMED_NUMBER: Explanation = ['a malformed number', 'write it as in -0.5 or 1e3'];

// The usual ways in which a file that people edit stops being JSON, by how the offending text starts.
const BAD_STARTS: [RegExp, Explanation][] = [
  [/^\/[/*]/, ['a comment', 'remove it, or pass comments: true']],
  [/^#/, ['a # comment', 'remove it']],
  [/^'/, ['a single quote', 'use double quotes']],
  [/^[\u2018-\u201f«»]/, ['a curly quote', 'use straight double quotes']],
  [/^(NaN|-?Infinity|undefined)\b/, ['a value that JSON does not have', 'use null or a string']],
  [/^[-+.]/, MALFORMED_NUMBER],
  [/^```/, ['a Markdown code fence', 'remove the fence lines']],
  [/^</, ['markup', 'check that the source sends JSON']],
  [/^[\s\u200b]/, ['an invisible character', 'replace it with an ordinary space']],
  [/^[\p{L}_$]/u, ['an unquoted word', 'put names and text in double quotes']],
];

export const ENDS_EARLY: Explanation = ['the text ends too early', 'it may be cut off'];

export const EXPLANATIONS = {
  character: ['an unexpected character', 'remove it'],
  control: ['a line break or control character in a string', 'close the string, or escape the character'],
  escape: ['an invalid escape', 'write a backslash as \\\\'],
  surrogate: ['half a surrogate pair', 'add the other half'],
  'unclosed string': ['a string that is not closed', 'add its closing quote'],
  'unclosed comment': ['a comment that is not closed', 'end it with */'],
  'wrong bracket': ['the wrong closing bracket', 'match it to the opening one'],
  'trailing comma': ['a trailing comma', 'remove it, or pass comments: true'],
  'repeated key': ['a key that its object has already', 'join the two, or remove one'],
  'expected a value': ['a missing value', 'add one'],
  'expected a name': ['a missing name', 'add one in double quotes'],
  'expected a colon': ['a missing colon', 'add one after the name'],
  'expected a comma': ['a missing comma', 'add one, or close the bracket'],
  'expected the end': ['more text after the value', 'remove it, or read one value a line with parseLines'],
} satisfies Record<string, Explanation>;

/** What can be wrong with a text. Each dialect turns these into its own errors. */
export type Fault = keyof typeof EXPLANATIONS | 'depth';

/** Says what is wrong without quoting the text, which may hold secrets. */
export function explain(fault: Exclude<Fault, 'depth'>, text: string, offset: number): Explanation {
  if (offset >= text.length) {
    return text.trim() === '' ? ['the text is empty', 'write {} for no data'] : ENDS_EARLY;
  }
  const rest = text.slice(offset, offset + 12);
  if (fault !== 'repeated key' && /\d/.test(text.charAt(offset - 1)) && /^[\d.eExX]/.test(rest)) {
    return MALFORMED_NUMBER;
  }
  const badStart = fault === 'character' ? BAD_STARTS.find(([start]) => start.test(rest)) : undefined;
  return badStart?.[1] ?? EXPLANATIONS[fault];
}
