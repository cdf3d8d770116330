import { builtinOf, copiedKeysOf, copyEntries } from '../../internal/kinds/builtins.js';
import type { Kind } from '../../internal/kinds/class-facts.js';
import {
  commonKindOf,
  isHeldByReference,
  isPlainData,
  isPlainKind,
  kindOf,
} from '../../internal/kinds/kinds.js';
import {
  copyItems,
  copyProperties,
  isBestSpread,
  namesIn,
  spread,
  withPrototypeOf,
} from '../../internal/kinds/shallow-copy.js';
import { SHALLOW } from '../../internal/limits.js';
import {
  type Dictionary,
  enumerableKeys,
  isObject,
  isReference,
  type Key,
  put,
} from '../../internal/objects.js';
import { PathNode, pathNodeFor } from '../../internal/path-node.js';
import { handlerOf } from '../../internal/proxies/unwrap.js';
import { ShortMap } from '../../internal/short-map.js';
import { sparseIndexes } from '../../internal/sparse.js';

/** A proxy is replaced by a copy of its data, a built-in is copied, and a handle or class instance is kept. */
export const USUAL_COPY: unique symbol = /* @__PURE__ */ Symbol('usual copy');

export type IsShared = (child: object, key: unknown) => boolean;

/** What differs from one graph copy to another. */
export interface GraphRules {
  /** What stands for an object that need not be walked, if this is one. */
  shortCut?(source: object, isPlain: boolean): object | undefined;
  /** What stands for a value that is not plain data, or else `USUAL_COPY`. */
  replace(value: object, kind: Kind | 'proxy', path: PathNode, graph: GraphCopy): unknown;
  /** What a plain object or array holds for the copy of such a value. */
  guard?(copy: unknown, parent: PathNode, key: Key): unknown;
  /** Which children of this object the copy holds as they are, with no look at them. */
  sharedIn?(source: object): IsShared | undefined;
  /** Called when the copy of a plain object or array has its children. */
  finish?(copy: object, source: object, path: PathNode, graph: GraphCopy): void;
}

/** Copies data as a graph: cycles and shared references are kept, and depth is no limit. */
export class GraphCopy {
  readonly copies = new ShortMap<unknown>();
  /** Whether some object was reached by more than one path. */
  hasMetRepeat = false;
  /** What lies too deep for recursion, and the contents of built-ins, wait here. */
  private postponed: (() => void)[] | undefined = undefined;
  private depth = 0;

  constructor(private readonly rules: GraphRules) {}

  run(root: unknown, parent?: PathNode, key: Key = ''): unknown {
    const copy = this.copy(root, parent, key);
    this.complete();
    return copy;
  }

  /** Does the work that was put off. */
  complete(): void {
    while (this.postponed?.length) this.postponed.pop()!();
  }

  copy(value: unknown, parent: PathNode | undefined, key: Key): unknown {
    const handler = handlerOf(value);
    if (handler === undefined && !isObject(value)) return value;
    const source = value as object;
    const kind = handler === undefined ? kindOf(source) : 'proxy';
    if (kind !== 'proxy' && isPlainData(source, kind)) {
      return this.rules.shortCut?.(source, true) ?? this.copyPlain(source, parent, key, false);
    }
    const known = this.knownCopyOf(source);
    if (known !== undefined) return known;

    const path = pathNodeFor(source, parent, key);
    let copy = this.rules.replace(source, kind, path, this);
    if (kind === 'proxy') return copy === USUAL_COPY ? this.copy(handler!.source, parent, key) : copy;
    if (copy === USUAL_COPY) {
      copy = isHeldByReference(source, kind) ? source : this.copyWithState(source, kind, path);
    }
    this.copies.set(source, copy);
    return copy;
  }

  /** Does some work once the recursion has come back, when a cycle can find the copy. */
  postpone(work: () => void): void {
    (this.postponed ??= []).push(work);
  }

