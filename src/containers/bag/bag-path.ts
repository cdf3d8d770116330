import { PathError, ReadOnlyError } from '../../core/errors.js';
import { MAX_DEPTH, pathTooLong } from '../../core/limits.js';
import { isObject, type Key, ownValue, put, toIndex } from '../../core/objects.js';
import { APPEND } from '../../core/path-format.js';
import { writeOwn } from '../../paths/edit.js';
import { isReadOnlyStep } from '../../paths/read-only-steps.js';
import { canTakeKey, checkArrayGrowth, gapError, whyNoKey } from '../../paths/refusals.js';
import { handlerOf, unwrap } from '../../proxy/unwrap.js';
import { becomesArray, hasSchema, type Layout, layoutBelow, OBJECTS } from './layout.js';

const INDEXES_ONLY = 'an array takes only indexes; to use names as keys, assign {} first';

/** A path in a bag. It starts at the root, or at an object that has been moved or removed. */
export class BagPath {
  readonly depth: number;

  constructor(
    readonly parent: BagPath | undefined,
    readonly key: Key,
    readonly layout: Layout,
    /** The object that was here when the path was taken. A placeholder's path has none. */
    readonly data?: object,
  ) {
    this.depth = parent === undefined ? 0 : parent.depth + 1;
  }

  /** The path to an object that is stored here. One that would grow without end, as round a cycle, starts afresh. */
  toObject(key: Key, data: object): BagPath {
    const layout = layoutBelow(this.layout, key, this.isArrayFor(key));
    return new BagPath(this.depth < MAX_DEPTH / 2 ? this : undefined, key, layout, data);
  }

  toMissing(key: Key): BagPath {
    if (this.depth >= MAX_DEPTH) throw pathTooLong('read', this.keys(key), MAX_DEPTH);
    return new BagPath(this, key, layoutBelow(this.layout, key, this.isArrayFor(key)));
  }

  /** The keys of this path, and then `rest`. */
  keys(...rest: Key[]): Key[] {
    const last = rest.map((key) => (this.isArrayFor(key) ? (toIndex(key) ?? key) : key));
    return this.parent === undefined ? last : [...this.parent.keys(this.key), ...last];
  }

  /** What is at this path now. */
  resolve(): unknown {
    if (this.parent === undefined) return this.data;
    const holder = this.parent.resolve();
    if (!isObject(holder)) return undefined;
    const value = ownValue(holder, this.key);
    const handler = value === this.data ? undefined : handlerOf(value);
    if (handler === undefined || handler.role === 'view') return value;
    // A placeholder inside assigned data is not followed: it may stand for this very path.
    return handler.role === 'bag' ? handler.source : undefined;
  }

  /** Stores a value here. Missing parents are built apart and attached in one write, so a failure changes nothing. */
  store(value: unknown): void {
    const { key } = this;
    const parent = this.parent!;
    const existing = parent.resolve();
    if (existing !== undefined && existing !== null) return this.storeIn(existing, value);
    const branch = becomesArray(parent.layout, key) ? [] : {};
    if (Array.isArray(branch)) this.storeIn(branch, value);
    else put(branch, key, value);
    parent.store(branch);
  }

  /** For `set`, which makes an array before the number 0: the keys as numbers or strings, as the schema has them. */
  spellForSet(keys: readonly Key[]): Key[] {
    let path: BagPath = this.toMissing(keys[0]!);
    const rest = keys.slice(1).map((key) => {
      const parent = path;
      const { layout } = parent;
      path = parent.toMissing(key === APPEND ? '0' : typeof key === 'number' ? String(key) : key);
      if (!hasSchema(layout) || key === APPEND) return key;
      if (layout.sort !== 'array') return layout.sort === 'object' ? path.key : key;
      parent.checkArrayWrite([], path.key, NaN);
      return toIndex(key) ?? key;
    });
    return [keys[0]!, ...rest];
  }

  /** Checks a write to the array at this path. Only a plain bag lets it have gaps and named properties. */
  checkArrayWrite(array: unknown[], key: Key, value: unknown): void {
    const path = (): Key[] => this.keys(key);
    if (this.layout === OBJECTS || typeof key === 'symbol') return checkArrayGrowth(array, key, value, path);
    const end = key === 'length' ? Number(value) : toIndex(key);
    if (end === undefined) throw new PathError('set', path(), INDEXES_ONLY);
    if (end > array.length) throw gapError(path(), array.length);
  }

  private isArrayFor(key: Key): boolean {
    return this.data === undefined ? becomesArray(this.layout, key) : Array.isArray(this.data);
  }

  private storeIn(holder: unknown, value: unknown): void {
    const { key, parent } = this;
    const keys = (): Key[] => this.keys();
    const source = unwrap(holder);
    if (!canTakeKey(source, key)) throw new PathError('set', keys(), whyNoKey(source, parent!.keys(), key));
    if (Array.isArray(holder)) parent!.checkArrayWrite(holder, key, value);
    if (parent!.leadsThroughReadOnly()) throw new ReadOnlyError('set', keys());
    writeOwn(holder as object, key, value, keys);
  }

  /** A placeholder may be older than the read-only data that is now on its path. */
  private leadsThroughReadOnly(): boolean {
    const { parent, key } = this;
    if (parent === undefined || this.data !== undefined) return false;
    const value = this.resolve();
    return (
      isObject(value) && isReadOnlyStep(parent.resolve() as object, key, value, parent.leadsThroughReadOnly())
    );
  }
}
