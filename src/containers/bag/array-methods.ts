import type { Method } from '../../core/objects.js';
import { handlerOf, unwrap } from '../../proxy/unwrap.js';
import { BagHandler } from './bag-handler.js';

// The engine's own methods work through the traps, except where they would read a hole as a placeholder,
// write far past the end on their way, or miss an element that is searched for by its original.

type Run = (array: unknown[], args: unknown[], node: BagHandler) => unknown;

function onData(name: keyof unknown[], run: Run): [string | symbol, Method] {
  function method(this: unknown, ...args: unknown[]): unknown {
    const node = handlerOf(this);
    if (node instanceof BagHandler) return run(node.source as unknown[], args, node);
    return (Array.prototype[name] as Method).apply(this, args);
  }
  return [name as string | symbol, method];
}

const stored = (node: BagHandler, items: unknown[]): unknown[] =>
  items.map((item) => node.bag.storable(item));

const presented = (node: BagHandler, item: unknown, index: number): unknown =>
  node.bag.present(item, node.bagPath, index);

function search(name: 'includes' | 'indexOf' | 'lastIndexOf'): [string | symbol, Method] {
  return onData(name, (array, [wanted, ...from]) =>
    array.map(unwrap)[name](unwrap(wanted), ...(from as [number])),
  );
}

function* elements(array: unknown[], _args: unknown[], node: BagHandler): Generator<unknown> {
  for (let index = 0; index < array.length; index++) yield presented(node, array[index], index);
}

function fillingHoles(name: keyof unknown[]): [string | symbol, Method] {
  return onData(name, (array, args, node) =>
    (Array.prototype[name] as Method).apply(
      array.includes(undefined) ? [...elements(array, args, node)] : node.proxy,
      args,
    ),
  );
}

export const BAG_ARRAY_METHODS: ReadonlyMap<string | symbol, Method> = new Map([
  onData('push', (array, items, node) => array.push(...stored(node, items))),
  onData('unshift', (array, items, node) => array.unshift(...stored(node, items))),
  onData('pop', (array, _args, node) => presented(node, array.pop(), array.length)),
  onData('shift', (array, _args, node) => presented(node, array.shift(), 0)),
  onData('splice', (array, args, node) => {
    const removed: unknown[] = Reflect.apply(array.splice, array, [
      ...args.slice(0, 2),
      ...stored(node, args.slice(2)),
    ]);
    return removed.map((item, index) => presented(node, item, index));
  }),
  onData('join', (array, [separator]) => array.join(separator as string)),
  onData('at', (array, [given], node) => {
    const index = Math.trunc(Number(given)) || 0;
    return presented(node, array.at(index), index < 0 ? array.length + index : index);
  }),
  onData(Symbol.iterator, elements),
  onData('values', elements),
  ...(
    [
      'entries',
      'find',
      'findIndex',
      'findLast',
      'findLastIndex',
      'toLocaleString',
      'toReversed',
      'toSorted',
      'toSpliced',
      'with',
    ] as const
  ).map(fillingHoles),
  search('includes'),
  search('indexOf'),
  search('lastIndexOf'),
]);
