import { sourceText } from '../core/classes.js';
import { matchFrom } from '../core/match-from.js';
import type { Method } from '../core/objects.js';

/** Comments, strings and regular expressions, the last known by what stands before them. */
const NO_CODE =
  /\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'|(?<=[(,=:[!&|?;{>]\s*|return\s*)\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\/|[`{}]/g;
const TEMPLATE_TEXT = /(?:[^`\\$]|\\[^]|\$(?!\{))*(`|\$\{)/y;

/** A function's source without its comments and literals, in which any text may stand. */
export function codeOf(method: Method): string {
  const text = sourceText(method);
  const openBraces: ('block' | 'template')[] = [];
  let code = '';
  let at = 0;
  for (;;) {
    const found = matchFrom(NO_CODE, text, at);
    if (found === null) return code + text.slice(at);
    const [token] = found;
    const isBrace = token === '{' || token === '}';
    code += text.slice(at, found.index) + (isBrace ? token : '0');
    at = found.index + token.length;

    if (token === '{') openBraces.push('block');
    const closed = token === '}' ? openBraces.pop() : undefined;
    if (token === '`' || closed === 'template') {
      const [literal = '', end] = matchFrom(TEMPLATE_TEXT, text, at) ?? [];
      if (end === '${') openBraces.push('template');
      at += literal.length;
      code += ';';
    }
  }
}
