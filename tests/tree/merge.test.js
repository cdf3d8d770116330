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

test.run();
