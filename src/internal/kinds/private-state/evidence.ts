import type { Method } from '../../objects.js';
import { type ClassCode, classCodeOf } from './class-code.js';
import type { CallSite, Code } from './code.js';

// JavaScript has no way to ask for private state, so nestbox reads the source of a class. This file has all that counts
// as evidence there, by grade:
//
//   certain    The class has private state.
//   doubtful   It has private state, unless it has `static fromFields`, which says that the fields are all there is.
//   cache      The same, but it also has none if a copy's getters give the same answers.
//   methods    It has no state. But only its constructor can make an object on which its methods work.
//
// Anything else is no evidence. That includes a call with ordinary names, such as `validate(this, rules)`, and a map that
// is a parameter or a local variable.

type Grade = 'certain' | 'doubtful' | 'cache' | 'methods';

export interface Evidence {
  readonly grade: Grade;
  /** What an error says that nestbox saw. */
  readonly name: string;
}

/** What the source of a class and of its base classes says. It is read once. */
export interface Findings {
  readonly evidence: Evidence | undefined;
  /** The getters and other readers that pass `this` on, and so may show how a copy behaves. */
  readonly readers: Method[];
}

interface Pattern extends Evidence {
  isIn(code: ClassCode): boolean;
}

/** The strongest comes first. */
const PATTERNS: Pattern[] = [
  {
    // class Id { #n = 1; }
    name: 'a #field',
    grade: 'certain',
    isIn: ({ text }) => privateNamesIn(text).some((name) => !declaresMethod(text, name)),
  },
  {
    // constructor() { __privateAdd(this, _n, 1); }
    name: "a compiler's helper for a #field",
    grade: 'certain',
    isIn: ({ setup, text }) =>
      setup.calls.some(
        ({ callee, args: [, map = ''] }) => ADDS_FIELD.test(callee) && !isForMethods(map, text),
      ),
  },
  {
    // constructor(n) { states.set(this, n); }
    name: 'a WeakMap that the constructor fills with this',
    grade: 'certain',
    // A constructor may also fill a cache early, as that of bson's ObjectId does. The trial of `toJSON` tells.
    isIn: (code) =>
      mapsCalled(code.setup, 'set').some(
        ({ map, isDirect }) => isDirect && !(code.canBeTried && isCache(map, code)),
      ),
  },
  {
    // constructor(n) { hidden(this).n = n; }
    name: 'a constructor that stores values in what a function gives for this',
    grade: 'certain',
    isIn: ({ setup }) => /(?<![\w$.])[\w$]+\(this\)\.[\w$]+=[^=]/.test(setup.text),
  },
  {
    // constructor() { e(this, t, 1); } read() { return r(this, t); }
    name: "calls that look like a compiler's minified helpers for a #field",
    grade: 'doubtful',
    isIn: hasMinifiedHelpers,
  },
  {
    // constructor() { var s, o; s = this, (o = t).has(s) ? fail() : o.set(s, 1); }
    name: "code that looks like a compiler's helper for a #field, written inline",
    grade: 'doubtful',
    isIn: ({ setup }) =>
      [...mapsCalled(setup, 'set'), ...mapsCalled(setup, 'add')].some(({ isDirect }) => !isDirect),
  },
  {
    // read() { return states.get(this); }
    name: 'a map from outside that a method uses with this as its key',
    grade: 'doubtful',
    isIn: (code) => mapsKeyedByThis(code).some((map) => !isCache(map, code)),
  },
  {
    // get total() { if (!totals.has(this)) totals.set(this, sum(this.lines)); return totals.get(this); }
    name: 'a map from outside that a method fills and reads with this as its key',
    grade: 'cache',
    isIn: (code) => mapsKeyedByThis(code).length > 0,
  },
  {
    // class Id { #check() {} }
    name: 'a #method',
    grade: 'methods',
    isIn: ({ text }) => privateNamesIn(text).length > 0,
  },
  {
    // constructor() { __privateMethod(this, _Id_instances, check_fn).call(this); }
    name: "a compiler's helper for a #method",
    grade: 'methods',
    isIn: ({ setup, methods }) => [setup, ...methods].some(callsMethodHelper),
  },
];

/** The strongest evidence in any of these classes. */
export function evidenceIn(prototypes: object[]): Evidence | undefined {
  const codes = prototypes.map(classCodeOf);
  return PATTERNS.find(({ isIn }) => codes.some(isIn));
}

/** Whether this function would find nothing in a map if its `this` were a view. A cache is just filled again. */
export const looksUpThis = (code: string): boolean =>
  /(?<![\w$.])[\w$]+\.get\(this\)/.test(code) && !code.includes('.set(this');

/** Whether this function fails on a copy that no constructor made, though the class may have no state. */
export const callsPrivateMethod = (code: string): boolean =>
  /#|\)\.call\(this\b|_(instances|brand)\b/.test(code);

const PRIVATE_NAME = /#[\p{ID_Continue}$\\]+/gu;
const STATIC_PRIVATE_NAME = /(?<=\bstatic(?: (?:async|get|set))?\*?)#[\p{ID_Continue}$\\]+/gu;

