import fc from 'fast-check';
import {
  clone,
  ensure,
  frozen,
  isMissing,
  PathError,
  readonly,
  ReadOnlyMap,
  RecursiveArrayAccess as Bag,
  remove,
  set,
  stringify,
  toArray,
  update,
} from 'nestbox';
import { test } from 'uvu';
import { forAll, is, same, throws, yes } from '../../support/assert.js';
import { assignLeaves, globalState, jsonTree } from '../../support/data.js';

function begun(...items) {
  const bag = new Bag();
  items.forEach((item, index) => (bag.list[index] = item));
  return bag;
}

test('index 0 begins an array, any other number an object, and a gap or a name turns the array', () => {
  const bag = new Bag();
  bag.containers[0].name = 'web';
  bag.byId[4711] = 'a';
  bag.hours[0] = 3;
  bag.hours[9] = 1;
  bag.named[0] = 1;
  bag.named.filter.price = 2;
  is(
    JSON.stringify(bag),
    '{"containers":[{"name":"web"}],"byId":{"4711":"a"},"hours":{"0":3,"9":1},"named":{"0":1,"filter":{"price":2}}}',
  );
});

test('a document that is assigned leaf by leaf has the same leaves', () => {
  const document = { servers: [{ ports: [80, 443], tls: {} }, { ports: [] }], grid: [[1], [2, 3]] };
  same(toArray(assignLeaves(new Bag(), document)), document);
  forAll(jsonTree, (tree) => {
    const isIndexed = /"0":/.test(JSON.stringify(tree));
    if (!isIndexed) same(toArray(assignLeaves(new Bag(), { tree })), { tree });
  });
});

test('autoArrays: false and the option default make every number a key', () => {
  for (const options of [{ autoArrays: false }, { default: 0 }]) {
    const bag = new Bag({}, options);
    bag.votes[0] = 1;
    same(toArray(bag.clone()), { votes: { 0: 1 } });
  }
});

test('ids are never renumbered or dropped by a delete, a merge or a path function', () => {
  const changes = [
    [(bag) => delete bag.list[0], { 1: 'b' }],
    [(bag) => delete bag.list[1], { 0: 'a' }],
    [(bag) => bag.delete('list[0]'), { 1: 'b' }],
    [(bag) => remove(bag.list, [0]), { 1: 'b' }],
    [(bag) => bag.merge({ list: { 7: 'c' } }), { 0: 'a', 1: 'b', 7: 'c' }],
    [(bag) => bag.set('list[7].n', 1), { 0: 'a', 1: 'b', 7: { n: 1 } }],
    [(bag) => (ensure(bag, 'list').x = 1), { 0: 'a', 1: 'b', x: 1 }],
    [(bag) => ensure(bag, 'list[-1]', 2), { 0: 'a', 1: 'b', '-1': 2 }],
  ];
  for (const [change, list] of changes) {
    const bySet = new Bag().set('list[0]', 'a').set('list[1]', 'b');
    for (const bag of [begun('a', 'b'), begun('a', 'b').clone(), clone({ bag: bySet }).bag, bySet]) {
      change(bag);
      same(toArray(bag), { list }, String(change));
    }
  }
});

test('a merge that fails leaves a list a list', () => {
  const bag = begun('a');
  bag.fixed = frozen({ n: 1 });
  throws(() => bag.merge({ list: { x: 1 }, fixed: { n: 2 } }), TypeError);
  same(toArray(bag.list), ['a']);
});

test('a reference from before the turn goes on reading and writing the same data', () => {
  const bag = begun({ n: 1 });
  const [held, view, placeholder, section] = [bag.list, readonly(bag).list, bag.list[1], bag.list.clone()];
  bag.list[5] = 'e';
  held[7] = 'g';
  placeholder.n = 2;
  const data = { 0: { n: 1 }, 1: { n: 2 }, 5: 'e', 7: 'g' };
  for (const each of [bag.list, held, view]) {
    same([toArray(each), { ...each }, JSON.parse(JSON.stringify(each)), each[5]], [data, data, data, 'e']);
  }
  section[3] = 'd';
  is(stringify(section), '{"0":{"n":1},"3":"d"}');
});

test('a list inside a list that has turned or moved still turns in its place', () => {
  const bag = new Bag();
  bag.grid[0][0] = 1;
  bag.grid[1][0] = 2;
  const inner = bag.grid[0];
  bag.grid.reverse();
  inner.x = 3;
  bag.rows[0][0] = 1;
  bag.rows.name = 'a';
  bag.rows[0][4] = 1;
  same(toArray(bag), { grid: [[2], { 0: 1, x: 3 }], rows: { 0: { 0: 1, 4: 1 }, name: 'a' } });
});

test('borrowed array methods, as lodash calls them, leave a list a list', () => {
  const bag = begun('a', 'b', 'c');
  Array.prototype.splice.call(bag.list, 0, 1);
  const other = begun('a');
  Array.prototype.unshift.call(other.list, 'x', 'y');
  Array.prototype.pop.call(other.list);
  same(
    [toArray(bag.list), toArray(other.list)],
    [
      ['b', 'c'],
      ['x', 'y'],
    ],
  );
});

