import fc from 'fast-check';
import { InputError, LimitError, parseQuery, PathError, readonly, stringifyQuery } from 'nestbox';
import { test } from 'uvu';
import { z } from 'zod';
import { forAll, is, same, throws, yes } from '../support/assert.js';
import { globalState } from '../support/data.js';

const defaults = { q: '', page: 1, tags: [''], ids: [0], user: { name: '' }, items: [{ sku: '', qty: 0 }] };
const changesOf = (input, options) => {
  const data = parseQuery(input, { defaults, ...options });
  const isChanged = ([key, value]) => JSON.stringify(value) !== JSON.stringify(defaults[key]);
  return Object.fromEntries(Object.entries(data).filter(isChanged));
};

test('of a URL, a request or a location, only the query is read', () => {
  const href = 'https://example.com/a=1&b?q=a?b&page=2#top&page=3';
  const location = new (class Location {
    search = '?q=a?b&page=2';
  })();
  for (const input of [
    '/search?q=a?b&page=2',
    'search?q=a?b&page=2',
    href,
    new URL(href),
    new Request(href),
    location,
  ]) {
    same(parseQuery(input), { q: 'a?b', page: '2' });
  }
  for (const input of ['/search', '/a#b?c=1', 'https://example.com', undefined]) same(parseQuery(input), {});
  same(parseQuery('on?=1&next=/a?b=%23#c'), { 'on?': '1', next: '/a?b=##c' });
  same(parseQuery({ search: 'shoe', url: '/?a=1' }), { search: 'shoe', url: '/?a=1' });
  throws(() => parseQuery(Promise.resolve({})), TypeError, { message: /await/ });
  throws(() => parseQuery([]), InputError);
});

test("a framework's object reads like the query that it was made from", () => {
  const expected = { page: 2, tags: ['a'], ids: [1, 2], user: { name: '007' }, items: [{ qty: 3 }] };
  const inputs = [
    { page: '2', tags: 'a', ids: ['1', '2'], user: { name: '007' }, items: [{ qty: '3' }], q: undefined },
    { page: ['1', '2'], 'tags[]': 'a', 'ids[]': ['1', '2'], 'user[name]': ['007'], 'items[0][qty]': '3' },
    { page: 2, tags: ['a'], ids: [1, '2'], 'user.name': '007', items: { 30: { qty: 3 } }, other: 1 },
  ];
  for (const input of inputs) {
    for (const given of [input, readonly(input), Object.assign(Object.create(null), input)]) {
      same(changesOf(given), expected);
    }
  }
  const json = { a: ['x'], b: [['y'], []], c: { d: null, e: {} }, f: [1, true] };
  same(parseQuery(json), json);
  same(changesOf({ tags: [] }), { tags: [] });
  for (const input of [
    { page: true },
    { q: { $ne: '' } },
    { q: 1 },
    { q: {} },
    { user: ['a'] },
    { ids: [[1]] },
  ]) {
    throws(() => changesOf(input), InputError);
  }
});

test('the limits hold for an object', () => {
  const loop = {};
  loop.a = loop;
  for (const input of [
    loop,
    { a: Array(10_001).fill('x') },
    { [`a${'[b]'.repeat(20)}`]: { [`a${'[b]'.repeat(20)}`]: 1 } },
  ]) {
    throws(() => parseQuery(input), LimitError);
  }
  throws(() => parseQuery(loop, { maxDepth: Infinity }), LimitError);
});

test('any object gives data or one of our errors, and no key reaches a prototype', () => {
  const before = globalState();
  const key = fc.constantFrom(
    '__proto__',
    'constructor.prototype.x',
    '[__proto__][x]',
    'a[0].__proto__.x',
    'length',
    '0',
    '',
    'user',
    'ids',
    'items',
    'items.0.qty',
  );
  const { fields } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('1', '', 1, null, undefined),
      fc.array(tie('value'), { maxLength: 2 }),
      tie('fields'),
    ),
    fields: fc.dictionary(key, tie('value'), { maxKeys: 3 }),
  }));
  const schema = z.object({ ids: z.array(z.number()).optional(), user: z.unknown().optional() });
  forAll(
    fields,
    fc.constantFrom({}, { defaults }, { defaults: {}, lists: 'comma' }, { schema }),
    (input, options) => {
      try {
        is(Object.getPrototypeOf(parseQuery(input, options)), Object.prototype);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    },
  );
  same(globalState(), before);
});

test('a dot after a bracket always nests, and another where the program has that path', () => {
  same(parseQuery('items[0].sku=a&items[0].size.eu=2&a.b=1'), {
    items: [{ sku: 'a', size: { eu: '2' } }],
    'a.b': '1',
  });
  same(changesOf('items.0.sku=a&items[0].qty=2&user.name=b&user.role=c&q.$ne=1'), {
    items: [{ sku: 'a', qty: 2 }],
    user: { name: 'b' },
  });
  const dotted = { 'a.b': 0, a: { b: 0, 'c.d': 0 }, any: {} };
  same(parseQuery('a.b=1&a.c.d=2&any.x.y=3', { defaults: dotted }), {
    'a.b': 1,
    a: { b: 0, 'c.d': 2 },
    any: { 'x.y': '3' },
  });
  const schema = z.object({ by: z.record(z.string(), z.object({ max: z.number() })) });
  same(parseQuery('by.eu.max=1', { schema }), { by: { eu: { max: 1 } } });
});

test('lists are written in three styles, and commas split only where a list may be', () => {
  const data = { a: ['x y', 1], b: [{ c: [1, 2] }, [3]], q: 'x,y' };
  const written = ['repeat', 'comma'].map((lists) =>
    stringifyQuery(data, { lists }).replaceAll('%5B', '[').replaceAll('%5D', ']'),
  );
  same(written, [
    'a=x%20y&a=1&b[0][c]=1&b[0][c]=2&b[1][0]=3&q=x%2Cy',
    'a=x%20y,1&b[0][c]=1,2&b[1][0]=3&q=x%2Cy',
  ]);
  same(changesOf('q=a,b&ids=1,2&ids=3&tags[0]=a,b', { lists: 'comma' }), {
    q: 'a,b',
    ids: [1, 2, 3],
    tags: ['a,b'],
  });
  same(parseQuery('a=1,2&b=1', { lists: 'comma' }), { a: ['1', '2'], b: '1' });
  same(changesOf('tags=a,b', { lists: 'repeat' }), { tags: ['a,b'] });
  for (const call of [() => parseQuery('', { lists: 'pipe' }), () => stringifyQuery({}, { lists: 'pipe' })]) {
    throws(call, TypeError);
  }
});

test('a list is read back, or the item that could not be is refused', () => {
  const tags = fc.array(fc.constantFrom('a', '', ' ', 'a,b', '&', '%2C'), { minLength: 1, maxLength: 3 });
  forAll(tags, fc.constantFrom('indexes', 'repeat', 'comma'), (items, lists) => {
    const isLost =
      (lists === 'comma' && items.includes('a,b')) || (lists !== 'indexes' && items.join() === '');
    const write = () => stringifyQuery({ tags: items }, { lists });
    if (isLost) yes(throws(write, PathError).path.length === 2);
    else same(parseQuery(write(), { lists, defaults: { tags: ['z'] } }).tags, items);
  });
});

test.run();
