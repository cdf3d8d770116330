import {
  frozen,
  get,
  has,
  isMissing,
  LimitError,
  MissingKeyError,
  PathError,
  ReadOnlyError,
  RecursiveArrayAccess as Bag,
  set,
  stringify,
  toArray,
} from 'nestbox';
import { test } from 'uvu';
import { is, no, same, throws, yes } from '../../support/assert.js';

test('reading and deleting through a placeholder create nothing', () => {
  const bag = new Bag();
  yes(isMissing(bag.never.written[1]) && delete bag.a.b.c);
  no(isMissing(undefined) || isMissing(bag) || has(bag.a, ''));
  is(JSON.stringify(bag), '{}');
});

test('parents are objects, also for numbers, and push or unshift makes an array', () => {
  const bag = new Bag();
  bag.users[4711].name = 'x';
  same([bag.a.tags.push(1, 2), bag.a.queue.unshift(3)], [2, 1]);
  bag.twice.push(bag.twice.push('first'));
  bag.spliced.splice(0, 0, 1);
  bag.sorted.sort();
  Object.assign(bag.assigned, { n: 1 });
  set(bag.viaSet, 'a[]', 1);
  same(bag.toArray(), {
    users: { 4711: { name: 'x' } },
    a: { tags: [1, 2], queue: [3] },
    twice: ['first', 1],
    spliced: [1],
    assigned: { n: 1 },
    viaSet: { a: [1] },
  });
});

test('two placeholders under one missing parent both land', () => {
  const bag = new Bag();
  const [first, second] = [bag.parent.first, bag.parent.second];
  first.n = 1;
  second.n = 2;
  same(bag.toArray(), { parent: { first: { n: 1 }, second: { n: 2 } } });
});

test('a kept placeholder shows what is under its key by then', () => {
  const bag = new Bag({ a: {} });
  const kept = bag.a.b;
  bag.a.b = { n: 1, m: 1 };
  same(
    [kept.n, isMissing(kept), Object.keys(kept), 'n' in kept, get(kept, 'n')],
    [1, false, ['n', 'm'], true, 1],
  );
  delete kept.m;
  same([JSON.stringify(kept), kept.clone().toArray()], ['{"n":1}', { n: 1 }]);
  delete bag.a.b;
  kept.push(1);
  kept.push(2);
  same([bag.toArray(), [...kept], kept.length], [{ a: { b: [1, 2] } }, [1, 2], 2]);
  bag.a.b = new Map([[1, 2]]);
  is(kept.get(1), 2);
});

test('a kept placeholder gives the scalar that has come, and is not written through it', () => {
  const bag = new Bag();
  const [kept, deeper] = [bag.a, bag.a.b];
  bag.a = 1.5;
  same([kept + 1, kept.toFixed(2), JSON.stringify([kept])], [2.5, '1.50', '[1.5]']);
  throws(() => (deeper.n = 1), PathError, { path: ['a', 'b'] });
  bag.a = frozen({});
  throws(() => (deeper.n = 1), ReadOnlyError);
  bag.a = null;
  deeper.n = 1;
  same(bag.toArray(), { a: { b: { n: 1 } } });
});

test('a branch that has moved or left takes its own writes', () => {
  const bag = new Bag({ rows: [{ id: 0 }, { id: 1 }], old: {} });
  const [row, old] = [bag.rows[0], bag.old];
  bag.rows.reverse();
  delete bag.old;
  row.meta.seen = true;
  old.meta.seen = true;
  same(
    [bag.toArray(), old.toArray()],
    [{ rows: [{ id: 1 }, { id: 0, meta: { seen: true } }] }, { meta: { seen: true } }],
  );
});