test('an array that was given, assigned or pushed to refuses a gap and a name', () => {
  const pushed = begun('a');
  pushed.list.push('b');
  const assigned = begun('a', 'b');
  assigned.other = assigned.list;
  const bags = [
    pushed,
    assigned,
    Bag.fromJSON('{"list":["a","b"]}'),
    begun('a').set('list[]', 'b'),
    new Bag(begun('a', 'b')),
  ];
  for (const bag of bags) {
    throws(() => (bag.list[3] = 1), PathError, { path: ['list', 3], message: /gap/ });
    throws(() => (bag.list[3].name = 1), PathError, { path: ['list', 3] });
    throws(() => (bag.list.color = 'red'), PathError, {
      path: ['list', 'color'],
      message: /assign \{\} first/,
    });
    throws(() => (bag.list.length = 5), PathError);
    throws(() => delete bag.list[0], PathError, { path: ['list', 0] });
    throws(() => bag.set('list.x', 1), PathError);
    same(toArray(bag.list), ['a', 'b']);
  }
});

test('set, ensure, with and update have the same rule for any array', () => {
  for (const path of ['l[3]', 'l.x', 'l[3].a', 'l.x.y', ['l', -1]]) {
    throws(() => set({ l: [1] }, path, 1), PathError);
    throws(() => ensure({ l: [1] }, path), PathError);
    throws(() => new ReadOnlyMap({ l: [1] }).with(path, 1), PathError);
    throws(() => update({ l: [1] }, path, () => 1), PathError);
  }
  throws(() => new ReadOnlyMap({ l: [1] }).with('l.length', 3), PathError);
});

test('no chain of keys reaches a prototype, a constructor or a shared method', () => {
  const before = globalState();
  const names = [...Reflect.ownKeys(Array.prototype), ...Reflect.ownKeys(Object.prototype), 'toArray', 'get'];
  for (const name of names.filter((each) => each !== 'length')) {
    for (const list of [new Bag({ l: [] }).l, new Bag([]), begun(1).list]) {
      const member = list[name];
      yes(member === undefined || (isMissing(member) && isMissing(member.prototype)), String(name));
    }
  }
  const bag = new Bag({ l: [] });
  throws(() => (bag.l.constructor.prototype.x = 1), PathError);
  throws(() => (bag.l.map.x = 1), PathError);
  same(globalState(), before);
});

test("the descriptor of an item gives the item's proxy", () => {
  const bag = new Bag({ rows: [{}] });
  Object.getOwnPropertyDescriptor(bag.rows, 0).value.tags[0] = 'a';
  same(toArray(bag), { rows: [{ tags: ['a'] }] });
});

/** A node of the model has its entries in `data`. `kind` is 'object', 'tentative' or 'array'. */
const node = (kind, data = {}) => ({ kind, data });
const sizeOf = ({ data }) => Object.keys(data).length;
const plain = (value) => {
  if (typeof value !== 'object') return value;
  const entries = Object.entries(value.data).map(([key, child]) => [key, plain(child)]);
  return value.kind === 'object' ? Object.fromEntries(entries) : entries.map(([, child]) => child);
};

/** Each action changes the model, and tells whether the bag must accept it. */
const ACTIONS = {
  assign: [
    (holder, [key, next], n) => (next === undefined ? (holder[key] = n) : (holder[key][next] = n)),
    function assign(model, [key, next], n) {
      const child = model.data[key];
      if (next !== undefined && child !== undefined) {
        return typeof child === 'object' && assign(child, [next], n);
      }
      if (model.kind !== 'object' && !(key <= sizeOf(model))) {
        if (model.kind === 'array') return false;
        model.kind = 'object';
      }
      model.data[key] = next === undefined ? n : node(next === 0 ? 'tentative' : 'object', { [next]: n });
      return true;
    },
  ],
  delete: [
    (holder, [key]) => delete holder[key],
    (model, [key]) => {
      if (!(key in model.data)) return true;
      if (model.kind === 'array' && key !== sizeOf(model) - 1) return false;
      if (model.kind === 'tentative') model.kind = 'object';
      return delete model.data[key];
    },
  ],
  method: [
    (holder, [key], n) => holder[['push', 'shift', 'reverse', 'unshift'][Number(key) || 0]](n),
    (model, [key], n) => {
      if (model.kind === 'object') return false;
      const items = Object.values(model.data);
      items[['push', 'shift', 'reverse', 'unshift'][Number(key) || 0]](n);
      return Object.assign(model, { kind: 'array', data: { ...items } }) && true;
    },
  ],
};

test('assignments, deletes, merges, array methods and held references agree with a plain model', () => {
  const keys = fc.array(fc.constantFrom(0, 0, 1, 3, 'a'), { minLength: 1, maxLength: 2 });
  const step = fc.tuple(
    fc.constantFrom('assign', 'assign', 'assign', 'delete', 'method', 'hold', 'hold', 'merge', 'clone'),
    fc.nat(),
    keys,
    fc.nat(9),
  );
  forAll(fc.array(step, { maxLength: 40, size: 'max' }), (steps) => {
    let held = [[new Bag(), node('object')]];
    for (const [action, which, path, n] of steps) {
      const [[bag, root]] = held;
      const [holder, model] = held[which % held.length];
      const [key, next = 'a'] = path;
      if (action === 'hold' && typeof model.data[key] === 'object') held.push([holder[key], model.data[key]]);
      if (action === 'clone') held = [[bag.clone(), root]];
      if (action === 'merge') {
        bag.merge({ [key]: { [next]: n } });
        const old = root.data[key];
        if (typeof old !== 'object' || old.kind === 'array') root.data[key] = node('object');
        Object.assign(root.data[key], { kind: 'object' }).data[next] = n;
      }
      if (action in ACTIONS) {
        const [onBag, onModel] = ACTIONS[action];
        if (onModel(model, path, n)) onBag(holder, path, n);
        else throws(() => onBag(holder, path, n), Error);
      }
      for (const [each, itsModel] of held) is(JSON.stringify(each), JSON.stringify(plain(itsModel)));
    }
  });
});

test.run();
