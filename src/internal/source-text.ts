import { matchFrom } from './match-from.js';
import type { Method } from './objects.js';

// The only place that reads the source of a function. What a comment or a string says must never count.

const sourceOf = (method: Method): string => Function.prototype.toString.call(method);

export function isNative(method: Method | undefined): boolean {
  return method !== undefined && /^\s*function[^{]*\{\s*\[native code\]\s*\}\s*$/.test(sourceOf(method));
}

/** Comments, strings, and the characters whose meaning depends on what came before. */
const NEXT_TOKEN = /\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'|[`{}/]/g;
const TEMPLATE_TEXT = /(?:[^`\\$]|\\[^]|\$(?!\{))*(`|\$\{)/y;
const REGEXP = /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\//y;
/** After any other code, a slash divides. */
const BEFORE_REGEXP = /([(,=:[!&|?;{<>*%^~]|(?<![+-])[+-]|(?<![\w$.])(return|case|typeof|else|yield|await))$/;

/** A function's code, with `0` for each literal, no comments, and a space only between two words. */
export function codeOf(method: Method): string {
  const text = sourceOf(method);
  const openBraces: ('block' | 'template')[] = [];
  let code = '';
  let latest = '';
  let at = 0;
  for (let found = matchFrom(NEXT_TOKEN, text, at); found; found = matchFrom(NEXT_TOKEN, text, at)) {
    const before = text.slice(at, found.index);
    latest = before.trim().slice(-8) || latest;
    const mayBeRegExp = found[0] === '/' && BEFORE_REGEXP.test(latest);
    const [token] = (mayBeRegExp && matchFrom(REGEXP, text, found.index)) || found;
    at = found.index + token.length;
    if (/^\/[/*]/.test(token)) {
      code += `${before} `;
      continue;
    }
    latest = /^[{}/]$/.test(token) ? token : '0';
    code += before + latest;

    if (token === '{') openBraces.push('block');
    const closed = token === '}' ? openBraces.pop() : undefined;
    if (token === '`' || closed === 'template') {
      const [literal = '', end] = matchFrom(TEMPLATE_TEXT, text, at) ?? [];
      if (end === '${') openBraces.push('template');
      at += literal.length;
      code += ';';
      latest = end === '${' ? '{' : '0';
    }
  }
  return (code + text.slice(at)).replace(/\s+/g, ' ').replace(/(?<![\w$]) | (?![\w$])/g, '');
}
