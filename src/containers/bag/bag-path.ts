import { PathError } from '../../core/errors.js';
import { checkArrayGrowth, MAX_DEPTH, pathTooLong } from '../../core/limits.js';
import { isObject, type Key, ownValue, put, toIndex } from '../../core/objects.js';
import { canTakeKey, noSuchKey, writeOwn } from '../../paths/edit.js';
import { handlerOf, unwrap } from '../../proxy/unwrap.js';

/** A path in a bag, from an object that anchors it: the root, or a branch that has left its place. */
export class BagPath {
  readonly depth: number;

  constructor(
    readonly parent: BagPath | undefined,
    readonly key: Key,
    /** What was here when the route was taken. Nothing, for a placeholder's. */
    readonly data?: object,
  ) {
    this.depth = parent === undefined ? 0 : parent.depth + 1;
  }

  /** The route to a key that holds nothing. */
  beyond(key: Key): BagPath {
    if (this.depth >= MAX_DEPTH) throw pathTooLong('read', this.path(key), MAX_DEPTH);
    return new BagPath(this, key);
  }

  path(...rest: Key[]): Key[] {
    const keys = rest.map((key) => (Array.isArray(this.data) ? (toIndex(key) ?? key) : key));
    return this.parent === undefined ? keys : [...this.parent.path(this.key), ...keys];
  }

  /** What is at this path now. */
  resolve(): unknown {
    if (this.parent === undefined) return this.data;
    const holder = this.parent.resolve();
    return isObject(holder) ? this.valueIn(holder) : undefined;
  }

  /** Stores a value at this path, making the missing parents. Only the first write can fail, so none is left half done. */
  store(value: unknown): void {
    const parent = this.parent!;
    const holder = parent.resolve();
    if (holder !== undefined && holder !== null) return this.storeIn(holder, value);
    const branch = {};
    put(branch, this.key, value);
    parent.store(branch);
  }

  private storeIn(holder: unknown, value: unknown): void {
    if (!canTakeKey(unwrap(holder), this.key)) {
      throw new PathError('set', this.path(), noSuchKey(unwrap(holder), this.parent!.path()));
    }
    const path = (): Key[] => this.path();
    if (Array.isArray(holder)) checkArrayGrowth(holder, this.key, value, path);
    writeOwn(holder as object, this.key, value, path);
  }

  private valueIn(holder: object): unknown {
    const value = ownValue(holder, this.key);
    const handler = value === this.data ? undefined : handlerOf(value);
    if (handler === undefined || handler.role === 'view') return value;
    // A placeholder inside assigned data is not followed: it may stand for this very path.
    return handler.role === 'bag' ? handler.source : undefined;
  }
}
