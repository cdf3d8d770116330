import { constructorOf } from '../core/classes.js';
import type { Method } from '../core/objects.js';
import { codeOf } from '../core/source-text.js';

// The language has no way to ask for private state, so a class's source is read for hints of it.
// The patterns are for what `codeOf` gives, which has a space only between two words.

/** `map.get(this)` and `map.set(this, …)`, but not the functions that take any object first. */
const KEYED_BY_THIS =
  /(?<![\w$]|\bthis\.)(?!Reflect|lodash|nestbox|_\.)([\w$]+)\.(?:get\(this\)|set\(this,)/g;

/** The `name` of `helper(this, name)` and `helper(name, this)`. */
const BESIDE_THIS =
  /(?<!freezeFields\)?|\.(?:call|apply|bind)|(?:Object|Reflect)\.\w+)\((?:this,([a-z_$][\w$]*)|([a-z_$][\w$]*),this)[,)]/gi;

const PRIVATE_NAME = /(#[\p{ID_Continue}$\\]+)/gu;
const STATIC_PRIVATE_NAME = /\bstatic(?: (?:async|get|set))?\*?(#[\p{ID_Continue}$\\]+)/gu;

/** What the code of one class says about state outside its instances' properties. */
export interface Hint {
  /** `cache` is a WeakMap which each member that reads it also fills: either a cache, or state. */
  readonly strength: 'none' | 'cache' | 'state';
  /** The getters and other readers that pass `this` on, and so may show how a copy behaves. */
  readonly readers: Method[];
}

const namesIn = (code: string, pattern: RegExp): string[] =>
  Array.from(code.matchAll(pattern), (found) => found[1] ?? found[2]!);

export function hintOf(prototype: object): Hint {
  const Class = constructorOf(prototype);
  const whole = Class === undefined ? '' : codeOf(Class);
  const members: string[] = [];
  const readers: Method[] = [];
  for (const key of Reflect.ownKeys(prototype)) {
    const { value, get, set } = Object.getOwnPropertyDescriptor(prototype, key)!;
    for (const member of key === 'constructor' ? [] : [value, get, set]) {
      if (typeof member !== 'function') continue;
      const code = codeOf(member);
      const isReader = member === get || key === 'toJSON' || key === 'toString' || key === 'valueOf';
      if (isReader && /[(,]this[,)]/.test(code)) readers.push(member);
      members.push(code);
    }
  }
  // What is left of the class is its constructor and its fields.
  const setup = members.reduce((rest, code) => rest.replace(code, ''), whole);
  const all = [setup, ...members].join(';');
  const hasFields = hasPrivateNames(all) || hasCompiledFields(setup, members, Class?.name);
  if (hasFields) return { strength: 'state', readers };

  const maps = namesIn(all, KEYED_BY_THIS);
  const isCache = (map: string): boolean => {
    const candidates = members.filter((code) => code.includes(`${map}.get(this)`));
    return candidates.length > 0 && candidates.every((code) => code.includes(`${map}.set(this,`));
  };
  if (maps.length === 0) return { strength: 'none', readers };
  return { strength: maps.every(isCache) ? 'cache' : 'state', readers };
}

function hasPrivateNames(code: string): boolean {
  const statics = namesIn(code, STATIC_PRIVATE_NAME);
  return namesIn(code, PRIVATE_NAME).some((name) => !statics.includes(name));
}

/**
 * A compiler keeps a field in a WeakMap of the module, and passes that with `this` to its helpers. Minified,
 * only the pattern is left: the constructor gives the map to one function, and the class to another as well.
 */
function hasCompiledFields(setup: string, members: string[], className?: string): boolean {
  // `hidden(this).field = value` is the same thing written by hand.
  if (/(?<![\w$.])[\w$]+\(this\)\.[\w$]+=[^=]/.test(setup)) return true;
  const maps = [setup, ...members].flatMap((code) =>
    namesIn(code, BESIDE_THIS).filter((name) => name !== className && !declares(code, name)),
  );
  return maps.some((map) => {
    const name = escaped(map);
    // In a subclass for ES5 the call of the base class stands in place of `this`, and a helper may be inlined.
    if (new RegExp(`\\),${name}[,)]`).test(setup)) return true;
    if (/\.(set|add)\(/.test(setup) && new RegExp(`[(,=]${name}[,)]`).test(setup)) return true;
    const asArgument = `([\\w$]+|[)}])\\((?:[\\w$]+,)?${name}[,)]`;
    const passing = new RegExp(`${asArgument}|(?<![\\w$.])${name}\\.(set|add)\\(`, 'g');
    return namesIn(setup, passing).length > 0 && new Set(namesIn(setup + members, passing)).size > 1;
  });
}

const escaped = (name: string): string => name.replaceAll('$', '\\$');

/** Whether `name` is a keyword, or a parameter or variable of this code. */
function declares(code: string, name: string): boolean {
  const word = `(?<![\\w$.])${escaped(name)}(?![\\w$])`;
  const declaration = new RegExp(`${word}(?:[^()]*\\)(?:\\{|=>)|=[^=])|(?:const|let|var) ${word}`);
  return /^(this|true|false|null|undefined|arguments)$/.test(name) || declaration.test(code);
}