  /** Copies a built-in or an instance. Its contents come later, when a cycle can find the copy. */
  copyWithState(source: object, kind: Kind, path: PathNode): object {
    const copy = withPrototypeOf(source, builtinOf(kind).copy(source));
    const hasContents =
      kind === 'map' || kind === 'set' || (kind !== 'binary' && Reflect.ownKeys(source).length > 0);
    if (hasContents) this.postpone(() => this.fillWithState(source, copy, kind, path));
    return copy;
  }

  copyFields(from: object, keys: Key[], copy: object, path: PathNode, isShared?: IsShared): void {
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index]!;
      const value = (from as Dictionary)[key];
      put(
        copy,
        key,
        isReference(value) && !isShared?.(value, key) ? this.copyChild(value, path, key) : value,
      );
    }
  }

  /** Copies the named properties of an array, and tells whether there were any. */
  copyNames(source: object, copy: object, path: PathNode): boolean {
    if (!Array.isArray(source)) return false;
    const names = namesIn(source);
    this.copyFields(source, names, copy, path);
    return names.length > 0;
  }

  /** What the copy of a plain object, an array, a Map or a Set holds for a value. */
  copyChild(value: object, parent: PathNode, key: Key): unknown {
    const isPlain = isPlainKind(commonKindOf(value));
    const ready = this.rules.shortCut?.(value, isPlain);
    if (ready !== undefined) return ready;
    if (isPlain) return this.copyPlain(value, parent, key, true);
    const copy = this.copy(value, parent, key);
    return this.rules.guard === undefined ? copy : this.rules.guard(copy, parent, key);
  }

  private knownCopyOf(source: object): unknown {
    const copy = this.copies.get(source);
    if (copy !== undefined) this.hasMetRepeat = true;
    return copy;
  }

  /** A common object or array has this realm's usual prototype. */
  private copyPlain(source: object, parent: PathNode | undefined, key: Key, isCommon: boolean): unknown {
    const known = this.knownCopyOf(source);
    if (known !== undefined) return known;

    const keys = Array.isArray(source) ? undefined : enumerableKeys(source);
    const isSpread = keys !== undefined && isBestSpread(keys.length);
    let copy: object = {};
    if (keys === undefined) copy = copyItems(source as unknown[]);
    else if (isSpread) copy = spread(source);
    if (!isCommon) withPrototypeOf(source, copy);
    this.copies.set(source, copy);

    // Spread has read each getter already.
    const from = isSpread ? copy : source;
    const path = new PathNode(parent, key, keys === undefined);
    const isShared = this.rules.sharedIn?.(source);
    if (this.depth < SHALLOW) this.fillPlain(from, keys, copy, path, isShared);
    else this.postpone(this.fillPlain.bind(this, from, keys, copy, path, isShared));
    return copy;
  }

  /** `keys` are those of an object. An array has none. */
  private fillPlain(
    from: object,
    keys: Key[] | undefined,
    copy: object,
    path: PathNode,
    isShared?: IsShared,
  ): void {
    this.depth++;
    if (keys === undefined) this.fillItems(copy as unknown[], path, isShared);
    else this.copyFields(from, keys, copy, path, isShared);
    this.rules.finish?.(copy, from, path, this);
    this.depth--;
  }

  private fillItems(items: unknown[], path: PathNode, isShared?: IsShared): void {
    const indexes = sparseIndexes(items);
    if (indexes !== undefined) return this.copyFields(items, indexes, items, path, isShared);
    for (let index = 0; index < items.length; index++) {
      const value = items[index];
      if (isReference(value) && !isShared?.(value, index)) items[index] = this.copyChild(value, path, index);
    }
  }

  private fillWithState(source: object, copy: object, kind: Kind, path: PathNode): void {
    if (kind === 'map' || kind === 'set') {
      copyEntries(source, copy, kind, (part, step) => this.copy(part, path, step));
    }
    copyProperties(source, copiedKeysOf(source, kind), copy, (value, key) => this.copy(value, path, key));
  }
}
