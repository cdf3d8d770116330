import fc from 'fast-check';
import { bagOf, isMissing, LimitError, RecursiveArrayAccess } from 'nestbox';
import { test } from 'uvu';
import { z } from 'zod';
import { forAll, is, isNot, same, throws, yes } from '../../support/assert.js';
import { doubled, nested } from '../../support/data.js';

test('a merge into an object at two paths keeps what each path gave', () => {
  const bag = new RecursiveArrayAccess({ x: {} });
  bag.y = bag.x;
  bag.merge({ x: { n: { p: 1 } }, y: { n: { q: 2 } } });
  same(bag.x.toArray(), { n: { p: 1, q: 2 } });
  is(bag.merge({ x: { v: 1 }, y: { v: 1 } }, { x: { v: 2 } }).y.v, 2);
});

test('a merge gives what assigning its values one by one does', () => {
  const of = (value) => fc.dictionary(fc.constantFrom('x', 'y', 'z'), value, { noNullPrototype: true });
  const layer = of(of(of(fc.nat(9))));
  function assign(holder, values) {
    for (const [key, value] of Object.entries(values)) {
      if (typeof value === 'object') assign((holder[key] ??= {}), value);
      else holder[key] = value;
    }
  }
  forAll(fc.array(layer, { maxLength: 3 }), (layers) => {
    const [inner, outer] = [{}, {}];
    Object.assign(outer, { x: inner, z: inner });
    const data = { x: outer, y: outer, z: { y: inner } };
    const bag = Object.assign(new RecursiveArrayAccess(), structuredClone(data)).merge(...layers);
    for (const values of layers) assign(data, values);
    is(JSON.stringify(bag), JSON.stringify(data));
  });
});

test('a merge reads its layers before it writes, and never a value that is replaced', () => {
  const bag = new RecursiveArrayAccess({ a: { n: 1 }, b: { n: 2 } });
  same(bag.merge({ a: bag.b }, { b: bag.a }).toArray(), { a: { n: 2 }, b: { n: 1 } });
  const loop = {};
  loop.self = loop;
  same(bag.merge({ a: loop }, { a: null }, { a: { m: 1 } }).a.toArray(), { m: 1 });
});

test('an object that is held keeps its schema, though it is read at a path with another', () => {
  const address = z.object({ extra: z.object({}) });
  const bag = bagOf(z.object({ a: address, b: address.optional(), c: z.object({ extra: z.number() }) }), {
    a: {},
  });
  const held = bag.a;
  bag.b = held;
  bag.c = held;
  same([bag.c.extra, isMissing(held.extra), bag.c.extra], [undefined, true, undefined]);
  yes(bag.b === held && bag.c === bag.c);
});

test("an array's iterator goes on after a loop has left it", () => {
  const items = new RecursiveArrayAccess([1, 2, 3]).values();
  const [first] = items;
  same([first, ...items], [1, 2, 3]);
});

test("an object at two paths of the constructor's data becomes two", () => {
  const shared = { pool: { max: 1 }, hosts: ['a'], at: new Date(0) };
  const data = { dev: shared, prod: shared, all: [shared, shared.pool], byName: new Map([['a', shared]]) };
  for (const bag of [new RecursiveArrayAccess(data), bagOf(z.looseObject({}), data)]) {
    bag.merge({ prod: { pool: { max: 9 } } }).prod.hosts.push('b');
    bag.prod.at.setTime(5);
    same([bag.dev, bag.all, bag.byName.get('a')], [shared, [shared, { max: 1 }], shared]);
  }
});

test('cycles are kept, and each path gets a whole cycle of its own', () => {
  const nodes = Array.from({ length: 30 }, (_, id) => ({ id }));
  for (const node of nodes) node.all = nodes;
  const bag = new RecursiveArrayAccess({ a: nodes, b: nodes, deep: nested(20_000) });
  same([bag.a[3].all === bag.a, bag.b[29].all[0] === bag.b[0]], [true, true]);
  isNot(bag.a[3], bag.b[3]);
  throws(() => new RecursiveArrayAccess(doubled(40)), LimitError);
});

test.run();