test('it is empty, truthy, left out of JSON, and can be awaited', async () => {
  const { gap } = new Bag();
  same([[...gap], Object.keys(gap), { ...gap }, gap.map(String), gap.includes(1)], [[], [], {}, [], false]);
  same(
    [JSON.stringify({ gap }), stringify({ gap, list: [gap.get] }), toArray(gap), gap.toArray()],
    ['{}', '{"list":[null]}', undefined, undefined],
  );
  yes(Boolean(gap) && isMissing(await gap) && Symbol.iterator in gap && gap instanceof Object);
  no(Reflect.setPrototypeOf(gap, null) || Reflect.preventExtensions(gap));
});

test('using it as a primitive or as a value throws', () => {
  const bag = new Bag({ list: [] });
  const gap = bag.a.b;
  const uses = [
    () => gap + 1,
    () => `${gap}`,
    () => gap.toString(),
    () => gap.valueOf(),
    () => (bag.c = gap),
    () => (bag.d.e = gap),
    () => bag.list.push(gap),
    () => bag.f.push(gap),
    () => bag.set('g.h', gap),
  ];
  for (const use of uses) {
    throws(use, MissingKeyError, { path: ['a', 'b'], message: /^Cannot use a.b: it is missing/ });
  }
  same(bag.toArray(), { list: [] });
});

test('a default stands in', () => {
  const bag = new Bag({}, { default: '' });
  bag.text.a += 'x';
  bag.copy = bag.nothing;
  same(bag.toArray(), { text: { a: 'x' }, copy: '' });
  yes(isMissing(bag.nothing));
});

test('one that is named like a method is callable', () => {
  const bag = new Bag({ a: 1 });
  same(
    [bag.hasOwnProperty('a'), bag.gap.hasOwnProperty('a'), bag.get.call(bag, 'a'), bag.has.bind(bag)('a')],
    [true, false, 1, true],
  );
  yes(new bag.constructor() instanceof Bag);
  is(typeof bag.then, 'object');
});

test('a placeholder inside assigned data is left out, even if it stands for its own path', () => {
  const bag = new Bag();
  bag.a = { b: bag.a.b };
  is(JSON.stringify(bag), '{"a":{}}');
  bag.a.b.n = 1;
  same(bag.toArray(), { a: { b: { n: 1 } } });
});

test('an endless chain of missing keys meets the depth limit', () => {
  throws(() => {
    for (let node = new Bag(); node; node = node.next);
  }, LimitError);
});

test('a placeholder belongs to the object that it was read from, wherever that moves', () => {
  const bag = new Bag({ rows: [{ n: 0 }, { n: 1 }, { n: 2 }], a: {} });
  const [tags, deep] = [bag.rows[1].tags, bag.a.b.c];
  bag.rows.shift();
  tags.push('x');
  bag.moved = bag.a;
  bag.a = {};
  deep.d = 1;
  same(bag.toArray(), { rows: [{ n: 1, tags: ['x'] }, { n: 2 }], a: {}, moved: { b: { c: { d: 1 } } } });
});

test('a placeholder from a callback counts as false, and concat takes one as empty', () => {
  const bag = new Bag({ rows: [{ user: 'a' }, { user: 'b', admin: true, tags: ['t'] }, { user: 'c' }] });
  const isAdmin = (row) => row.admin;
  const { rows } = bag;
  same(
    [rows.filter(isAdmin).length, rows.find(isAdmin).user, rows.findLast(isAdmin).user, rows.every(isAdmin)],
    [1, 'b', 'b', false],
  );
  same([rows.findIndex(isAdmin), rows.findLastIndex(isAdmin), rows.some((row) => row.other)], [1, 1, false]);
  same(
    rows.flatMap((row) => row.tags),
    ['t'],
  );
  const ports = bag.ports;
  bag.ports = [].concat(ports, 80);
  same([bag.ports.toArray(), [0].concat(ports), bag.ports.concat(bag.none)], [[80], [0, 80], [80]]);
  bag.box.length.cm = 2;
  same(bag.box.toArray(), { length: { cm: 2 } });
});

test.run();
