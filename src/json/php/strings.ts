import { unicodeEscape } from '../../internal/path-format.js';
import * as Flag from './flags.js';

// With the u flag, a whole pair is one character and does not match.
export const LONE_SURROGATE = /[\ud800-\udfff]/u;

// oxlint-disable-next-line no-control-regex
const MAY_NEED_ESCAPE = /["\\/<>&'\0-\x1f\x80-\uffff]/g;
const HEX_FLAGS: Record<string, number | undefined> = {
  '<': Flag.JSON_HEX_TAG,
  '>': Flag.JSON_HEX_TAG,
  '&': Flag.JSON_HEX_AMP,
  "'": Flag.JSON_HEX_APOS,
  '"': Flag.JSON_HEX_QUOT,
};

/** A string as PHP writes it, or `undefined` if it is invalid and the flags do not say what to do. */
export function quote(text: string, flags: number): string | undefined {
  if (text.search(MAY_NEED_ESCAPE) < 0) return `"${text}"`;
  let valid = text;
  if (LONE_SURROGATE.test(text)) {
    if (!(flags & (Flag.JSON_INVALID_UTF8_IGNORE | Flag.JSON_INVALID_UTF8_SUBSTITUTE))) return undefined;
    valid = text.split(LONE_SURROGATE).join(flags & Flag.JSON_INVALID_UTF8_IGNORE ? '' : '\ufffd');
  }
  return `"${valid.replace(MAY_NEED_ESCAPE, (character) => escape(character, flags))}"`;
}

function escape(character: string, flags: number): string {
  if (flags & (HEX_FLAGS[character] ?? 0)) {
    return `\\u00${character.charCodeAt(0).toString(16).toUpperCase()}`;
  }
  if (character === '/') return flags & Flag.JSON_UNESCAPED_SLASHES ? '/' : '\\/';
  if (character < '\x80') return JSON.stringify(character).slice(1, -1);
  const endsLine =
    (character === '\u2028' || character === '\u2029') && !(flags & Flag.JSON_UNESCAPED_LINE_TERMINATORS);
  return flags & Flag.JSON_UNESCAPED_UNICODE && !endsLine ? character : unicodeEscape(character);
}
