import { PathError } from '../core/errors.js';
import { maxDepthOf, maxNodesOf, tooLarge } from '../core/limits.js';
import { type Dictionary, isObject, isReference, type Key, put } from '../core/objects.js';
import { separatorOption } from '../core/options.js';
import { APPEND } from '../core/path-format.js';
import { Walk } from '../core/walk.js';
import { parsePath } from '../paths/path-parser.js';
import { isList, isRecord, leafOf } from '../values/records.js';
import { Branch } from './branch.js';
import type { FlatOptions } from './flatten.js';
import { isForm } from './query-tree.js';

type Pair = [name: string, value: unknown];

/**
 * Nested data from flat keys: an object, or any iterable of pairs. A branch is an array when its keys are
 * exactly `[0]` to `[n-1]`, or `[]`. A repeated key gives an array of its values.
 *
 * @example
 * unflatten(new URLSearchParams('price[min]=10&tags[]=a')); // => { price: { min: '10' }, tags: ['a'] }
 * unflatten({ DB__HOST: 'a' }, { separator: '__' }); // => { DB: { HOST: 'a' } }
 */
export function unflatten<Result = Record<string, unknown>>(
  pairs: object,
  options: FlatOptions = {},
): Result {
  const separator = separatorOption(options.separator, '.');
  const maxDepth = maxDepthOf(options);
  const keysOf = (name: string): Key[] => parsePath(name, separator, maxDepth);
  const root = new Branch();
  for (const pair of listWithin(maxNodesOf(options), pairsOf(pairs), keysOf)) {
    let branch = root;
    // A name is a string, whether it is written as `.0` or `[0]`. Only `[]` has a number for its slot.
    for (const key of keysOf(pair[0])) {
      branch = key === APPEND ? branch.child(branch.nextIndex) : branch.child(key, `${key as string}`);
    }
    branch.add(pair[1]);
  }
  // The empty name is how `flatten` writes a root that is no object. In a form, or as text beside other names, it is a slip.
  const isText = root.values?.every((value) => typeof value === 'string');
  if (isForm(pairs) || (root.size > 0 && isText)) root.values = undefined;
  if (root.size === 0 && root.values === undefined) return {} as Result;
  const walk = new Walk('unflatten', options);
  return walk.run(() => build(root, '', walk)) as Result;
}

/** Lists the pairs, and refuses those that would make too many nodes before any is made. */
function listWithin(maxNodes: number, pairs: Iterable<Pair>, keysOf: (name: string) => Key[]): Pair[] {
  const list: Pair[] = [];
  // A node takes a character at least, so most input needs no count.
  let [characters, counted] = [0, 0];
  function check(): void {
    counted = characters;
    if (countNodes(list, keysOf, maxNodes) > maxNodes) throw tooLarge('unflatten', [], maxNodes);
  }
  for (const pair of pairs) {
    list.push(pair);
    characters += pair[0].length;
    if (characters > Math.max(maxNodes, 4 * counted)) check();
  }
  if (counted > 0 && characters > counted) check();
  return list;
}

/** All that follows a `[]` is new. Of the rest, sorted, each path adds what it does not share with the one before. */
function countNodes(pairs: Pair[], keysOf: (name: string) => Key[], limit: number): number {
  const STEP = '\0';
  const parents: string[] = [];
  let nodes = 1;
  for (const [name] of pairs) {
    const keys = keysOf(name).slice(0, -1);
    const named = keys.includes(APPEND) ? keys.slice(0, keys.indexOf(APPEND)) : keys;
    if ((nodes += keys.length - named.length) > limit) return nodes;
    parents.push(named.map((key) => String(key).replaceAll(STEP, '') + STEP).join(''));
  }
  let previous = '';
  for (const path of parents.sort()) {
    let at = 0;
    while (at < path.length && path[at] === previous[at]) at++;
    for (; at < path.length; at++) if (path[at] === STEP) nodes++;
    previous = path;
  }
  return nodes;
}

function pairsOf(pairs: object): Iterable<Pair> {
  if (!isObject(pairs)) throw new TypeError('unflatten takes an object or an iterable of [key, value] pairs');
  if (!isRecord(pairs) && Symbol.iterator in pairs) return checkedPairs(pairs);
  return Object.keys(pairs).map((name) => [name, (pairs as Dictionary)[name]]);
}

function* checkedPairs(pairs: object): Generator<Pair> {
  let count = 0;
  for (const pair of pairs as Iterable<unknown>) {
    count++;
    if (!Array.isArray(pair) || typeof pair[0] !== 'string') {
      throw new TypeError(`Item ${count} given to unflatten is not a [key, value] pair with a string key`);
    }
    yield [pair[0], pair[1]];
  }
}

function build(branch: Branch, key: Key, walk: Walk): unknown {
  const { values } = branch;
  if (branch.size === 0) return values!.length === 1 ? ownLeaf(values![0]) : values!.map(ownLeaf);
  if (values !== undefined) throw conflict(walk, key, 'a value and keys below it; rename one of them');
  const items = branch.hasNames ? undefined : inOrder(branch.entries());
  walk.enter(branch, key);
  const result = items?.map((item, index) => build(item, index, walk)) ?? {};
  if (items === undefined) {
    branch.forEach((child, name) => {
      if (typeof name === 'string') return put(result, name, build(child, name, walk));
      walk.leave();
      throw conflict(walk, key, '[] and keys that make no array; use one kind');
    });
  }
  walk.leave();
  return result;
}

function conflict(walk: Walk, key: Key, both: string): PathError {
  return new PathError('unflatten', walk.pathTo(key), `it is given both ${both}`);
}

/** The items of an array. Each `[]` comes after the numbered items or, if those have gaps, where PHP puts it. */
function inOrder(children: [slot: Key, child: Branch][]): Branch[] | undefined {
  const numbered = children.filter(([slot]) => typeof slot === 'string');
  const hasGaps = numbered.some(([slot]) => Number(slot) >= numbered.length);
  const items = children.map((): Branch | undefined => undefined);
  let next = numbered.length;
  for (const [slot, child] of children) {
    const index = typeof slot === 'string' || hasGaps ? Number(slot) : next++;
    if (index >= items.length || items[index] !== undefined) return undefined;
    items[index] = child;
  }
  return items as Branch[];
}

// The empty containers that flatten writes are structure, so the result gets its own.
function ownLeaf(value: unknown): unknown {
  if (!isReference(value)) return value;
  if (isList(value) && value.length === 0) return [];
  if (isRecord(value) && Reflect.ownKeys(value).length === 0) return {};
  return leafOf(value);
}
