import assert from 'node:assert';
import { inspect } from 'node:util';
import { expect as chai } from 'chai';
import { expect as jest } from 'expect';
import { dump } from 'js-yaml';
import lodash from 'lodash';
import { frozen, ReadOnlyMap, readonly, RecursiveArrayAccess } from 'nestbox';
import { suite, test as only } from 'uvu';
import { equal as uvuEqual } from 'uvu/assert';
import { z } from 'zod';
import { is, match, same, throws } from '../support/assert.js';

const sample = (port = 5432) => ({
  db: { host: 'primary', port, replicas: [{ zone: 'a' }] },
  since: new Date(0),
});

// Node 20 compares prototypes alone.
const ASSERT_READS_CONSTRUCTOR = !process.version.startsWith('v20.');

const WRAPPERS = {
  readonly,
  frozen,
  ReadOnlyMap: (data) => new ReadOnlyMap(data),
  'strict ReadOnlyMap': (data) => new ReadOnlyMap(data, { strict: true }),
  bag: (data) => new RecursiveArrayAccess(data),
};

for (const [name, wrap] of Object.entries(WRAPPERS)) {
  const test = suite(`tools: ${name}`);
  const inside = (value) => wrap({ value }).value;

  test('inspect shows the data, with depth, colours and cycles', () => {
    const data = { ...sample(), map: new Map([[1, { a: [1] }]]), bytes: new Uint8Array(1), pattern: /a/g };
    for (const options of [{}, { depth: 0 }, { depth: null, colors: true }]) {
      is(inspect(wrap(data), options), inspect(data, options));
      is(inspect([wrap(data).db], options), inspect([data.db], options));
    }
    data.db.owner = data;
    is(inspect(wrap(data)), inspect(data));
    match(inspect(wrap(sample()), { showProxy: true }), /host: 'primary'/);
  });

  // Some of these compare `constructor`, which in a bag is a key like any other.
  const withConstructor = (actual) => (name === 'bag' ? actual.toArray() : actual);
  const comparisons = {
    'node:assert': (actual, expected) =>
      assert.deepStrictEqual(ASSERT_READS_CONSTRUCTOR ? withConstructor(actual) : actual, expected),
    "Jest's toEqual": (actual, expected) => jest(actual).toEqual(expected),
    "Jest's toStrictEqual": (actual, expected) => jest(withConstructor(actual)).toStrictEqual(expected),
    "Jest's toMatchObject": (actual, expected) => jest(actual).toMatchObject(expected),
    chai: (actual, expected) => chai(actual).to.deep.equal(expected),
    uvu: (actual, expected) => uvuEqual(withConstructor(actual), expected),
  };
  for (const [tool, compare] of Object.entries(comparisons)) {
    test(`${tool} compares it and shows the difference`, () => {
      compare(inside(sample()), sample());
      const error = throws(() => compare(inside(sample()), sample(1111)), Error);
      const report =
        tool === 'chai' ? inspect([error.actual, error.expected]) : `${error.message}${error.details}`;
      match(report, /5432/);
      match(report, /1111/);
    });
  }

  test('a root equals plain data wherever classes are ignored', () => {
    const root = wrap(sample());
    assert.deepEqual(root, sample());
    jest(root).toEqual(sample());
    jest(root).toHaveProperty('db.port', 5432);
    chai(root).to.deep.equal(sample());
    throws(() => jest(root).toEqual(sample(1111)), Error, { message: /5432/ });
    throws(() => chai(root).to.deep.equal(sample(1111)), Error, { name: 'AssertionError' });
  });

  test('lodash, js-yaml and zod accept it', () => {
    const data = inside(sample());
    same(
      [lodash.isPlainObject(data), lodash.isEqual(data, sample()), lodash.get(data, 'db.replicas[0].zone')],
      [true, true, 'a'],
    );
    same(lodash.cloneDeep(data), sample());
    same(lodash.merge({}, wrap(sample())), sample());
    same(lodash.map(data.db.replicas, 'zone'), ['a']);
    is(dump(data), dump(sample()));
    const schema = z.object({
      db: z.object({ host: z.string(), port: z.number(), replicas: z.array(z.object({ zone: z.string() })) }),
      since: z.date(),
    });
    same(schema.parse(wrap(sample())), sample());
  });

  test('Response.json, spread, destructuring, for...in and await accept it', async () => {
    const root = await wrap(sample());
    is(await Response.json(root).text(), JSON.stringify(sample()));
    const { host, ...rest } = root.db;
    const keys = [];
    for (const key in root) keys.push(key);
    same(
      [host, Object.keys(rest), Object.keys({ ...root }), keys],
      ['primary', ['port', 'replicas'], ['db', 'since'], ['db', 'since']],
    );
  });

  test.run();
}

only('a placeholder prints as missing, and the tools see it as empty', () => {
  const bag = new RecursiveArrayAccess();
  const kept = bag.a.b;
  is(inspect([kept, bag.get]), '[ [missing a.b], [missing get] ]');
  assert.deepEqual(kept, {});
  jest(kept).toEqual({});
  chai(Object.keys(kept)).to.deep.equal([]);
  same([lodash.isEmpty(kept), dump(kept)], [true, '{}\n']);
  throws(() => assert.deepStrictEqual(kept, { n: 1 }), assert.AssertionError);
  throws(() => jest(kept).toEqual({ n: 1 }), Error, { message: /"n": 1/ });
  kept.n = 1;
  is(inspect(kept), '{ n: 1 }');
});

only('a schema with optional keys needs toArray of a bag, since a missing key is a placeholder', () => {
  const schema = z.object({ page: z.number().optional() });
  const bag = new RecursiveArrayAccess();
  same(schema.parse(bag.toArray()), {});
});

only('a kept Date prints its present time', () => {
  const source = new Date(0);
  const view = readonly(source);
  source.setTime(1);
  is(inspect(view), inspect(source));
});

only.run();
