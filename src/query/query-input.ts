import type { Branch } from '../data/flat/pair-tree.js';
import { indexOrEnd, type ParameterTree } from '../data/flat/parameter-tree.js';
import { InputError } from '../internal/errors.js';
import { hasKeys, isForm, isList, isRecord } from '../internal/kinds/records.js';
import { isObject, methodOf } from '../internal/objects.js';
import { oneOf, type OptionRule } from '../internal/options.js';

/** Puts the parameters of whatever a framework hands over into a tree. */
export function addInput(tree: ParameterTree, input: unknown, keepsEmpty: boolean): void {
  const addText = (query: string): void => addQueryText(tree, query, keepsEmpty);
  if (typeof input === 'string') return addText(URL_START.test(input) ? queryOfUrl(input) : input);
  // A plain object is data, also where it has the key `search` or `url`.
  if (isRecord(input)) return addFields(tree, tree.root, input);
  // Express has no body for a request that sent none.
  if (input === undefined) return;
  if (isList(input)) {
    const message = 'it must have named values, but it is an array';
    throw new InputError('read the query', [{ path: [], origin: 'query', message }]);
  }
  if (isForm(input)) {
    for (const [name, value] of input) tree.addPair(name, value);
    return;
  }
  const { search, url } = Object(input) as { search?: unknown; url?: unknown };
  if (typeof search === 'string') return addText(search);
  if (typeof url === 'string') return addText(queryOfUrl(url));
  const advice = isObject(input) && methodOf(input, 'then') ? '; await the promise first' : '';
  throw new TypeError(`parseQuery takes a query string, a URL, a request, a form or a plain object${advice}`);
}

function addFields(tree: ParameterTree, parent: Branch, fields: object): void {
  const depth = tree.path.length;
  for (const [name, value] of Object.entries(fields)) {
    const reach = (): Branch => tree.follow(parent, depth, name);
    if (value === undefined || (name === '' && depth === 0)) {
      tree.count();
    } else if (isRepeated(value)) {
      // Each value of `tags[]` is an item of its own.
      const hasSlots = name.includes('[]');
      for (const item of value) addSingle(tree, reach(), item).isList = !hasSlots;
    } else {
      addValue(tree, reach(), value);
    }
  }
}

/** A framework gives the values of a repeated name as a list. */
function isRepeated(value: unknown): value is unknown[] {
  if (!isList(value) || value.length === 0) return false;
  const isSent = (item: unknown): boolean => typeof item === 'string' || isFile(item);
  return value.findIndex((item) => !isSent(item)) < 0;
}

const isFile = (value: unknown): boolean => isObject(value) && methodOf(value, 'arrayBuffer') !== undefined;

function addValue(tree: ParameterTree, branch: Branch, value: unknown): void {
  if (!hasKeys(value)) addSingle(tree, branch, value);
  else if (Object.values(value).some((child) => child !== undefined)) addFields(tree, branch, value);
  else addSingle(tree, branch, Array.isArray(value) ? [] : {});
}

function addSingle(tree: ParameterTree, branch: Branch, value: unknown): Branch {
  tree.count();
  branch.add(value);
  return branch;
}

/** A path or a scheme, or else a relative path before a `?`. The name in `active?=1` is none. */
const URL_START = /^(\/|[a-z][a-z\d+.-]*:\/\/|[^=&?[\]]+\?(?![=&]|$))/i;

function queryOfUrl(url: string): string {
  const end = indexOrEnd(url, '#', 0);
  return url.slice(indexOrEnd(url, '?', 0), end);
}

function decode(text: string): string {
  const spaced = text.includes('+') ? text.replace(/\+/g, ' ') : text;
  if (!spaced.includes('%')) return spaced;
  try {
    return decodeURIComponent(spaced);
  } catch {
    // The platform's lenient reading: a stray percent sign stays, and bytes that are not UTF-8 become U+FFFD.
    return spaced.replace(/%[\da-f%]*/gi, (run) => new URLSearchParams(`a=${run}`).get('a')!);
  }
}

/** It stops at the first parameter too many, and never splits the rest. */
function addQueryText(tree: ParameterTree, query: string, keepsEmpty: boolean): void {
  const bareLists: (Branch | undefined)[] = [];
  // The next of each character is looked for only once it has been passed, so plain parameters cost no search.
  let equals = -1;
  let plus = -1;
  let percent = -1;
  for (let start = query[0] === '?' ? 1 : 0, end; start < query.length; start = end + 1) {
    end = indexOrEnd(query, '&', start);
    if (end === start) continue;
    if (equals < start) equals = indexOrEnd(query, '=', start);
    if (plus < start) plus = indexOrEnd(query, '+', start);
    if (percent < start) percent = indexOrEnd(query, '%', start);
    let sign = Math.min(equals, end);
    if (sign < end) equals = indexOrEnd(query, '=', sign + 1);
    if (equals < end) sign = signIn(query, start, sign, end);
    const firstEscape = Math.min(plus, percent);
    const name = firstEscape < sign ? decode(query.slice(start, sign)) : query.slice(start, sign);
    const value = query.slice(sign + 1, end);
    if (sign < end || !keepsEmpty) tree.addPair(name, firstEscape < end ? decode(value) : value);
    else if (name.endsWith('[]')) bareLists.push(addBareItem(tree, name.slice(0, -2)));
    else tree.addPair(name, null);
  }
  // `a[]` alone is an empty array. Beside other items it is `null`, like any name with no `=`.
  for (const list of bareLists) {
    if (list === undefined || list.childCount > 1 || list.values !== undefined) continue;
    list.dropChildren();
    list.add([]);
  }
}

/** Adds `null` at the end of the list with this name, and gives the list. */
function addBareItem(tree: ParameterTree, name: string): Branch | undefined {
  tree.count();
  const list = name === '' ? undefined : tree.follow(tree.root, 0, name);
  list?.child(list.nextIndex).add(null);
  return list;
}

/** The `=` that ends a name. It is the `first` one, unless that is inside a bracket, as in `price[>=]=10`. */
function signIn(query: string, start: number, first: number, end: number): number {
  const name = query.slice(start, first).replace(/%5B/gi, '[').replace(/%5D/gi, ']');
  const closing =
    name.lastIndexOf('[') > name.lastIndexOf(']') ? /(?<=\]|%5D)=/i.exec(query.slice(first, end)) : null;
  return first + (closing?.index ?? 0);
}

/** How a list of single values is written: `a[0]=x&a[1]=y`, `a=x&a=y` or `a=x,y`. */
export type ListStyle = 'indexes' | 'repeat' | 'comma';

export const LISTS_OPTION: OptionRule = /* @__PURE__ */ oneOf('indexes', 'repeat', 'comma');