function privateNamesIn(text: string): string[] {
  const statics: string[] = text.match(STATIC_PRIVATE_NAME) ?? [];
  return (text.match(PRIVATE_NAME) ?? []).filter((name) => !statics.includes(name));
}

/** A use has a dot before the name, and a declaration has none. A private getter is declared like a method. */
const declaresMethod = (text: string, name: string): boolean =>
  text
    .split(`${name}(`)
    .slice(0, -1)
    .some((before) => !before.endsWith('.'));

/** The helpers of esbuild, Babel and SWC. tsc writes `_Id_n.set(this, 1)` instead. */
const ADDS_FIELD = /privateAdd|private_?field_?init/i;
const METHOD_HELPER = /private_?method/i;
const TSC_HELPER = /classPrivateField[GS]et/;

/** esbuild adds an instance to one WeakSet for all the #methods of its class, with the helper that it has for a field. */
const isForMethods = (map: string, text: string): boolean =>
  /_instances\d*$/.test(map) || text.includes(`privateMethod(this,${map},`);

function callsMethodHelper(code: Code): boolean {
  // tsc has one helper for both, and gives it the method as one more argument.
  const isForMethod = ({ callee, args }: CallSite): boolean =>
    METHOD_HELPER.test(callee) || ADDS_FIELD.test(callee) || (TSC_HELPER.test(callee) && args.length > 3);
  return code.calls.some((call) => isForMethod(call) && code.isSelf(call.args[0]));
}

/** `isDirect` is false for a map that was first copied into a local variable. */
type MapUse = { map: string; isDirect: boolean };

const ARGUMENT_COUNTS = { get: 1, add: 1, set: 2 };

/**
 * The maps from outside on which `code` calls a method with the instance as the key. The number of arguments tells a map
 * from lodash's `_.set(this, 'a.b', 1)`.
 */
function mapsCalled(code: Code, method: keyof typeof ARGUMENT_COUNTS): MapUse[] {
  return code.calls.flatMap(({ callee, args, at }): MapUse[] => {
    if (!callee.endsWith(`.${method}`) || args.length !== ARGUMENT_COUNTS[method] || !code.isSelf(args[0])) {
      return [];
    }
    const map = callee.slice(0, -method.length - 1).replace(/\?$/, '');
    if (map.startsWith('this.constructor.') || code.isFromOutside(map.split('.')[0], at)) {
      return [{ map, isDirect: true }];
    }
    const copied = code.outsideNameOf(map, at);
    return copied === undefined ? [] : [{ map: copied, isDirect: false }];
  });
}

const mapsIn = (code: Code, method: 'get' | 'set'): string[] =>
  mapsCalled(code, method).map(({ map }) => map);

const mapsKeyedByThis = ({ setup, methods }: ClassCode): string[] =>
  [setup, ...methods].flatMap((code) => [...mapsIn(code, 'get'), ...mapsIn(code, 'set')]);

/** Each method that reads a cache also fills it. */
function isCache(map: string, { methods }: ClassCode): boolean {
  const reading = methods.filter((code) => mapsIn(code, 'get').includes(map));
  return reading.length > 0 && reading.every((code) => mapsIn(code, 'set').includes(map));
}

/** A minifier uses one or two characters, or three in a very large bundle. `log` and `KEY` are words all the same. */
const isMinified = (name: string): boolean =>
  name.length < 3 || (name.length === 3 && !/^([a-z]+|[A-Z]+)$/.test(name));

/** It may be written inline, or be the only export of a module, as in `(0,t._)(…)` and `t.default(…)`. */
function mayBeHelper(callee: string): boolean {
  const name = /([\w$]*)\)?$/.exec(callee)![1]!;
  return (
    /[{>]/.test(callee) ||
    ((isMinified(name) || name === 'default') && !/^(this|Object|Reflect)\./.test(callee))
  );
}

/** The constructor hands a map to one helper together with the instance, and the class uses that map in another way too. */
function hasMinifiedHelpers({ setup, methods, statics }: ClassCode): boolean {
  const handedOver = setup.calls.flatMap(({ callee, args, at }) => {
    const map = mayBeHelper(callee) && setup.isSelf(args[0]) ? setup.outsideNameOf(args[1], at) : undefined;
    return map === undefined || map === setup.className ? [] : [{ map, callee }];
  });
  const added = mapsCalled(setup, 'add').map(({ map }) => ({ map, callee: '' }));
  const isUsedOtherwise = ({ map, callee }: { map: string; callee: string }, code: Code): boolean =>
    code.calls.some((call) => {
      const [receiver] = /^.*(?=\.(get|set|has)$)/.exec(call.callee) ?? [];
      const candidates =
        receiver === undefined && mayBeHelper(call.callee) ? call.args.slice(0, 2) : [receiver];
      const isOtherCall = call.callee !== callee && (callee !== '' || receiver === undefined);
      return isOtherCall && candidates.some((each) => code.outsideNameOf(each, call.at) === map);
    });
  return [...handedOver, ...added].some(
    (use) =>
      (isMinified(use.map) || use.map[0] === '_') &&
      [setup, ...methods, ...statics].some((code) => isUsedOtherwise(use, code)),
  );
}
