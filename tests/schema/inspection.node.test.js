import { bagOf, isMissing, parseQuery, toArray } from 'nestbox';
import { test } from 'uvu';
import * as v from 'valibot';
import { z } from 'zod';
import { is, same, yes } from '../support/assert.js';
import { fromEnv } from '../support/config.js';

const withJsonSchema = (document) => ({
  '~standard': {
    version: 1,
    vendor: 'other',
    validate: (value) => ({ value }),
    jsonSchema: { input: () => document },
  },
});

test('members of a JSON Schema that only add constraints say nothing about the sort', () => {
  const constraints = [{ minLength: 1 }, { pattern: '^a' }];
  const properties = {
    a: { type: 'string', allOf: constraints },
    b: { allOf: [{ type: 'string' }, ...constraints] },
    c: { type: 'string', anyOf: constraints },
    d: { $ref: '#/$defs/name', maxLength: 3 },
    e: { type: 'object', properties: { n: { type: 'number' } }, oneOf: [{ required: ['n'] }] },
  };
  const bag = bagOf(withJsonSchema({ type: 'object', properties, $defs: { name: { type: 'string' } } }));
  same(
    [bag.a, bag.b, bag.c, bag.d, isMissing(bag.e), bag.e.n],
    [undefined, undefined, undefined, undefined, true, undefined],
  );
});

test('a lazy schema that reads its input parses, with its strings converted', () => {
  const shapes = { circle: v.object({ kind: v.literal('circle'), size: v.object({ r: v.number() }) }) };
  const schema = v.object({ shape: v.lazy((input) => shapes[input.kind.toLowerCase()]) });
  const expected = { shape: { kind: 'circle', size: { r: 2 } } };
  same(parseQuery('shape[kind]=circle&shape[size][r]=2', { schema }), expected);
  same(toArray(fromEnv({ APP_SHAPE__KIND: 'circle', APP_SHAPE__SIZE__R: '2' }, { schema })), expected);
  const bag = bagOf(schema);
  bag.shape.size.r = 2;
  is(bag.shape.size.r, 2);
});

test('a callback that fails when nestbox only looks at the schema does no harm', () => {
  function fail() {
    throw new Error('only the schema may call this');
  }
  const schemas = [
    z.object({ n: z.number(), b: z.object({ c: z.number() }).default(fail) }),
    v.object({
      n: v.number(),
      a: v.optional(v.lazy(fail)),
      b: v.optional(v.object({ c: v.number() }), fail),
    }),
  ];
  for (const schema of schemas) {
    same(parseQuery('n=1&b[c]=2', { schema }), { n: 1, b: { c: 2 } });
    const config = fromEnv({ APP_N: '1', APP_B__C: '2' }, { schema, secrets: ['n'] });
    same([config.b.c, isMissing(bagOf(schema).b)], [2, true]);
  }
  yes(isMissing(bagOf(schemas[1]).a.b));
});

test('a default value that a function makes is made anew for each query', () => {
  let made = 0;
  const schema = z.object({
    page: z.object({ size: z.number(), stamp: z.number() }).default(() => ({ size: 1, stamp: ++made })),
  });
  const [first, second] = [1, 2].map(() => parseQuery('page[size]=5', { schema }).page.stamp);
  yes(second > first);
});

test.run();
