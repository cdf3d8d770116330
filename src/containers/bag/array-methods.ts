import { settle } from '../../data/paths/tentative-list.js';
import { mapIterator } from '../../internal/iterators.js';
import { isObject, type Method } from '../../internal/objects.js';
import {
  type Adapter,
  adapterFor,
  type Call,
  type MethodTable,
  methodTable,
} from '../../internal/proxies/methods.js';
import { isMissing } from '../../internal/proxies/roles.js';
import { asValue, unwrap } from '../../internal/proxies/unwrap.js';
import { BagHandler } from './bag-handler.js';

// The engine's own methods work through the traps, except where they would read a hole as a placeholder,
// take a placeholder for true, leave a gap on their way, or miss an element that is searched for by its original.

const onData = (call: Call<BagHandler>): Adapter => adapterFor(BagHandler, call);

const itemsOf = (node: BagHandler): unknown[] => node.source as unknown[];

/** For a method that changes the array, which shows that it is meant as one. */
const changing = (call: Call<BagHandler>): Adapter =>
  onData((node, method, args, name) => {
    const result = call(node, method, args, name);
    settle(node.source);
    return result === node.source ? node.proxy : result;
  });

const stored = (node: BagHandler, items: unknown[]): unknown[] =>
  items.map((item) => node.bag.storable(item));

const itemProxy = (node: BagHandler, item: unknown, index: number): unknown =>
  node.bag.proxyFor(item, node.bagPath, index);

function elements(node: BagHandler): Iterable<unknown> {
  const items = itemsOf(node);
  return mapIterator(items.keys(), (index) => itemProxy(node, items[index], index));
}

const splice = changing((node, method, args) => {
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

const withoutHoles = (node: BagHandler): object =>
  itemsOf(node).includes(undefined) ? [...elements(node)] : node.proxy;

const fillHoles = onData((node, method, args) => method.apply(withoutHoles(node), args));

/** A placeholder that the callback returns counts as `fallback`. */
const answering = (fallback: unknown, itemsFor = (node: BagHandler): object => node.proxy): Adapter =>
  onData((node, method, [callback, self]) => {
    function answer(this: unknown, ...args: unknown[]): unknown {
      const result = (callback as Method).apply(this, args);
      return isMissing(result) ? fallback : asValue(result);
    }
    return method.call(itemsFor(node), typeof callback === 'function' ? answer : callback, self);
  });

/** The items move as they are. Assigning them one by one would settle the lists among them. */
const sort = changing((node, method, [compare]) => {
  const items = itemsOf(node);
  const storedFor = new Map(Array.from(items, (item) => [unwrap(item), item]));
  const sorted = method.call(
    items.map((item, index) => itemProxy(node, item, index)),
    compare,
  ) as unknown[];
  items.length = 0;
  items.length = sorted.length;
  sorted.forEach((item, index) => (items[index] = isObject(item) ? storedFor.get(unwrap(item)) : item));
  return items;
});

export const BAG_ARRAY_METHODS: MethodTable = methodTable(
  [changing((node, method, items) => method.apply(node.source, stored(node, items))), 'push unshift'],
  [changing((node) => itemProxy(node, itemsOf(node).pop(), itemsOf(node).length)), 'pop'],
  [changing((node) => itemProxy(node, itemsOf(node).shift(), 0)), 'shift'],
  [changing((node, method) => method.call(node.source)), 'reverse'],
  [changing((node, method, args) => method.apply(node.proxy, args)), 'fill copyWithin'],
  [sort, 'sort'],
  [splice, 'splice'],
  [onData((node, method, args) => method.apply(node.source, args)), 'join'],
  [onData(elements), '@iterator values'],
  [at, 'at'],
  [search, 'includes indexOf lastIndexOf'],
  [answering(false), 'filter some every'],
  [answering(false, withoutHoles), 'find findIndex findLast findLastIndex'],
  [answering([]), 'flatMap'],
  [fillHoles, 'entries toLocaleString toReversed toSorted toSpliced with'],
);
