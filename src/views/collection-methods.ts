import { attempt } from '../internal/calls.js';
import { mapIterator } from '../internal/iterators.js';
import { entriesOf } from '../internal/kinds/builtins.js';
import { kindOf } from '../internal/kinds/kinds.js';
import { isObject, type Method } from '../internal/objects.js';
import { entryKey } from '../internal/path-node.js';
import { type MethodTable, methodTable } from '../internal/proxies/methods.js';
import { unwrap } from '../internal/proxies/unwrap.js';
import { adapter } from './adapters.js';
import { type View, viewOf } from './view.js';

type Collection = Map<unknown, unknown>;

/** The key that the source holds for `key`. Either may be a view of the other. */
function storedKey(view: View, key: unknown): unknown {
  const source = view.source as Collection;
  const keyView = viewOf(key);
  if (keyView === undefined || source.has(key)) return key;
  const alias = view.membrane.aliases?.get(keyView);
  return alias !== undefined && source.has(alias) ? alias : keyView.source;
}

const has = adapter((view, method, [key]) => method.call(view.source, storedKey(view, key)));

const get = adapter((view, method, [key]) =>
  view.child(method.call(view.source, storedKey(view, key)), entryKey(key)),
);

type Entry = [key: unknown, value: unknown];
type Entries = (view: View) => IterableIterator<Entry>;

const mapEntries: Entries = (view) =>
  mapIterator(entriesOf(view.source, 'map'), ([key, value]): Entry => [
    view.child(key, '<key>'),
    view.child(value, entryKey(key)),
  ]);

const setEntries: Entries = (view) => {
  let index = 0;
  return mapIterator(entriesOf(view.source, 'set'), ([stored]): Entry => {
    const item = view.child(stored, index++);
    return [item, item];
  });
};

const column = (entries: Iterator<Entry>, index: number): Iterable<unknown> =>
  mapIterator(entries, (entry) => entry[index]);

function forEachOf(entries: Entries) {
  return adapter((view, method, [callback, self]) => {
    if (typeof callback !== 'function') method.call(view.source, callback);
    for (const [key, value] of entries(view)) (callback as Method).call(self, value, key, view.proxy);
  });
}

/** `union` and its kin run on a Set of the read-only elements, so neither `other` nor the result gets an original. */
const setOperation = adapter((view, method, [other]) => {
  const items = new Set(column(setEntries(view), 0));
  return method.call(items, isObject(other) ? inTermsOf(view, other as Set<unknown>) : other);
});

/** Makes `other` treat an element and its view as the same. */
function inTermsOf(view: View, other: Set<unknown>): object {
  const kind = kindOf(other);
  const nativeHas = kind === 'set' ? Set.prototype.has : kind === 'map' ? Map.prototype.has : undefined;
  return {
    size: other.size,
    has: (item: unknown) => other.has(item) || attempt(() => nativeHas?.call(unwrap(other), unwrap(item))),
    *keys() {
      for (const item of { [Symbol.iterator]: () => other.keys() }) {
        const stored = storedKey(view, item);
        yield (view.source as Collection).has(stored) ? view.child(stored, '<entry>') : item;
      }
    },
  };
}

export const WEAK_METHODS: MethodTable = methodTable([has, 'has'], [get, 'get']);

export const MAP_METHODS: MethodTable = methodTable(
  [has, 'has'],
  [get, 'get'],
  [adapter(mapEntries), '@iterator entries'],
  [adapter((view) => column(mapEntries(view), 0)), 'keys'],
  [adapter((view) => column(mapEntries(view), 1)), 'values'],
  [forEachOf(mapEntries), 'forEach'],
);

export const SET_METHODS: MethodTable = methodTable(
  [has, 'has'],
  [adapter(setEntries), 'entries'],
  [adapter((view) => column(setEntries(view), 0)), '@iterator keys values'],
  [forEachOf(setEntries), 'forEach'],
  [setOperation, 'union intersection difference symmetricDifference isSubsetOf isSupersetOf isDisjointFrom'],
);
