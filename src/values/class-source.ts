import { constructorOf, type Method, sourceText } from '../core/objects.js';

// The language has no way to ask for private state, so a class's source is read for hints of it.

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

/** What the code of one class says about state outside its instances' properties. */
export interface Hint {
  /** `cache` is a WeakMap which each member that reads it also fills: either a cache, or state. */
  readonly strength: 'none' | 'cache' | 'state';
  /** The getters and other readers that pass `this` on, and so may show how a copy behaves. */
  readonly witnesses: Method[];
}

const namesIn = (code: string, pattern: RegExp): string[] =>
  Array.from(code.matchAll(pattern), (found) => found[1] ?? found[2]!);

export function hintOf(prototype: object): Hint {
  const Class = constructorOf(prototype);
  const whole = Class === undefined ? '' : codeOf(Class);
  const members: string[] = [];
  const witnesses: Method[] = [];
  for (const key of Reflect.ownKeys(prototype)) {
    const { value, get, set } = Object.getOwnPropertyDescriptor(prototype, key)!;
    for (const member of key === 'constructor' ? [] : [value, get, set]) {
      if (typeof member !== 'function') continue;
      const code = codeOf(member);
      const isReader = member === get || key === 'toJSON' || key === 'toString' || key === 'valueOf';
      if (isReader && /[(,]\s*this\s*[,)]/.test(code)) witnesses.push(member);
      members.push(code);
    }
  }
  const setup = members.reduce((rest, code) => rest.replace(code, ''), whole);
  const all = [setup, ...members].join(';');
  if (hasPrivateNames(all) || hasCompiledFields(setup, members, Class?.name)) {
    return { strength: 'state', witnesses };
  }

  const maps = namesIn(
    all,
    /(?<![\w$]|\bthis\.)(?!Reflect|lodash|nestbox|_\.)([\w$]+)\.(?:get\(this\)|set\(this,)/g,
  );
  const isCache = (map: string): boolean => {
    const readers = members.filter((code) => code.includes(`${map}.get(this)`));
    return readers.length > 0 && readers.every((code) => code.includes(`${map}.set(this,`));
  };
  return { strength: maps.length === 0 ? 'none' : maps.every(isCache) ? 'cache' : 'state', witnesses };
}

function hasPrivateNames(code: string): boolean {
  const statics = namesIn(code, /\bstatic\s+(?:(?:async|get|set)\s*)?\*?\s*(#[\w$]+)|\bstatic(#[\w$]+)/g);
  return namesIn(code, /(#[^\s!-#%-/:-@[-^`{-~]+)/g).some((name) => !statics.includes(name));
}

/**
 * A compiler keeps a field in a WeakMap of the module, and passes that with `this` to its helpers. Minified,
 * only the pattern is left: the constructor gives the map to one function, and the class to another as well.
 */
function hasCompiledFields(setup: string, members: string[], className?: string): boolean {
  // `hidden(this).field = value` is the same thing written by hand.
  if (/(?<![\w$.])[\w$]+\(this\)\.[\w$]+\s*=[^=]/.test(setup)) return true;
  const besideThis =
    /(?<!\.(?:call|apply|bind)|(?:Object|Reflect)\.\w+)\(\s*(?:this,\s*([a-z_$][\w$]*)|([a-z_$][\w$]*),\s*this)\s*[,)]/gi;
  const maps = [setup, ...members].flatMap((code) =>
    namesIn(code, besideThis).filter((name) => name !== className && !declares(code, name)),
  );
  return maps.some((map) => {
    const name = escaped(map);
    // In a subclass for ES5 the call of the base class stands in place of `this`, and a helper may be inlined.
    if (new RegExp(`\\),\\s*${name}\\s*[,)]`).test(setup)) return true;
    if (/\.(set|add)\(/.test(setup) && new RegExp(`[(,=]\\s*${name}\\s*[,)]`).test(setup)) return true;
    const passing = new RegExp(
      `([\\w$]+|[)}])\\(\\s*(?:[\\w$]+,\\s*)?${name}\\s*[,)]|(?<![\\w$.])${name}\\.(set|add)\\(`,
      'g',
    );
    return namesIn(setup, passing).length > 0 && new Set(namesIn(setup + members, passing)).size > 1;
  });
}

const escaped = (name: string): string => name.replaceAll('$', '\\$');

/** Whether `name` is a keyword, or a parameter or variable of this code. */
function declares(code: string, name: string): boolean {
  const word = `(?<![\\w$.])${escaped(name)}(?![\\w$])`;
  const declaration = new RegExp(`${word}(?:[^()]*\\)\\s*(?:\\{|=>)|\\s*=[^=])|(?:const|let|var)\\s+${word}`);
  return /^(this|true|false|null|undefined|arguments)$/.test(name) || declaration.test(code);
}
