import { isClassInstance, isPlainKind, type Kind, kindOf } from '../core/kinds.js';
import { type Dictionary, enumerableSymbols, isObject, type Key } from '../core/objects.js';
import { entryKey, type Place, placeOf } from '../core/place.js';
import { type Wrapper, wrapperOf } from '../core/wrapper.js';
import { copyInternals, copyLevel, copyProperties, withPrototypeOf } from './shallow-copy.js';

/** A copy that exists, and whose children are still the originals. */
interface Unfilled {
  readonly source: object;
  readonly copy: object;
  readonly kind: Kind;
  readonly isPlain: boolean;
  readonly place: Place;
}

/**
 * A deep copy that keeps cycles and shared references. It works from a list, not by recursion, so depth is
 * no limit. Subclasses say what becomes of wrappers and class instances.
 */
export abstract class GraphCopier {
  protected readonly copies = new Map<object, unknown>();
  private readonly unfilled: Unfilled[] = [];

  /** Stands in for a class instance or a weak collection. */
  protected abstract copyInstance(source: object, kind: Kind, place: Place): unknown;

  protected copyWrapper(wrapper: Wrapper, parent: Place | undefined, key: Key): unknown {
    return this.copy(wrapper.source, parent, key);
  }

  /** The value for a property of a plain object or array. */
  protected copyProperty(value: object, parent: Place, key: Key): unknown {
    return this.copy(value, parent, key);
  }

  /** Called when a plain object or array has its children. */
  protected finish(_copy: object): void {}

  run(root: unknown, parent?: Place, key: Key = ''): unknown {
    const copy = this.copy(root, parent, key);
    for (let next = this.unfilled.pop(); next !== undefined; next = this.unfilled.pop()) this.fill(next);
    return copy;
  }

  protected copy(value: unknown, parent: Place | undefined, key: Key): unknown {
    const wrapper = wrapperOf(value);
    if (wrapper !== undefined) return this.copyWrapper(wrapper, parent, key);
    if (!isObject(value)) return value;
    const known = this.copies.get(value);
    if (known !== undefined) return known;

    const kind = kindOf(value);
    if (kind === 'opaque') return value;
    const place = placeOf(value, parent, key);
    const isInstance = kind === 'weak' || isClassInstance(value, kind);
    const copy = isInstance
      ? this.copyInstance(value, kind, place)
      : this.begin(value, kind, place, isPlainKind(kind));
    this.copies.set(value, copy);
    return copy;
  }

  /** Makes the copy itself, and leaves its children for later. */
  protected begin(source: object, kind: Kind, place: Place, isPlain: boolean): object {
    const copy = isPlain ? copyLevel(source) : withPrototypeOf(source, copyInternals(source, kind));
    if (kind !== 'binary') this.unfilled.push({ source, copy, kind, isPlain, place });
    return copy;
  }

  private fill({ source, copy, kind, isPlain, place }: Unfilled): void {
    if (isPlain) {
      this.fillPlain(copy as Dictionary, place);
      this.finish(copy);
      return;
    }
    // The built-in's own methods, since a subclass may have overridden them.
    if (kind === 'map') {
      Map.prototype.forEach.call(source, (value, key) => {
        Map.prototype.set.call(copy, this.copy(key, place, '<key>'), this.copy(value, place, entryKey(key)));
      });
    } else if (kind === 'set') {
      let index = 0;
      Set.prototype.forEach.call(source, (value) =>
        Set.prototype.add.call(copy, this.copy(value, place, index++)),
      );
    }
    // Some Node versions keep the internals of these under symbols.
    const hasOwnInternals = kind === 'url' || kind === 'params' || kind === 'headers';
    copyProperties(
      hasOwnInternals ? Object.fromEntries(Object.entries(source)) : source,
      copy,
      (value, key) => this.copy(value, place, key),
    );
  }

  private fillPlain(copy: Dictionary, place: Place): void {
    if (Array.isArray(copy)) {
      for (let index = 0; index < copy.length; index++) {
        const value: unknown = copy[index];
        if (mayNeedCopy(value)) copy[index] = this.copyProperty(value, place, index);
      }
      return;
    }
    for (const key of Object.keys(copy)) {
      const value = copy[key];
      if (mayNeedCopy(value)) copy[key] = this.copyProperty(value, place, key);
    }
    for (const key of enumerableSymbols(copy)) {
      const value = copy[key];
      if (mayNeedCopy(value)) copy[key] = this.copyProperty(value, place, key);
    }
  }
}

// A function may be a bag's placeholder.
function mayNeedCopy(value: unknown): value is object {
  return isObject(value) || typeof value === 'function';
}
