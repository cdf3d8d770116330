import { LimitError, PathError } from '../../internal/errors.js';
import { isForm, isList, isRecord, leafOf } from '../../internal/kinds/records.js';
import { maxDepthOf, maxNodesOf, tooManyNodes } from '../../internal/limits.js';
import { type Dictionary, isObject, isReference, type Key, put } from '../../internal/objects.js';
import { checkedOptions } from '../../internal/options.js';
import { APPEND } from '../../internal/path-format.js';
import { pathOf, Walk } from '../copies/walk.js';
import { parsePath } from '../paths/path-parser.js';
import { FLAT_OPTIONS, type FlatOptions } from './flat-options.js';
import { Branch } from './pair-tree.js';

/** Two lists, since an array for each pair would be most of the memory. */
type Pairs = { names: string[]; values: unknown[] };

/**
 * Builds nested data from flat keys, and so reverses `flatten`. It takes an object or any iterable of pairs.
 *
 * @throws PathError if a key is malformed, or if one key has both a value and keys below it.
 * @throws LimitError if the result is too deep or too large.
 * @example
 * unflatten(new URLSearchParams('price[min]=10&tags[]=a')); // => { price: { min: '10' }, tags: ['a'] }
 * unflatten({ DB__HOST: 'a' }, { separator: '__' }); // => { DB: { HOST: 'a' } }
 */
export function unflatten<Result = Record<string, unknown>>(pairs: object, options?: FlatOptions): Result {
  const settings = checkedOptions('unflatten', options, FLAT_OPTIONS);
  const { separator = '.' } = settings;
  const maxDepth = maxDepthOf(settings);
  const keysOf = (name: string): Key[] => parsePath(name, separator, maxDepth);
  const root = new Branch();
  const { names, values } = listWithin(maxNodesOf(settings), pairs, keysOf);
  for (let index = 0; index < names.length; index++) {
    let branch = root;
    // A name is a string, whether it is written as `.0` or `[0]`. Only `[]` has a number for its slot.
    for (const key of keysOf(names[index]!)) {
      branch = key === APPEND ? branch.child(branch.nextIndex) : branch.child(key, `${key as string}`);
    }
    branch.add(values[index]);
  }
  // The empty name is how `flatten` writes a root that is no object. In a form, or as text beside other names, it is a mistake.
  const isText = root.values?.every((value) => typeof value === 'string');
  if (isForm(pairs) || (root.hasChildren && isText)) root.values = undefined;
  if (!root.hasChildren && root.values === undefined) return {} as Result;
  const walk = new Walk('unflatten', settings);
  return walk.run(root, () => build(root, '', walk)) as Result;
}

/** Lists the pairs, and refuses those that would make too many nodes before any is made. */
function listWithin(maxNodes: number, pairs: object, keysOf: (name: string) => Key[]): Pairs {
  const list: Pairs = { names: [], values: [] };
  // A node takes a character at least, so most input needs no count.
  let characters = 0;
  let counted = 0;
  function check(): void {
    counted = characters;
    if (countNodes(list.names, keysOf, maxNodes) > maxNodes) {
      throw new LimitError('unflatten', [], tooManyNodes(maxNodes));
    }
  }
  forEachPair(pairs, (name, value) => {
    list.names.push(name);
    list.values.push(value);
    characters += name.length;
    if (characters > Math.max(maxNodes, 4 * counted)) check();
  });
  if (counted > 0 && characters > counted) check();
  return list;
}

/** All that follows a `[]` is new. Of the rest, sorted, each path adds what it does not share with the one before. */
function countNodes(names: string[], keysOf: (name: string) => Key[], limit: number): number {
  const STEP = '\0';
  const parents: string[] = [];
  let nodes = 1;
  for (const name of names) {
    const keys = keysOf(name).slice(0, -1);
    const named = keys.includes(APPEND) ? keys.slice(0, keys.indexOf(APPEND)) : keys;
    nodes += keys.length - named.length;
    if (nodes > limit) return nodes;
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

function forEachPair(pairs: object, visit: (name: string, value: unknown) => void): void {
  if (!isObject(pairs)) throw new TypeError('unflatten takes an object or an iterable of [key, value] pairs');
  if (isRecord(pairs) || !(Symbol.iterator in pairs)) {
    for (const name of Object.keys(pairs)) visit(name, (pairs as Dictionary)[name]);
    return;
  }
  let count = 0;
  for (const pair of pairs as Iterable<unknown>) {
    count++;
    if (!Array.isArray(pair) || typeof pair[0] !== 'string') {
      throw new TypeError(`Item ${count} given to unflatten is not a [key, value] pair with a string key`);
    }
    visit(pair[0], pair[1]);
  }
}

function build(branch: Branch, key: Key, walk: Walk): unknown {
  const { values } = branch;
  if (!branch.hasChildren) return values!.length === 1 ? ownLeaf(values![0]) : values!.map(ownLeaf);
  if (values !== undefined) throw conflict(walk.pathTo(key), 'a value and keys below it; rename one of them');
  const { children } = branch;
  const items = branch.hasNames ? undefined : inOrder(children);
  walk.enter(branch, key);
  const result = items?.map((item, index) => build(item, index, walk)) ?? {};
  for (const child of items === undefined ? children : []) {
    if (isAppended(child)) throw conflict(pathOf(walk.current), '[] and named keys; use one or the other');
    put(result, child.slot, build(child, child.slot, walk));
  }
  walk.leave();
  return result;
}

const conflict = (path: Key[], both: string): Error =>
  new PathError('unflatten', path, `it is given both ${both}`);

const isAppended = ({ slot }: Branch): boolean => typeof slot === 'number';

/** The items of an array. Each `[]` comes after the numbered items or, if those have gaps, where PHP puts it. */
function inOrder(children: Branch[]): Branch[] | undefined {
  const numbered = children.filter((child) => !isAppended(child));
  const hasGaps = numbered.some(({ slot }) => Number(slot) >= numbered.length);
  const items = children.map((): Branch | undefined => undefined);
  let next = numbered.length;
  for (const child of children) {
    const index = isAppended(child) && !hasGaps ? next++ : Number(child.slot);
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
