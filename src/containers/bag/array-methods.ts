import { mapIterator } from '../../core/iterators.js';
import { type Adapter, adapterFor, type Call, type MethodTable, methodTable } from '../../proxy/methods.js';
import { unwrap } from '../../proxy/unwrap.js';
import { BagHandler } from './bag-handler.js';

// The engine's own methods work through the traps, except where they would read a hole as a placeholder,
// write far past the end on their way, or miss an element that is searched for by its original.

const onData = (call: Call<BagHandler>): Adapter => adapterFor(BagHandler, call);

const itemsOf = (node: BagHandler): unknown[] => node.source as unknown[];

const stored = (node: BagHandler, items: unknown[]): unknown[] =>
  items.map((item) => node.bag.storable(item));

const itemProxy = (node: BagHandler, item: unknown, index: number): unknown =>
  node.bag.proxyFor(item, node.bagPath, index);

function elements(node: BagHandler): Iterable<unknown> {
  const items = itemsOf(node);
  return mapIterator(items.keys(), (index) => itemProxy(node, items[index], index));
}

const splice = onData((node, method, args) => {
  const removed = method.call(node.source, ...args.slice(0, 2), ...stored(node, args.slice(2))) as unknown[];
  return removed.map((item, index) => itemProxy(node, item, index));
});

const at = onData((node, _method, [given]) => {
  const index = Math.trunc(Number(given)) || 0;
  return itemProxy(node, itemsOf(node).at(index), index < 0 ? itemsOf(node).length + index : index);
});

const search = onData((node, method, [wanted, ...from]) =>
  method.call(itemsOf(node).map(unwrap), unwrap(wanted), ...from),
);

const fillHoles = onData((node, method, args) =>
  method.apply(itemsOf(node).includes(undefined) ? [...elements(node)] : node.proxy, args),
);

export const BAG_ARRAY_METHODS: MethodTable = methodTable(
  [onData((node, method, items) => method.apply(node.source, stored(node, items))), 'push unshift'],
  [onData((node) => itemProxy(node, itemsOf(node).pop(), itemsOf(node).length)), 'pop'],
  [onData((node) => itemProxy(node, itemsOf(node).shift(), 0)), 'shift'],
  [onData((node, method, args) => method.apply(node.source, args)), 'join'],
  [onData(elements), '@iterator values'],
  [splice, 'splice'],
  [at, 'at'],
  [search, 'includes indexOf lastIndexOf'],
  [fillHoles, 'entries find findIndex findLast findLastIndex'],
  [fillHoles, 'toLocaleString toReversed toSorted toSpliced with'],
);
