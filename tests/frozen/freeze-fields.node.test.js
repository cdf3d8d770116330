import { EventEmitter } from 'node:events';
import { Readable } from 'node:stream';
import {
  clone,
  equals,
  freezeFields,
  isReadonly,
  PathError,
  ReadOnlyError,
  ReadOnlyMap,
  readonly,
  stringify,
  toArray,
} from 'nestbox';
import { test } from 'uvu';
import { is, no, same, throws, yes } from '../support/assert.js';

const NAMES = ['lines', 'tags'];

class Order {
  constructor(lines) {
    this.lines = lines;
    this.tags = new Set().add('a');
    freezeFields(this, NAMES);
  }
}

test('a field holds a frozen copy, and cannot be assigned or deleted', () => {
  const lines = [{ cents: 1 }];
  const order = new Order(lines);
  lines.push({ cents: 2 });
  lines[0].cents = 3;
  const writes = [
    () => (order.lines = []),
    () => delete order.lines,
    () => order.lines.push(1),
    () => order.tags.clear(),
  ];
  for (const write of writes) throws(write, TypeError);
  same(order.lines, [{ cents: 1 }]);
  yes(Object.isExtensible(order) && isReadonly(order));
});

test('fields that held one object still do, and a second call changes none of them', () => {
  const [list, map, config] = [[], new Map(), new ReadOnlyMap({ port: 1 })];
  const instance = { a: list, b: list, c: map, d: { map }, at: new Date(0), config, n: NaN };
  instance.self = instance;
  const before = Object.values(freezeFields(instance));
  is(freezeFields(instance), instance);
  yes(Object.values(instance).every((value, index) => Object.is(value, before[index])));
  yes(instance.a === instance.b && instance.c === instance.d.map && instance.self.a === instance.a);
  is(instance.config.get('port'), 1);
});

test('names pick the fields, hidden ones too', () => {
  const instance = Object.defineProperty({ open: [] }, 'hidden', { value: [], configurable: true });
  freezeFields(instance, ['hidden']);
  same(
    [isReadonly(instance.hidden), isReadonly(instance.open), Object.keys(instance)],
    [true, false, ['open']],
  );
});

test('after a refusal nothing has changed', () => {
  const instance = {
    a: [],
    get total() {
      return 1;
    },
  };
  for (const name of ['b', 'total', 'toString']) {
    throws(() => freezeFields(instance, ['a', name]), PathError, { path: [name] });
  }
  Object.defineProperty(instance, 'locked', { value: [], enumerable: true });
  throws(() => freezeFields(instance), ReadOnlyError, { path: ['locked'] });
  no(isReadonly(instance.a));
  for (const args of [[null], [readonly({})], [{}, 'a']]) throws(() => freezeFields(...args), TypeError);
});

test('the copies, equals and JSON treat it like any other instance', () => {
  const order = new Order([{ cents: 1 }]);
  const copy = clone(order);
  yes(copy instanceof Order && equals(copy, order));
  copy.tags.add('b');
  copy.lines = [];
  same(toArray(order), { lines: [{ cents: 1 }], tags: new Set(['a']) });
  is(stringify(order), '{"lines":[{"cents":1}],"tags":["a"]}');
});

test('an emitter keeps its listeners working, and a stream asks for names', () => {
  const calls = [];
  const subclassOf = (Base) =>
    class extends Base {
      rules = [];
    };
  const emitter = freezeFields(new (subclassOf(EventEmitter))());
  emitter
    .setMaxListeners(5)
    .once('a', () => calls.push('emitter'))
    .emit('a');
  emitter.removeAllListeners();
  const target = freezeFields(new (subclassOf(EventTarget))());
  target.addEventListener('a', () => calls.push('target'));
  target.dispatchEvent(new Event('a'));
  same([calls, isReadonly(emitter.rules), isReadonly(target.rules)], [['emitter', 'target'], true, true]);
  throws(() => freezeFields(new (subclassOf(Readable))()), TypeError, { message: /names/ });
});

test.run();
