import { InputError } from '../core/errors.js';
import { isObject, methodOf } from '../core/objects.js';
import type { Branch } from '../flat/pair-tree.js';
import type { ParameterTree } from '../flat/parameter-tree.js';
import { isForm, isList, isRecord } from '../values/records.js';
import { addQueryText, queryOfText, queryOfUrl } from './query-text.js';

/** Puts the parameters of whatever a framework hands over into a tree. */
export function addInput(tree: ParameterTree, input: unknown): void {
  if (typeof input === 'string') return addQueryText(tree, queryOfText(input));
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
  if (typeof search === 'string') return addQueryText(tree, search);
  if (typeof url === 'string') return addQueryText(tree, queryOfUrl(url));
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
  if (!isRecord(value) && !isList(value)) addSingle(tree, branch, value);
  else if (Object.values(value).some((child) => child !== undefined)) addFields(tree, branch, value);
  else addSingle(tree, branch, Array.isArray(value) ? [] : {});
}

function addSingle(tree: ParameterTree, branch: Branch, value: unknown): Branch {
  tree.count();
  branch.add(value);
  return branch;
}
