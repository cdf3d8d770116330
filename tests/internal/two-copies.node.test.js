import * as A from 'nestbox';
import * as phpA from 'nestbox/php';
import { test } from 'uvu';
import * as B from '../../dist/esm/index.js';
import * as phpB from '../../dist/esm/php/index.js';
import { is, isNot, no, same, throws, yes } from '../support/assert.js';
import { inChild } from '../support/child.js';
import { objectsIn } from '../support/data.js';

// The build for bundlers has modules of its own, and so stands for a second installed copy.
const sample = (n = 1) => ({
  list: [{ n }],
  map: new Map([[n, { n }]]),
  set: new Set([n]),
  at: new Date(n),
  buffer: Uint8Array.of(n).buffer,
  bytes: Buffer.of(n),
  view: new DataView(Uint8Array.of(n).buffer),
  url: new URL(`https://example.com/${n}`),
  pattern: new RegExp(n),
  error: new Error(n),
});
const FORMS = [
  A.readonly,
  A.frozen,
  (data) => new A.ReadOnlyMap(data),
  (data) => new A.RecursiveArrayAccess(data),
];

test("each function reads the other copy's values", () => {
  isNot(A.ReadOnlyMap, B.ReadOnlyMap);
  for (const form of FORMS) {
    for (const run of [
      B.clone,
      B.toOptions,
      B.merge,
      B.frozen,
      B.readonly,
      (data) => new B.ReadOnlyMap(data),
      (data) => new B.RecursiveArrayAccess(data),
      (data) => B.readonly({ data }).data,
    ]) {
      yes(
        B.equals(run(form(sample())), sample()) && A.equals(run(form(sample())), sample()),
        `${form} ${run}`,
      );
    }
    for (const key of Object.keys(sample())) no(B.equals(form(sample())[key], form(sample(2))[key]), key);
    yes(A.equals(B.toArray(form(sample())), A.toArray(sample())));
    is(
      B.stringify(form(sample()), { omit: ['buffer', 'view'] }),
      A.stringify(sample(), { omit: ['buffer', 'view'] }),
    );
    is(phpB.jsonEncode(form(sample())), phpA.jsonEncode(sample()));
    same(B.merge({ c: { z: 1 } }, { c: form({ a: 1 }) }), { c: { z: 1, a: 1 } });
  }
});

test('containers, placeholders, marks, secrets and floats keep their meaning', () => {
  const [bag, pool] = [new A.RecursiveArrayAccess(), A.opaque({})];
  yes(
    B.clone(new A.ReadOnlyMap({})) instanceof A.ReadOnlyMap &&
      B.isMissing(bag.gap) &&
      B.isReadonly(A.readonly({})),
  );
  same(
    [B.stringify({ gap: bag.gap }), B.clone({ pool }).pool === pool, B.toOptions([A.secret(1)])],
    ['{}', true, [1]],
  );
  throws(() => B.set({}, 'a', bag.gap), A.MissingKeyError);
  is(phpB.jsonEncode(phpA.float(1), phpB.JSON_PRESERVE_ZERO_FRACTION), '1.0');
  const loop = new Map();
  const copy = B.clone(A.readonly(loop.set(1, loop)));
  is(copy.get(1), copy);
  throws(() => B.toOptions(A.readonly({ user: new (class {})() })), B.PathError, { path: ['user'] });
});

async function readNestedProxies(ours) {
  const theirs = await import('../../dist/esm/index.js');
  for (const key of Object.getOwnPropertySymbols(globalThis)) {
    if (key.description.startsWith('nestbox')) Object.freeze(globalThis[key]);
  }
  return [ours, theirs].flatMap((maker) => {
    const data = { gap: new maker.RecursiveArrayAccess().gap, list: new maker.ReadOnlyMap({ a: [1] }).a };
    return [ours.merge({ gap: 1 }, data), ours.equals(data, { gap: undefined, list: [1] })];
  });
}

test('a proxy inside plain data is known, also where the global object or its records are frozen', () => {
  const expected = [{ gap: 1, list: [1] }, true];
  for (const prepare of [undefined, () => Object.preventExtensions(globalThis)]) {
    same(inChild(readNestedProxies, prepare), [...expected, ...expected]);
  }
});

test('importing and using nestbox writes nothing to the global object, until something is marked', () => {
  const use = (nestbox) => {
    const written = () =>
      Object.getOwnPropertySymbols(globalThis).filter((key) => /nestbox/.test(key.description));
    nestbox.toArray(nestbox.merge(new nestbox.ReadOnlyMap({ a: [new Date()] })));
    const before = written().length;
    nestbox.opaque({});
    return [before, written().length];
  };
  same(inChild(use), [0, 1]);
});

test('a part of frozen data that is marked after an export is handed out as it is', () => {
  const use = ({ frozen, opaque, toOptions }) => {
    const state = frozen({ pool: { busy: 0 } });
    return [toOptions(state).pool === state.pool, opaque(state.pool) === toOptions(state).pool];
  };
  same(inChild(use), [false, true]);
});

test('what a view tells another copy holds nothing of its source', () => {
  const source = sample();
  const originals = objectsIn(source);
  const view = A.readonly(source);
  for (const proxy of [view, ...Object.values(view)]) {
    const shared = proxy[Symbol.for('nestbox.proxy')](proxy);
    no([...objectsIn(shared.source), shared.asValue()].some((object) => originals.has(object)));
  }
});

test.run();
