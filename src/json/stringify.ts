import { type Omission, OMIT_OPTION, omitTest } from '../data/copies/omit.js';
import type { Kind } from '../internal/kinds/class-facts.js';
import { gettersOf } from '../internal/kinds/class-members.js';
import { isClassInstance } from '../internal/kinds/kinds.js';
import type { Limits } from '../internal/limits.js';
import { type Dictionary, isEnumerable, isObject, type Key } from '../internal/objects.js';
import { ANY_VALUE, checkedOptions, FLAG, LIMIT, type OptionRules, rule } from '../internal/options.js';
import { unicodeEscape } from '../internal/path-format.js';
import { handlerOf, unwrap } from '../internal/proxies/unwrap.js';
import type { Member } from './forms.js';
import { writeJson } from './write-json.js';
import type { WriterHooks } from './writer.js';

/**
 * Writes JSON, with the same bytes as `JSON.stringify` for JSON data. It also writes a Map as an object, a Set as an
 * array, a bigint as digits, a RegExp as its text, and an Error without its stack.
 *
 * @throws JsonError for NaN, Infinity, an invalid Date, or Map keys that cannot become distinct strings.
 * @throws JsonError for a value whose content would come out as `{}`, such as a promise.
 * @throws CycleError if the data contains itself, unless you pass `circular`.
 * @throws LimitError if the data is too deep or too large.
 * @example
 * stringify({ id: 2n ** 64n, tags: new Set(['a']) }); // => '{"id":18446744073709551616,"tags":["a"]}'
 */
export function stringify(value: undefined | symbol | Function, options?: StringifyOptions): undefined;
export function stringify(value: unknown, options?: StringifyOptions): string;
export function stringify(value: unknown, options?: StringifyOptions): string | undefined {
  if (options !== undefined && (!isObject(options) || Array.isArray(options))) {
    throw new TypeError('stringify takes options, as in stringify(value, { space: 2, replacer })');
  }
  return writeWithOptions(value, checkedOptions('stringify', options, STRINGIFY_OPTIONS));
}

export function writeWithOptions(
  value: unknown,
  options: StringifyOptions,
  operation = 'stringify',
): string | undefined {
  const text = writeJson(operation, value, options, hooksFor(options));
  return options.html ? text?.replace(/[<>&\u2028\u2029]/g, unicodeEscape) : text;
}

/**
 * Options of `stringify`.
 *
 * @example
 * const options: StringifyOptions = { sortKeys: true, omit: ['secret'] };
 * stringify({ b: 1, secret: 2, a: 3 }, options); // => '{"a":3,"b":1}'
 */
export interface StringifyOptions extends Limits {
  /** The indentation, as for `JSON.stringify`. */
  space?: number | string;
  /** `true` sorts the names by code unit. You can also pass a function that compares two names. */
  sortKeys?: boolean | ((first: string, second: string) => number);
  /** As for `JSON.stringify`: a function of each name and value, or the names to write. */
  replacer?: ((this: unknown, key: string, value: unknown) => unknown) | readonly (string | number)[] | null;
  /** What to leave out, as for `toArray`. */
  omit?: Omission;
  /** Also writes a class's accessors, and its `getX()` methods that take no argument. */
  getters?: boolean;
  /**
   * What to do with a reference to an ancestor. `'omit'` leaves it out. A function `(value, path, ancestorPath)`
   * returns what to write for it.
   */
  circular?: 'omit' | ((value: object, path: Key[], ancestorPath: Key[]) => unknown);
  /** Escapes `<`, `>`, `&`, U+2028 and U+2029, so that the text is safe inside a script element. */
  html?: boolean;
}

const isFunction = (value: unknown): boolean => typeof value === 'function';

export const STRINGIFY_OPTIONS: OptionRules<StringifyOptions> = {
  space: ANY_VALUE,
  sortKeys: /* @__PURE__ */ rule(
    'be true, false or a function',
    (sort) => FLAG.accepts(sort) || isFunction(sort),
  ),
  replacer: /* @__PURE__ */ rule(
    'be a function or an array of names',
    (replacer) => isFunction(replacer) || Array.isArray(replacer ?? []),
  ),
  omit: OMIT_OPTION,
  getters: FLAG,
  circular: /* @__PURE__ */ rule("be 'omit' or a function", (way) => way === 'omit' || isFunction(way)),
  html: FLAG,
  maxDepth: LIMIT,
  maxNodes: LIMIT,
};

/** Turns the options of `stringify` into hooks for the writer. */
function hooksFor({ omit, replacer, circular, getters, sortKeys }: StringifyOptions): WriterHooks {
  const names = Array.isArray(replacer) ? namesIn(replacer) : undefined;
  const compare = sortKeys === true ? (first: string, second: string) => (first < second ? -1 : 1) : sortKeys;

  function select(all: Member[], value: object, kind: Kind): Member[] {
    const members = names === undefined ? all : listedMembers(names, all, value, kind);
    return compare ? members.toSorted(([first], [second]) => compare(first, second)) : members;
  }

  return {
    omits: omitTest(omit),
    replace: typeof replacer === 'function' ? replacer : undefined,
    onCycle: circular === 'omit' ? () => undefined : circular,
    moreMembers: getters ? getterMembers : undefined,
    select: names || compare ? select : undefined,
  };
}

function namesIn(list: readonly unknown[]): string[] {
  const isName = (item: unknown): boolean =>
    /^\[object (String|Number)\]$/.test(Object.prototype.toString.call(item));
  return [...new Set(list.filter(isName).map(String))];
}

/** As with `JSON.stringify`, a listed name is read even if it is hidden or inherited. */
function listedMembers(names: string[], members: Member[], value: object, kind: Kind): Member[] {
  const byName = new Map(members);
  return names
    .filter((name) => byName.has(name) || (kind !== 'map' && name in (unwrap(value) as object)))
    .map((name) => [name, byName.get(name) ?? (() => (value as Dictionary)[name])]);
}

/** A getter runs on the real object, so that private fields work. A view then protects the result. */
function getterMembers(value: object, source: object, kind: Kind): Member[] {
  if (!isClassInstance(source, kind)) return [];
  const view = handlerOf(value) as { child?(value: unknown, key: Key): unknown } | undefined;
  return [...gettersOf(source)]
    .filter(([name]) => !isEnumerable(source, name))
    .map(([name, read]) => [name, () => (view?.child ? view.child(read(), name) : read())]);
}
