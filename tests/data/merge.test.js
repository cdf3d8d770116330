import fc from 'fast-check';
import {
  CycleError,
  frozen,
  isReadonly,
  LimitError,
  merge,
  mergeWith,
  ReadOnlyMap,
  readonly,
  RecursiveArrayAccess,
} from 'nestbox';
import { test } from 'uvu';
import { forAll, is, no, same, throws, yes } from '../support/assert.js';
import { globalState, nested, objectsIn, richTree } from '../support/data.js';

test('the last layer wins; null overrides and undefined does not; arrays are replaced', () => {
  const merged = merge(
    { a: { b: 1, c: 1, d: 1 }, list: [1, 2] },
    null,
    { a: { b: 2, c: null, d: undefined }, list: [3] },
    undefined,
  );
  same(merged, { a: { b: 2, c: null, d: 1 }, list: [3] });
  same(merge({ a: { x: 1 } }, { a: 0 }, { a: { y: 1 } }), { a: { y: 1 } });
  same([merge(), merge([1], [2])], [{}, [2]]);
});

test("arrays: 'concat' joins them at any depth", () => {
  same(mergeWith({ arrays: 'concat' }, { a: { list: [1] }, b: 1 }, { a: { list: [2] }, b: [2] }), {
    a: { list: [1, 2] },
    b: [2],
  });
  throws(() => mergeWith({ arrays: 'append' }), TypeError, { message: /'replace' or 'concat'/ });
});

test('only plain objects are merged into, and an instance is kept as it was given', () => {
  const user = new (class {
    name = 'a';
  })();
  same(merge({ at: { x: 1 }, map: new Map([[1, 1]]) }, { at: new Date(0), map: new Map([[2, 2]]) }), {
    at: new Date(0),
    map: new Map([[2, 2]]),
  });
  is(merge({ user: { x: 1 } }, { user }).user, user);
  same(merge({ user }, { user: { x: 1 } }), { user: { x: 1 } });
  const lent = merge(readonly({ user, byName: new Map([['a', user]]) }));
  yes(isReadonly(lent.user) && isReadonly(lent.byName.get('a')));
});

test('the result is plain, and shares nothing with layers of any kind', () => {
  forAll(richTree, richTree, (first, second) => {
    const before = structuredClone([first, second]);
    const [originals, expected] = [objectsIn([first, second]), merge(first, second)];
    for (const object of objectsIn(expected)) no(originals.has(object));
    same(structuredClone(merge(readonly(first), frozen(second))), expected);
    same(structuredClone(merge(new ReadOnlyMap(first), new RecursiveArrayAccess(second))), expected);
    same(merge(ReadOnlyMap.prototype.merge.call(new ReadOnlyMap(first), second)), expected);
    same(merge(RecursiveArrayAccess.prototype.merge.call(new RecursiveArrayAccess(first), second)), expected);
    same([first, second], before);
  });
});

test('no key changes anything outside the result', () => {
  const before = globalState();
  const text = '{"__proto__":{"n":1},"constructor":{"prototype":{"n":1}},"toString":{"n":1}}';
  is(JSON.stringify(merge({}, JSON.parse(text), JSON.parse(text))), text);
  same(globalState(), before);
});

test('a bad layer, a cycle and too much depth are named', () => {
  throws(() => merge({}, 'text'), TypeError, { message: /^Layer 2/ });
  const loop = { a: {} };
  loop.a.back = loop;
  throws(() => merge(loop), CycleError, { path: ['a', 'back'] });
  throws(() => merge(nested(1001)), LimitError);
  is(Object.keys(merge(nested(1000), nested(1000))).length, 1);
});

test('the first two layers merge as any later two do, down to the order of keys', () => {
  const tag = Symbol('tag');
  const leaf = fc.constantFrom(undefined, null, 1, 2, [{ a: 1 }], new RecursiveArrayAccess().missing);
  const recordOf = (value) =>
    fc
      .array(fc.tuple(fc.constantFrom('a', 'b', '__proto__', tag), value), { maxLength: 3 })
      .map(Object.fromEntries);
  const layer = recordOf(fc.oneof(leaf, recordOf(fc.oneof(leaf, recordOf(leaf)))));
  const inOrder = (value) =>
    value?.constructor === Object ? Reflect.ownKeys(value).map((key) => [key, inOrder(value[key])]) : value;
  forAll(layer, layer, fc.constantFrom('replace', 'concat'), (first, second, arrays) => {
    const expected = inOrder(mergeWith({ arrays }, {}, {}, first, second));
    same(inOrder(mergeWith({ arrays }, first, second)), expected);
    same(inOrder(mergeWith({ arrays }, {}, first, second)), expected);
  });
});

test('a property that is not enumerable overrides nothing', () => {
  same(merge({ a: 1 }, Object.defineProperty({ b: 2 }, 'a', { value: 3 })), { a: 1, b: 2 });
});

test('one layer inside another is no cycle', () => {
  const inner = { a: { n: 1 } };
  same(merge({ a: inner }, inner), { a: { a: { n: 1 }, n: 1 } });
  same(merge(inner, { a: inner }), { a: { n: 1, a: { n: 1 } } });
  same(merge(inner, inner), inner);
});

test('a fault in either layer is named by its path, and what the second replaces is not read', () => {
  const layer = { a: { list: [{}] } };
  layer.a.list[0].up = layer.a;
  for (const other of [{ b: 1 }, { a: { b: 1 } }]) {
    for (const layers of [
      [layer, other],
      [other, layer],
    ]) {
      throws(() => merge(...layers), CycleError, { path: ['a', 'list', 0, 'up'] });
      throws(() => mergeWith({ maxDepth: 3 }, ...layers), LimitError, { path: ['a', 'list', 0] });
    }
  }
  same(merge(layer, { a: { list: [1] } }), { a: { list: [1] } });
});

test('maxNodes counts all layers together', () => {
  const layers = [{ a: {} }, { b: {} }];
  same(mergeWith({ maxNodes: 4 }, ...layers), { a: {}, b: {} });
  throws(() => mergeWith({ maxNodes: 3 }, ...layers), LimitError);
});

test("an object with a $$typeof that is not React's is merged into", () => {
  for (const $$typeof of ['text', Symbol('other')]) {
    same(merge({ a: { $$typeof, x: 1 } }, { a: { y: 2 } }), { a: { $$typeof, x: 1, y: 2 } });
  }
});

test.run();
