import { type Method, sourceText } from '../core/objects.js';

/** Comments, strings and regular expressions, the last known by what stands before them. */
const NO_CODE =
  /\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'|(?<=[(,=:[!&|?;{>]\s*|return\s*)\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\/|[`{}]/g;
const TEMPLATE_TEXT = /(?:[^`\\$]|\\[^]|\$(?!\{))*(`|\$\{)/y;

/** A function's source without its comments and literals, in which any text may stand. */
export function codeOf(method: Method): string {
  const text = sourceText(method);
  const openBraces: ('block' | 'template')[] = [];
  let [code, at] = ['', 0];
  for (let found; (NO_CODE.lastIndex = at), (found = NO_CODE.exec(text));) {
    const [token] = found;
    code += text.slice(at, found.index) + (token === '{' || token === '}' ? token : '0');
    at = NO_CODE.lastIndex;
    if (token === '{') openBraces.push('block');
    if (token === '`' || (token === '}' && openBraces.pop() === 'template')) {
      TEMPLATE_TEXT.lastIndex = at;
      if (TEMPLATE_TEXT.exec(text)?.[1] === '${') openBraces.push('template');
      at = TEMPLATE_TEXT.lastIndex || at;
      code += ';';
    }
  }
  return code + text.slice(at);
}
