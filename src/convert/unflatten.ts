import { PathError } from '../core/errors.js';
import { maxDepthOf } from '../core/limits.js';
import { isObject, type Key, put } from '../core/objects.js';
import { separatorOption } from '../core/options.js';
import { APPEND } from '../core/path-format.js';
import { Walk } from '../core/walk.js';
import { unwrap } from '../core/wrapper.js';
import { parsePath } from '../paths/path-parser.js';
import { isList, isRecord } from '../values/records.js';
import type { FlatOptions } from './flatten.js';

/** What the pairs say about one path. Whether it is an array is known only when all are in. */
class Branch {
  readonly values: unknown[] = [];
  readonly children = new Map<string, Branch>();
  readonly appended: Branch[] = [];
  /** Whether some child was named as `.0` or `[name]`, which no array's is. */
  hasNames = false;

  get hasChildren(): boolean {
    return this.children.size > 0 || this.appended.length > 0;
  }

  get isArray(): boolean {
    return !this.hasNames && [...this.children.keys()].every((index) => Number(index) < this.children.size);
  }

  child(key: Key): Branch {
    if (key === APPEND) return this.appended[this.appended.push(new Branch()) - 1]!;
    this.hasNames ||= typeof key !== 'number';
    const name = String(key);
    if (!this.children.has(name)) this.children.set(name, new Branch());
    return this.children.get(name)!;
  }
}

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
  const root = new Branch();
  for (const [name, value] of pairsOf(pairs)) {
    const leaf = parsePath(name, separator, maxDepth).reduce((branch, key) => branch.child(key), root);
    leaf.values.push(value);
  }
  if (!root.hasChildren && root.values.length === 0) return {} as Result;
  const walk = new Walk('unflatten', options);
  return walk.run(() => build(root, '', walk)) as Result;
}

function* pairsOf(pairs: object): Generator<[string, unknown]> {
  if (!isObject(pairs)) throw new TypeError('unflatten takes an object or an iterable of [key, value] pairs');
  if (isRecord(pairs) || !(Symbol.iterator in pairs)) return yield* Object.entries(pairs);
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
  const { values, children, appended } = branch;
  if (!branch.hasChildren) return values.length === 1 ? ownLeaf(values[0]) : values.map(ownLeaf);
  if (values.length > 0) {
    throw new PathError(
      'unflatten',
      walk.pathTo(key),
      'it is given both a value and keys below it; rename one of them',
    );
  }
  const { isArray } = branch;
  if (!isArray && appended.length > 0) {
    throw new PathError(
      'unflatten',
      walk.pathTo(key),
      'it is given both [] and keys that make no array; use one kind',
    );
  }

  walk.enter(branch, key);
  const result = isArray ? [] : {};
  if (Array.isArray(result)) {
    const items = [...Array.from(children, (_, index) => children.get(String(index))!), ...appended];
    for (const item of items) result.push(build(item, result.length, walk));
  } else {
    for (const [name, child] of children) put(result, name, build(child, name, walk));
  }
  walk.leave();
  return result;
}

// The empty containers that flatten writes are structure, so the result gets its own.
function ownLeaf(value: unknown): unknown {
  if (isList(value) && value.length === 0) return [];
  if (isRecord(value) && Reflect.ownKeys(value).length === 0) return {};
  return isObject(unwrap(value)) ? value : unwrap(value);
}
