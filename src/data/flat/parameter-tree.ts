import { LimitError } from '../../internal/errors.js';
import { LONGEST_HASHED, tooDeep } from '../../internal/limits.js';
import { type Dictionary, type Key, put, toIndex } from '../../internal/objects.js';
import { Branch } from './pair-tree.js';

const MAX_PARAMETERS = 10_000;
const MAX_QUERY_DEPTH = 32;
const MAX_LONG_NAMES = 100;

export interface QueryLimits {
  /** How many parameters there may be. Default 10,000. */
  maxParameters?: number;
  /** How many keys one name may have. `a[b][c]` has three. Default 32. */
  maxDepth?: number;
}

/** What a schema or the default values say about a path. */
export interface Expectations {
  /** The keys that a name with dots stands for there, if the program expects such keys. */
  dottedKeys(name: string, path: readonly Key[]): Key[] | undefined;
  hasType(path: readonly Key[]): boolean;
}

/** Nests parameters by their names, within the limits. */
export class ParameterTree {
  readonly root = new Branch();
  /** The keys from the root to the branch that was reached last. */
  readonly path: Key[] = [];
  private readonly maxParameters: number;
  private readonly maxDepth: number;
  private parameters = 0;
  private longNames = 0;

  constructor(
    limits: QueryLimits,
    private readonly expected?: Expectations,
  ) {
    this.maxParameters = limits.maxParameters ?? MAX_PARAMETERS;
    this.maxDepth = limits.maxDepth ?? MAX_QUERY_DEPTH;
  }

  count(): void {
    this.parameters++;
    if (this.parameters <= this.maxParameters) return;
    const reason = `it has more than ${this.maxParameters} parameters; send fewer, or raise maxParameters`;
    throw new LimitError('parse', [], reason);
  }

  addPair(name: string, value: unknown): void {
    this.count();
    if (name !== '') this.follow(this.root, 0, name).add(value);
  }

  /**
   * The branch for a name below `start`, which is `depth` keys down. A bracket that is never closed is part of the
   * name, and text after the last one is dropped, as in PHP, unless a dot leads it in.
   */
  follow(start: Branch, depth: number, name: string): Branch {
    if (name.length > LONGEST_HASHED) this.longNames++;
    if (this.longNames > MAX_LONG_NAMES) {
      const reason = `more than ${MAX_LONG_NAMES} of its names are very long; shorten them`;
      throw new LimitError('parse', [], reason);
    }
    const { path } = this;
    while (path.length > depth) path.pop();
    let open = name.indexOf('[');
    let close = open < 0 ? -1 : name.indexOf(']', open);
    let branch =
      open === 0 && close > 0 ? start : this.followBase(start, close < 0 ? name : name.slice(0, open));
    while (close >= 0) {
      const inside = name.slice(open + 1, close);
      branch = this.step(branch, inside === '' ? undefined : keyOf(inside));
      open = close + 1;
      if (name[open] === '.') {
        const end = indexOrEnd(name, '[', open);
        branch = this.followDots(branch, name.slice(open + 1, end));
        open = end;
      }
      close = name[open] === '[' ? name.indexOf(']', open) : -1;
    }
    return branch;
  }

  private followBase(branch: Branch, base: string): Branch {
    const keys = this.expected && base.includes('.') ? this.expected.dottedKeys(base, this.path) : undefined;
    if (keys !== undefined) return keys.reduce((above, key) => this.step(above, key), branch);
    return this.step(branch, branch === this.root ? base : keyOf(base));
  }

  private followDots(branch: Branch, dotted: string): Branch {
    const keys = this.expected?.dottedKeys(dotted, this.path) ?? dotted.split('.').map(keyOf);
    return keys.reduce((above, key) => (key === '' ? above : this.step(above, key)), branch);
  }

  /** With no key, it goes to the next index. */
  private step(branch: Branch, given: Key | undefined): Branch {
    if (branch.values !== undefined && branch.values.length > branch.valuesBeforeKeys) {
      // Keys that come after a value take its place, as that has taken the place of the keys before it.
      branch.valuesBeforeKeys = branch.values.length;
      if (!this.expected?.hasType(this.path)) branch.dropChildren();
    }
    const key = given ?? branch.nextIndex;
    if (this.path.length >= this.maxDepth) throw tooDeep('parse', [this.path[0] ?? key], this.maxDepth);
    const slot = branch === this.root ? String(key) : key;
    this.path.push(slot);
    return branch.child(slot);
  }
}

/** The index that a part of a name spells. A longer number may not be exact, and stays a name. */
export function indexIn(text: string): number | undefined {
  return text.length < 16 ? toIndex(text) : undefined;
}

function keyOf(text: string): Key {
  return indexIn(text) ?? text;
}

export function indexOrEnd(text: string, character: string, start: number): number {
  const index = text.indexOf(character, start);
  return index < 0 ? text.length : index;
}

/** Splits each of the values that a name has into the items of a list. */
export type Splitter = (values: unknown[]) => unknown[];

/** Data without any types to go by. A repeated name gives a list, and of a value and keys below it the last wins. */
export function untyped(branch: Branch, slot: Key, split?: Splitter): unknown {
  const { values, hasChildren } = branch;
  if (values !== undefined && values.length > branch.valuesBeforeKeys) {
    if (hasChildren || (typeof slot === 'number' && !branch.isList)) return values[values.length - 1];
    const items = split?.(values) ?? values;
    return items.length === 1 && !branch.isList ? items[0] : items;
  }
  if (branch.hasNames || branch.nextIndex !== branch.childCount) return untypedFields(branch, split);
  const items: unknown[] = [];
  for (const child of branch.children) items[child.slot as number] = untyped(child, child.slot, split);
  return items;
}

export function untypedFields(branch: Branch, split?: Splitter): Dictionary {
  const fields = {};
  for (const child of branch.children) put(fields, child.slot, untyped(child, child.slot, split));
  return fields;
}

/** A form as `parseQuery` reads it without options. */
export function fieldsOfForm(form: Iterable<[string, unknown]>): Dictionary {
  const tree = new ParameterTree({});
  for (const [name, value] of form) tree.addPair(name, value);
  return untypedFields(tree.root);
}
