import { SHALLOW } from '../core/descent.js';
import { type Dictionary, enumerableSymbols, isObject, isReference, type Key, put } from '../core/objects.js';
import { entryKey, Place, placeOf } from '../core/place.js';
import { mayBeFace, type Wrapper, wrapperOf } from '../core/wrapper.js';
import { builtinOf, hasOwnInternals } from '../values/builtins.js';
import { commonKindOf, isKeptKind, isLive, isPlainKind, type Kind, kindOf } from '../values/kinds.js';
import { copyItems, copyProperties, isBestSpread, spread, withPrototypeOf } from '../values/shallow-copy.js';

/** A deep copy that keeps cycles and shared references. Subclasses say what becomes of wrappers and class instances. */
export abstract class GraphCopier {
  protected readonly copies = new Map<object, object>();
  private readonly postponed: (() => void)[] = [];
  private depth = 0;

  /** Stands in for a class instance or a weak collection. */
  protected abstract copyInstance(source: object, kind: Kind, place: Place): object;

  protected copyWrapper(wrapper: Wrapper, parent: Place | undefined, key: Key): unknown {
    return this.copy(wrapper.source, parent, key);
  }

  protected copyKept(value: object, _parent: Place | undefined, _key: Key): unknown {
    return value;
  }

  /** What a plain object or array holds for a value that was not plain data itself. */
  protected enclose(copy: unknown, _parent: Place, _key: Key): unknown {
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

  run(root: unknown, parent?: Place, key: Key = ''): unknown {
    const copy = this.copy(root, parent, key);
    while (this.postponed.length > 0) this.postponed.pop()!();
    return copy;
  }

  /** Copies a built-in or an instance. Its children come later, when the copy is known under its source. */
  protected copyWithState(source: object, kind: Kind, place: Place): object {
    const copy = withPrototypeOf(source, builtinOf(kind).copy(source));
    const hasChildren =
      kind === 'map' || kind === 'set' || (kind !== 'binary' && Reflect.ownKeys(source).length > 0);
    if (hasChildren) this.postponed.push(() => this.fillWithState(source, copy, kind, place));
    return copy;
  }

  protected remember(source: object, copy: object): object {
    this.copies.set(source, copy);
    return copy;
  }

  protected copy(value: unknown, parent: Place | undefined, key: Key): unknown {
    const wrapper = wrapperOf(value);
    if (wrapper !== undefined) return this.copyWrapper(wrapper, parent, key);
    if (!isObject(value)) return value;
    const kind = kindOf(value);
    if (isKeptKind(kind)) return this.copyKept(value, parent, key);
    const isInstance = isLive(value, kind);
    if (isPlainKind(kind) && !isInstance) return this.copyPlain(value, parent, key, false);
    return this.copyOnce(value, kind, isInstance, placeOf(value, parent, key));
  }

  private copyProperty(value: object, parent: Place, key: Key): unknown {
    const kind = commonKindOf(value);
    if (isPlainKind(kind)) return this.copyPlain(value, parent, key, true);
    const copy =
      kind === 'date'
        ? this.copyOnce(value, kind, false, placeOf(value, parent, key))
        : this.copy(value, parent, key);
    return this.enclose(copy, parent, key);
  }

  private copyOnce(source: object, kind: Kind, isInstance: boolean, place: Place): object {
    const known = this.copies.get(source);
    if (known !== undefined) return known;
    const copy = isInstance
      ? this.copyInstance(source, kind, place)
      : this.copyWithState(source, kind, place);
    return this.remember(source, copy);
  }

  private copyPlain(
    source: object,
    parent: Place | undefined,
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
    const place = new Place(parent, key, keys === undefined);
    // What lies deeper waits on a list, so that depth is no limit.
    if (this.depth < SHALLOW) this.fillPlain(from, keys, copy, place);
    else this.postponed.push(this.fillPlain.bind(this, from, keys, copy, place));
    return copy;
  }

  /** `keys` are those of an object; an array has none. */
  private fillPlain(from: Dictionary, keys: string[] | undefined, copy: object, place: Place): void {
    this.depth++;
    if (keys === undefined) {
      this.fillItems(copy as unknown[], place);
      const names = this.namedKeysOf(from as never);
      if (names !== undefined) this.copyFields(from, names, copy, place);
    } else {
      this.copyFields(from, keys, copy, place);
      this.copyFields(from, enumerableSymbols(from), copy, place);
    }
    this.depth--;
    this.finish(copy);
  }

  private fillItems(items: unknown[], place: Place): void {
    for (let index = 0; index < items.length; index++) {
      const value = items[index];
      if (isReference(value)) items[index] = this.copyProperty(value, place, index);
    }
  }

  private copyFields(from: Dictionary, keys: Key[], copy: object, place: Place): void {
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index]!;
      const value = from[key];
      put(copy, key, isReference(value) ? this.copyProperty(value, place, key) : value);
    }
  }

  private fillWithState(source: object, copy: object, kind: Kind, place: Place): void {
    // The built-in's own methods, since a subclass may have overridden them. Another copy's view has only its own.
    const builtin = kind === 'map' ? Map.prototype : Set.prototype;
    const { forEach } = (mayBeFace(source) ? source : builtin) as Map<unknown, unknown>;
    if (kind === 'map') {
      forEach.call(source, (value, key) => {
        Map.prototype.set.call(copy, this.copy(key, place, '<key>'), this.copy(value, place, entryKey(key)));
      });
    } else if (kind === 'set') {
      let index = 0;
      forEach.call(source, (value) => Set.prototype.add.call(copy, this.copy(value, place, index++)));
    }
    const fields = hasOwnInternals(kind) ? Object.fromEntries(Object.entries(source)) : source;
    copyProperties(fields, copy, (value, key) => this.copy(value, place, key));
  }
}
