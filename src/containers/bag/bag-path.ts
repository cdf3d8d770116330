import { writeOwn, writtenChild } from '../../data/paths/edit.js';
import { faultOfArrayWrite } from '../../data/paths/gaps.js';
import { isReadOnlyStep } from '../../data/paths/read-only-steps.js';
import { canTakeKey, whyNoKey } from '../../data/paths/refusals.js';
import { currentDataOf, settle, TentativeList, tentativeListOf } from '../../data/paths/tentative-list.js';
import { PathError, ReadOnlyError } from '../../internal/errors.js';
import { MAX_DEPTH, pathTooLong } from '../../internal/limits.js';
import { isObject, type Key, ownValue, put, toIndex } from '../../internal/objects.js';
import { APPEND } from '../../internal/path-format.js';
import { isViewOrFrozen } from '../../internal/proxies/roles.js';
import { handlerOf, unwrap } from '../../internal/proxies/unwrap.js';
import { becomesArray, hasSchema, type Layout, layoutBelow } from './layout.js';

/** A path in a bag. A missing key is found from the last object on it, wherever that object has moved. */
export class BagPath {
  readonly depth: number;

  constructor(
    readonly parent: BagPath | undefined,
    readonly key: Key,
    readonly layout: Layout,
    /** The object that was read here. A placeholder's path has none. */
    readonly data?: object,
  ) {
    this.depth = parent === undefined ? 0 : parent.depth + 1;
  }

  /** The path to an object that is stored here. One that would grow without end, as round a cycle, starts afresh. */
  toObject(key: Key, data: object): BagPath {
    return new BagPath(this.depth < MAX_DEPTH / 2 ? this : undefined, key, this.layoutAt(key), data);
  }

  toMissing(key: Key): BagPath {
    if (this.depth >= MAX_DEPTH) throw pathTooLong('read', this.keys(key), MAX_DEPTH);
    return new BagPath(this, key, this.layoutAt(key));
  }

  private layoutAt(key: Key): Layout {
    return hasSchema(this.layout) ? layoutBelow(this.layout, key, this.isArrayFor(key)) : this.layout;
  }

  /** The keys of this path, and then `rest`. */
  keys(...rest: Key[]): Key[] {
    const last = rest.map((key) => (this.isArrayFor(key) ? (toIndex(key) ?? key) : key));
    return this.parent === undefined ? last : [...this.parent.keys(this.key), ...last];
  }

  /** What is at this path now. */
  resolve(): unknown {
    if (this.data !== undefined) return currentDataOf(this.data);
    const holder = this.parent!.resolve();
    if (!isObject(holder)) return undefined;
    const value = ownValue(holder, this.key);
    const handler = handlerOf(value);
    if (handler === undefined || handler.role === 'view') return value;
    // A placeholder inside assigned data is not followed: it may stand for this very path.
    return handler.role === 'bag' ? handler.source : undefined;
  }

  /** Stores a value here. Missing parents are built apart and attached in one write, so a failure changes nothing. */
  store(value: unknown, isNewList = false): void {
    const { key } = this;
    const parent = this.parent!;
    let holder = parent.resolve();
    if (holder !== undefined && holder !== null) {
      holder = this.storeIn(holder, value);
    } else if (becomesArray(parent.layout, key)) {
      holder = this.storeIn([], value);
      parent.store(holder, true);
    } else {
      holder = {};
      put(holder as object, key, value);
      parent.store(holder);
    }
    if (isNewList && this.layout.isTentative) new TentativeList(value as unknown[], holder as object, key);
  }

  /** An array that `set` has made for the number 0 is as tentative as one from an assignment. */
  noteNewParents(keys: readonly Key[]): void {
    let holder = this.resolve() as object;
    for (let depth = 0; this.layout.isTentative && depth < keys.length - 1; depth++) {
      const child = writtenChild(holder, keys[depth]!);
      if (keys[depth + 1] === 0) new TentativeList(child as unknown[], holder, keys[depth]!);
      holder = child;
    }
  }

  /** For `set`, which makes an array before the number 0: the keys as numbers or strings, as the schema has them. */
  spellForSet(keys: readonly Key[]): readonly Key[] {
    if (!hasSchema(this.layout)) return keys;
    let path: BagPath = this.toMissing(keys[0]!);
    const rest = keys.slice(1).map((key) => {
      const parent = path;
      const { layout } = parent;
      path = parent.toMissing(key === APPEND ? '0' : typeof key === 'number' ? String(key) : key);
      if (!hasSchema(layout) || key === APPEND) return key;
      if (layout.sort !== 'array') return layout.sort === 'object' ? path.key : key;
      parent.readyFor([], path.key, undefined);
      return toIndex(key) ?? key;
    });
    return [keys[0]!, ...rest];
  }

  /** What takes a write to the array at this path: the array, or the object that a tentative one turns into for it. */
  readyFor(array: unknown[], key: Key, value: unknown): object {
    const fault = faultOfArrayWrite(array.length, key, value);
    // Only a list is given a length.
    if (key === 'length' && fault === undefined) settle(array);
    if (fault === undefined) return array;
    const list = tentativeListOf(array);
    if (list === undefined) throw new PathError('set', this.keys(key), fault);
    return list.turn();
  }

  private isArrayFor(key: Key): boolean {
    return this.data === undefined ? becomesArray(this.layout, key) : Array.isArray(this.resolve());
  }

  /** Gives the object that has taken the value. */
  private storeIn(holder: unknown, value: unknown): object {
    const { key, parent } = this;
    const keys = (): Key[] => this.keys();
    const source = unwrap(holder);
    if (!canTakeKey(source, key)) throw new PathError('set', keys(), whyNoKey(source, parent!.keys(), key));
    if (parent!.leadsThroughReadOnly() || isViewOrFrozen(holder)) throw new ReadOnlyError('set', keys());
    const target = Array.isArray(holder) ? parent!.readyFor(holder, key, value) : (holder as object);
    writeOwn(target, key, value, keys);
    return target;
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
