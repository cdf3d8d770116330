import { ReturnsArgument } from '../core/mark.js';
import {
  type Dictionary,
  isObject,
  isReference,
  type Key,
  type Method,
  methodOf,
  ownKeys,
  ownValue,
} from '../core/objects.js';
import { entryKey, type PathNode } from '../core/path-node.js';
import { HANDLER_REQUEST, INSPECT, STAND_IN } from '../proxy/handler.js';
import { describeForOtherCopy } from '../proxy/other-copies.js';
import type { GraphCopy, IsShared } from '../tree/graph-copy.js';
import { entriesOf } from '../values/builtins.js';
import { withPrototypeOf } from '../values/shallow-copy.js';
import { MAP_METHODS, SET_METHODS, storedKey } from './collection-methods.js';
import { MAP_KEY } from './old-parts.js';
import { RULES } from './rules.js';
import { refused, View, viewOf } from './view.js';

// A Map or Set in frozen data is a real one, so that `structuredClone` and test runners know it. But `Object.freeze` does
// not protect its entries: `Map.prototype.clear.call(map)` still works. So it has a twin with the same entries, which
// nobody else holds. Its own hidden methods read the twin, or refuse to write. nestbox reads the twin too, since that is
// the source of the handler. A borrowed method changes only what other borrowed methods see.

type Collection = Map<unknown, unknown>;

class WithTwin extends ReturnsArgument {
  readonly #twin: Collection;

  constructor(collection: object, twin: Collection) {
    super(collection);
    this.#twin = twin;
  }

  /** A method may be called on some other Map, which then stands for itself. */
  static twinOf(collection: object): Collection {
    return #twin in collection ? collection.#twin : (collection as Collection);
  }
}

/** The key that the twin has for an object, which may be the original of a view or the view of an original. */
function twinKey(collection: object, key: object): unknown {
  const view = viewOf(collection);
  return view === undefined ? key : storedKey(view, key);
}

/** The readers that go straight to the twin. Its contents are read-only already. */
function directReaders(native: Collection): Dictionary {
  const { get, has, forEach, keys, values, entries } = native;
  const iterate = native[Symbol.iterator];
  return {
    get(this: object, key: unknown): unknown {
      const twin = WithTwin.twinOf(this);
      const value = get.call(twin, key);
      return value === undefined && isObject(key) ? get.call(twin, twinKey(this, key)) : value;
    },
    has(this: object, key: unknown): boolean {
      const twin = WithTwin.twinOf(this);
      return has.call(twin, key) || (isObject(key) && has.call(twin, twinKey(this, key)));
    },
    forEach(this: object, callback: Method, self?: unknown): void {
      const visit = (value: unknown, key: unknown): unknown => callback.call(self, value, key, this);
      forEach.call(WithTwin.twinOf(this), typeof callback === 'function' ? visit : callback);
    },
    keys(this: object) {
      return keys.call(WithTwin.twinOf(this));
    },
    values(this: object) {
      return values.call(WithTwin.twinOf(this));
    },
    entries(this: object) {
      return entries.call(WithTwin.twinOf(this));
    },
    [Symbol.iterator](this: object) {
      return iterate.call(WithTwin.twinOf(this));
    },
  };
}

/**
 * `console.log` borrows methods, so once another borrowed one has changed the real entries, it is sent to the twin.
 * Until then there is no hook, since some printers would never finish with one that returns the Map itself.
 */
function inspectHook(this: Collection): (() => object) | undefined {
  const view = viewOf(this);
  if (!(view instanceof FrozenCollection)) return undefined;
  const kind = view.rules === RULES.map ? 'map' : 'set';
  const [shown, kept] = [this, view.source].map((each) => [...entriesOf(each, kind)].flat());
  const isIntact = shown!.length === kept!.length && shown!.every((part, at) => Object.is(part, kept![at]));
  return isIntact ? undefined : () => view.twinProxy();
}

export type Members = [key: string | symbol, descriptor: PropertyDescriptor][];

const membersByPrototype = new WeakMap<object, { keyCount: number; members: Members }>();

/** One member for each method of the prototype. A polyfill may add a method at any time, so they are counted again. */
export function membersFor(prototype: object, kind: 'map' | 'set'): Members {
  const keys = ownKeys(prototype) as (string | symbol)[];
  const known = membersByPrototype.get(prototype);
  if (known?.keyCount === keys.length) return known.members;
  const readers = directReaders((kind === 'map' ? Map.prototype : Set.prototype) as Collection);
  const allowed = kind === 'map' ? MAP_METHODS : SET_METHODS;
  const members: Members = [[HANDLER_REQUEST, { value: describeForOtherCopy }]];
  if (!(INSPECT in prototype)) members.push([INSPECT, { get: inspectHook }]);
  for (const key of keys) {
    const method = key === 'constructor' || key === 'size' ? undefined : methodOf(prototype, key);
    const direct = allowed.has(key) ? ownValue(readers, key) : undefined;
    if (method !== undefined) {
      members.push([key, { value: direct ?? (allowed.get(key) ?? refused)(method, key) }]);
    }
  }
  membersByPrototype.set(prototype, { keyCount: keys.length, members });
  return members;
}

/** The handler of a frozen Map or Set. Its source is the twin, and its proxy is the real one. */
export class FrozenCollection extends View {
  protected override createProxy(): object {
    const twin = this.source as Collection;
    const real = withPrototypeOf(twin, this.rules === RULES.map ? new Map() : new Set());
    return new WithTwin(STAND_IN.putOn(real, this), twin);
  }

  /** A copy of the real one would get its hidden methods. */
  override proxyToReadThrough(): object {
    return this.twinProxy();
  }

  /** Gives the real one what the twin holds, and freezes it. */
  seal(members: Members, fieldKeys: (string | symbol)[]): void {
    const twin = this.source as Collection;
    const real = this.proxy as Collection & Set<unknown>;
    if (this.rules === RULES.map) Map.prototype.forEach.call(twin, (value, key) => real.set(key, value));
    else Set.prototype.forEach.call(twin, (item) => real.add(item));
    for (const key of fieldKeys) {
      const { value, get, enumerable } = Object.getOwnPropertyDescriptor(twin, key)!;
      const content = get ? { get: () => this.child(Reflect.get(twin, key), key) } : { value };
      Object.defineProperty(real, key, { ...content, enumerable });
    }
    for (const [key, descriptor] of members) {
      if (!fieldKeys.includes(key)) Object.defineProperty(real, key, descriptor);
    }
    Object.freeze(Object.defineProperty(real, 'size', { value: twin.size }));
  }
}

/** Fills the twin of a frozen Map or Set with read-only forms of what `source` holds. */
export function fillTwin(
  source: object,
  twin: object,
  kind: 'map' | 'set',
  path: PathNode,
  graph: GraphCopy,
  isShared?: IsShared,
): void {
  const frozenOf = (value: unknown, key: unknown, step: Key): unknown =>
    isReference(value) && !isShared?.(value, key) ? graph.copyChild(value, path, step) : value;
  if (kind === 'map') {
    for (const [key, value] of entriesOf(source, 'map')) {
      (twin as Collection).set(frozenOf(key, MAP_KEY, '<key>'), frozenOf(value, key, entryKey(key)));
    }
  } else {
    let index = 0;
    for (const [item] of entriesOf(source, 'set')) (twin as Set<unknown>).add(frozenOf(item, item, index++));
  }
}
