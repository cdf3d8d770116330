import { SHALLOW } from '../core/descent.js';
import { type Dictionary, enumerableSymbols, isObject, isReference, type Key, put } from '../core/objects.js';
import { entryKey, PathNode, pathNodeFor } from '../core/path-node.js';
import { type Handler, mayBeProxy } from '../proxy/handler.js';
import { handlerOf } from '../proxy/unwrap.js';
import { builtinOf, hasOwnInternals } from '../values/builtins.js';
import { commonKindOf, isKeptKind, isLive, isPlainKind, type Kind, kindOf } from '../values/kinds.js';
import { copyItems, copyProperties, isBestSpread, spread, withPrototypeOf } from '../values/shallow-copy.js';

/** A deep copy that keeps cycles and shared references. Subclasses say what becomes of proxies and class instances. */
export abstract class GraphCopier {
  protected readonly copies = new Map<object, object>();
  private readonly postponed: (() => void)[] = [];
  private depth = 0;

  /** Stands in for a class instance or a weak collection. */
  protected abstract copyInstance(source: object, kind: Kind, pathNode: PathNode): object;

  protected copyProxy(handler: Handler, parent: PathNode | undefined, key: Key): unknown {
    return this.copy(handler.source, parent, key);
  }

  protected copyKept(value: object, _parent: PathNode | undefined, _key: Key): unknown {
    return value;
  }

  /** What a plain object or array holds for a value that was not plain data itself. */
  protected enclose(copy: unknown, _parent: PathNode, _key: Key): unknown {
    return copy;
  }

  /** What stands for plain data that need not be walked, if this is such. */
  protected shortCut(_source: object): object | undefined {
    return undefined;
  }

  /** The properties of an array that are copied besides its items. */
  protected namedKeysOf(_array: unknown[]): Key[] | undefined {
    return undefined;
  }

  /** Called when a plain object or array has its children. */
  protected finish(_copy: object): void {}

  run(root: unknown, parent?: PathNode, key: Key = ''): unknown {
    const copy = this.copy(root, parent, key);
    while (this.postponed.length > 0) this.postponed.pop()!();
    return copy;
  }

  /** Copies a built-in or an instance. Its children come later, when the copy is known under its source. */
  protected copyWithState(source: object, kind: Kind, pathNode: PathNode): object {
    const copy = withPrototypeOf(source, builtinOf(kind).copy(source));
    const hasChildren =
      kind === 'map' || kind === 'set' || (kind !== 'binary' && Reflect.ownKeys(source).length > 0);
    if (hasChildren) this.postponed.push(() => this.fillWithState(source, copy, kind, pathNode));
    return copy;
  }

  protected remember(source: object, copy: object): object {
    this.copies.set(source, copy);
    return copy;
  }

  protected copy(value: unknown, parent: PathNode | undefined, key: Key): unknown {
    const handler = handlerOf(value);
    if (handler !== undefined) return this.copyProxy(handler, parent, key);
    if (!isObject(value)) return value;
    const kind = kindOf(value);
    if (isKeptKind(kind)) return this.copyKept(value, parent, key);
    const isInstance = isLive(value, kind);
    if (isPlainKind(kind) && !isInstance) return this.copyPlain(value, parent, key, false);
    return this.copyOnce(value, kind, isInstance, pathNodeFor(value, parent, key));
  }

  private copyProperty(value: object, parent: PathNode, key: Key): unknown {
    const kind = commonKindOf(value);
    if (isPlainKind(kind)) return this.copyPlain(value, parent, key, true);
    const copy =
      kind === 'date'
        ? this.copyOnce(value, kind, false, pathNodeFor(value, parent, key))
        : this.copy(value, parent, key);
    return this.enclose(copy, parent, key);
  }

  private copyOnce(source: object, kind: Kind, isInstance: boolean, pathNode: PathNode): object {
    const known = this.copies.get(source);
    if (known !== undefined) return known;
    const copy = isInstance
      ? this.copyInstance(source, kind, pathNode)
      : this.copyWithState(source, kind, pathNode);
    return this.remember(source, copy);
  }

  private copyPlain(
    source: object,
    parent: PathNode | undefined,
    key: Key,
    hasUsualPrototype: boolean,
  ): unknown {
    const known = this.shortCut(source) ?? this.copies.get(source);
    if (known !== undefined) return known;

    const keys = Array.isArray(source) ? undefined : Object.keys(source);
    const isSpread = keys !== undefined && isBestSpread(keys.length);
    let copy: object = {};
    if (keys === undefined) copy = copyItems(source as unknown[]);
    else if (isSpread) copy = spread(source);
    if (!hasUsualPrototype) withPrototypeOf(source, copy);
    this.copies.set(source, copy);
    // Spread has read each getter already.
    const from = (isSpread ? copy : source) as Dictionary;
    const pathNode = new PathNode(parent, key, keys === undefined);
    // What lies deeper waits on a list, so that depth is no limit.
    if (this.depth < SHALLOW) this.fillPlain(from, keys, copy, pathNode);
    else this.postponed.push(this.fillPlain.bind(this, from, keys, copy, pathNode));
    return copy;
  }

  /** `keys` are those of an object; an array has none. */
  private fillPlain(from: Dictionary, keys: string[] | undefined, copy: object, pathNode: PathNode): void {
    this.depth++;
    if (keys === undefined) {
      this.fillItems(copy as unknown[], pathNode);
      const names = this.namedKeysOf(from as never);
      if (names !== undefined) this.copyFields(from, names, copy, pathNode);
    } else {
      this.copyFields(from, keys, copy, pathNode);
      this.copyFields(from, enumerableSymbols(from), copy, pathNode);
    }
    this.depth--;
    this.finish(copy);
  }

  private fillItems(items: unknown[], pathNode: PathNode): void {
    for (let index = 0; index < items.length; index++) {
      const value = items[index];
      if (isReference(value)) items[index] = this.copyProperty(value, pathNode, index);
    }
  }

  private copyFields(from: Dictionary, keys: Key[], copy: object, pathNode: PathNode): void {
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index]!;
      const value = from[key];
      put(copy, key, isReference(value) ? this.copyProperty(value, pathNode, key) : value);
    }
  }

  private fillWithState(source: object, copy: object, kind: Kind, pathNode: PathNode): void {
    // The built-in's own methods, since a subclass may have overridden them. Another copy's view has only its own.
    const builtin = kind === 'map' ? Map.prototype : Set.prototype;
    const { forEach } = (mayBeProxy(source) ? source : builtin) as Map<unknown, unknown>;
    if (kind === 'map') {
      forEach.call(source, (value, key) => {
        Map.prototype.set.call(
          copy,
          this.copy(key, pathNode, '<key>'),
          this.copy(value, pathNode, entryKey(key)),
        );
      });
    } else if (kind === 'set') {
      let index = 0;
      forEach.call(source, (value) => Set.prototype.add.call(copy, this.copy(value, pathNode, index++)));
    }
    const fields = hasOwnInternals(kind) ? Object.fromEntries(Object.entries(source)) : source;
    copyProperties(fields, copy, (value, key) => this.copy(value, pathNode, key));
  }
}
