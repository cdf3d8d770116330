import assert from 'node:assert';
import { inspect } from 'node:util';
import fc from 'fast-check';
import * as nestbox from 'nestbox';
import { loadConfig, originOf } from 'nestbox/config';
import { test } from 'uvu';
import { is, same } from '../support/assert.js';

const { clone, equals, frozen, get, merge, readonly, ReadOnlyMap, RecursiveArrayAccess } = nestbox;
const { stringify, toArray, toOptions, update, without } = nestbox;

const key = fc.constantFrom('a', 'b', 'pw', '0', '1');
const path = fc.array(key, { maxLength: 3 });
const leaf = fc.constantFrom(null, 1, 'text', 'DATE', 'MAP', 'SHARED');
const { record } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, leaf, tie('record'), fc.array(tie('value'), { maxLength: 3 })),
  record: fc.record({ a: tie('value'), b: tie('value') }),
}));

function build(plan, shared = { a: {}, b: [null] }) {
  if (plan === 'DATE') return new Date(5);
  if (plan === 'MAP') return new Map([['a', shared]]);
  if (plan === 'SHARED') return shared;
  if (typeof plan !== 'object' || plan === null) return plan;
  if (Array.isArray(plan)) return plan.map((item) => build(item, shared));
  return { a: build(plan.a, shared), b: build(plan.b, shared) };
}

/** Each gives values that share their children: the first, and some that are derived from it. */
const FAMILIES = {
  readonly: (data) => [readonly(data)],
  frozen: (data) => [frozen(data)],
  ReadOnlyMap: (data) => withMovedParts(new ReadOnlyMap(data)),
  bag: (data) => [new RecursiveArrayAccess(data)],
  configuration(data) {
    const defaults = { a: { a: { pw: 'old' }, b: [{ pw: 'old' }, data] }, b: { a: data, b: [data, {}] } };
    return withMovedParts(loadConfig({ layers: [defaults], secrets: ['a.a.pw', 'a.b[0].pw'] }));
  },
};

const withMovedParts = (map) => [map, map.with('a', map.b), map.without('a.b[0]'), map.with('b', map.a)];

function childAt(root, keys) {
  let child = root;
  for (const name of keys) {
    const next = get(child, [name], undefined);
    if (typeof next !== 'object' || next === null) break;
    child = next;
  }
  return child;
}

const READS = [
  (value) => value.a,
  (value) => value[0],
  (value) => value.missing,
  (value) => ({ ...value }),
  (value) => inspect(value),
  (value) => inspect(value, { customInspect: false }),
  (value) => JSON.stringify(value),
  (value) => equals(value, clone(value)),
  (value) => assert.deepStrictEqual(value, { other: 1 }),
  (value) => toOptions(value),
  (value) => value.keys().next(),
];

const OPERATIONS = [
  (value) => update(value, 'pw', () => 'new'),
  (value) => update(value, 'a.pw', () => 'new'),
  (value) => update(clone(value), 'pw', () => 'new'),
  (value) => without(value, 'a'),
  (value) => merge(value, { pw: 'new' }),
  (value) => new ReadOnlyMap(value).with('pw', 'new'),
  (value) => ['a', 'b', 'pw'].map((name) => originOf(value, name)),
  (value) => [toArray(value), stringify(value), Reflect.ownKeys(value), typeof value.toArray],
  (value) => [inspect(value, { customInspect: false }), inspect(value)],
  (value) => [Object.isFrozen(value), inspect(value)],
  (value) => (value.added = 1),
];

function outcomeOf(action, value) {
  try {
    return inspect(action(value), { depth: null });
  } catch (error) {
    return `${error.name} ${error.code}`;
  }
}

const place = fc.tuple(fc.nat(3), path);
const reads = fc.array(fc.tuple(place, fc.nat(READS.length - 1), fc.constantFrom(1, 1, 1, 60)), {
  maxLength: 12,
});

for (const [name, familyOf] of Object.entries(FAMILIES)) {
  test(`reads, prints and comparisons change no later result: ${name}`, () => {
    const check = (plan, places, someReads) => {
      const outcomes = [[], someReads].map((steps) => {
        const family = familyOf(build(plan));
        const at = ([index, keys]) => childAt(family[index % family.length], keys);
        const held = places.map(at);
        for (const [where, read, times] of steps) {
          for (let count = 0; count < times; count++) outcomeOf(READS[read], at(where));
        }
        return [...held, ...places.map(at)].map((value) => OPERATIONS.map((run) => outcomeOf(run, value)));
      });
      same(outcomes[1], outcomes[0]);
    };
    const property = fc.property(record, fc.array(place, { minLength: 1, maxLength: 3 }), reads, check);
    fc.assert(property, { seed: 20261224, numRuns: 60, includeErrorInReport: true });
  });
}

const shown = (section) => JSON.stringify(update(section, 'pw', () => 'new'));

test('an object that moves to a secret path is masked, wherever it was read before', () => {
  const config = loadConfig({ defaults: { s: [{ pw: 'old' }, { host: 'b' }] }, secrets: ['s[0].pw'] });
  is(shown(config.s[1]), '{"host":"b","pw":"new"}');
  const moved = config.without('s[0]').s[0];
  is(shown(moved), '{"host":"b","pw":"[secret]"}');
});

test('a map prints, freezes and keeps its methods after any number of reads', () => {
  for (let reads = 0; reads < 100; reads++) {
    const [printed, asked] = [0, 1].map(() => new ReadOnlyMap({ a: 1, b: 2 }));
    for (let count = 0; count < reads; count++) void [printed.a, asked.a];
    inspect(printed, { customInspect: false });
    same([printed.get('b'), Object.isFrozen(asked)], [2, true]);
  }
});

test('null under the key 0 prints as null, however often and after a freeze', () => {
  const bare = (text) => text.replace(/^Proxy\((.*)\)$/, '$1');
  for (const data of [[null, 1], { 0: null }]) {
    for (const view of [
      new ReadOnlyMap({ data }).data,
      readonly(data),
      new RecursiveArrayAccess({ data }).data,
    ]) {
      for (const customInspect of [false, false, true]) {
        is(bare(inspect(view, { customInspect })), inspect(data));
      }
    }
    const locked = Object.freeze(new ReadOnlyMap({ data }).data);
    same(
      [bare(inspect(locked)), Reflect.ownKeys(locked), locked[0]],
      [inspect(data), Reflect.ownKeys(data), null],
    );
  }
  const bag = new RecursiveArrayAccess([]);
  bag.push(null);
  inspect(bag, { customInspect: false });
  is(inspect(bag), '[ null ]');
});

test.run();
