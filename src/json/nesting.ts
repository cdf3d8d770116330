import { endOfQuoted } from '../paths/path-parser.js';
import { endOfBlanks } from './scanner.js';

/**
 * How many brackets are open at the end of a text, without building its data. It stops as soon as that is
 * more than `limit`. Comments are passed over, whether they are allowed or not.
 */
export function openBrackets(text: string, limit = Infinity): number {
  let depth = 0;
  for (let at = 0; at < text.length && depth <= limit; at++) {
    const code = text.charCodeAt(at);
    if (code === 0x22) at = endOfQuoted(text, at);
    else if (code === 0x5b || code === 0x7b) depth++;
    else if (code === 0x5d || code === 0x7d) depth--;
    else if (code === 0x2f) at = Math.max(at, endOfBlanks(text, at, true) - 1);
  }
  return depth;
}
