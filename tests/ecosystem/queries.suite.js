import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { JSDOM } from 'jsdom';
import { parseQuery, stringifyQuery } from './nestbox.js';
import qs from 'qs';
import { test } from 'uvu';
import { forAll, same, yes } from '../support/assert.js';
import { queryData } from '../support/query-data.js';

const seed = Number(process.env.SEED ?? 20261221);

/** Runs a PHP expression of `$x` on each input. */
function inPhp(expression, inputs) {
  const code = `function read($q) { parse_str($q, $a); return (object) $a; }
    echo json_encode(array_map(fn($x) => ${expression}, json_decode(stream_get_contents(STDIN), true)), JSON_INVALID_UTF8_SUBSTITUTE);`;
  return JSON.parse(
    execFileSync(process.env.PHP ?? 'php', ['-r', code], {
      input: JSON.stringify(inputs),
      maxBuffer: 2 ** 28,
    }),
  );
}

const byQs = (query) => qs.parse(query, { depth: 32, arrayLimit: 1000 });

const name = fc.tuple(
  fc.constantFrom('a', 'a', 'b', 'c+d', 'e.f', '%C3%A9', '0', '', 'g]'),
  fc.array(
    fc.constantFrom(
      '[]',
      '[]',
      '[0]',
      '[1]',
      '[2]',
      '[k]',
      '[x.y]',
      '%5Bk%5D',
      '[01]',
      '[-1]',
      '[',
      ']',
      'z',
    ),
    { maxLength: 3 },
  ),
);
const parameter = fc
  .tuple(name, fc.constantFrom('=1', '=2', '=a+b', '=%26', '=', '', '=%', '=%zz', '==', '=%C3%A9'))
  .map((parts) => parts.flat(2).join(''));

test('where qs and PHP agree, so do we', () => {
  const queries = fc
    .sample(fc.array(parameter, { minLength: 1, maxLength: 4 }), { seed, numRuns: 20_000 })
    .map((parts) => parts.join('&'));
  const byPhp = inPhp('read($x)', queries);
  const agreed = queries
    .map((query, index) => [query, byPhp[index]])
    .filter(([query, data]) => isDeepStrictEqual(byQs(query), data));
  yes(agreed.length > 2000, `only ${agreed.length} are agreed on`);
  const differing = agreed.filter(([query, data]) => !isDeepStrictEqual(parseQuery(query), data));
  same(
    differing.slice(0, 10).map(([query, data]) => JSON.stringify([query, data, parseQuery(query)])),
    [],
  );
  console.log(`${agreed.length} of ${queries.length} queries are agreed on`);
});

const key = fc.stringMatching(/^[a-zé&=+%_-]{1,4}$/);
const { record } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.string({ unit: 'grapheme', maxLength: 4 }),
    fc.array(tie('value'), { minLength: 1, maxLength: 3 }),
    tie('record'),
  ),
  record: fc.dictionary(key, tie('value'), { minKeys: 1, maxKeys: 3, noNullPrototype: true }),
}));
const records = fc.sample(record, { seed, numRuns: 2000 });

test('what jQuery, qs and PHP write, we read', () => {
  const jQuery = createRequire(import.meta.url)('jquery')(new JSDOM().window);
  const writings = [
    records.map((data) => jQuery.param(data)),
    records.map((data) => qs.stringify(data)),
    inPhp('http_build_query($x)', records),
  ];
  for (const queries of writings) {
    queries.forEach((query, index) => same(parseQuery(query), records[index], query));
  }
});

test('what we write, qs, PHP and we read', () => {
  const queries = records.map(stringifyQuery);
  for (const readings of [
    queries.map(byQs),
    inPhp('read($x)', queries),
    queries.map((query) => parseQuery(query)),
  ]) {
    readings.forEach((data, index) => same(data, records[index], queries[index]));
  }
});

const item = fc
  .string({ unit: 'grapheme', minLength: 1, maxLength: 3 })
  .filter((text) => !text.includes(','));
const list = fc.array(item, { minLength: 2, maxLength: 4 });
const fieldsOf = (value) => fc.dictionary(key, value, { minKeys: 1, maxKeys: 3, noNullPrototype: true });
const withLists = fc.sample(fieldsOf(fc.oneof(item, list, fieldsOf(fc.oneof(item, list)))), {
  seed,
  numRuns: 1000,
});

for (const [lists, arrayFormat] of Object.entries({ indexes: 'indices', repeat: 'repeat', comma: 'comma' })) {
  test(`lists as ${lists} go both ways between qs and us`, () => {
    for (const data of withLists) {
      const ours = stringifyQuery(data, { lists });
      same(qs.parse(ours, { comma: lists === 'comma' }), data, ours);
      const theirs = [false, true].map((encodeValuesOnly) =>
        qs.stringify(data, { arrayFormat, encodeValuesOnly }),
      );
      const keysAreSafe = !/[&=+%]/.test(JSON.stringify(data));
      for (const query of [ours, ...theirs.slice(0, keysAreSafe ? 2 : 1)]) {
        same(parseQuery(query, { lists }), data, query);
      }
    }
  });
}

test('with keepEmpty, qs reads what we write, and we read what qs writes', () => {
  const keeping = { allowEmptyArrays: true, strictNullHandling: true, depth: 20 };
  forAll(queryData, (data) => {
    same(qs.parse(stringifyQuery(data, { keepEmpty: true }), keeping), data);
    same(parseQuery(qs.stringify(data, keeping), { keepEmpty: true }), data);
  });
});

test.run();
