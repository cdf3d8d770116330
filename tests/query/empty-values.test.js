import { parseQuery, PathError, stringifyQuery } from 'nestbox';
import { test } from 'uvu';
import { forAll, is, same, throws } from '../support/assert.js';
import { queryData, withSingleItemsBare } from '../support/query-data.js';

const keepEmpty = true;

test('keepEmpty writes an empty array and null, and they beat a default value', () => {
  const data = { s: [], l: null, q: '' };
  const defaults = { s: ['a'], l: 'a', q: 'a' };
  for (const lists of ['indexes', 'repeat', 'comma']) {
    const query = stringifyQuery(data, { keepEmpty, lists });
    is(query, 's%5B%5D&l&q=');
    for (const options of [{}, { defaults }]) same(parseQuery(query, { ...options, keepEmpty, lists }), data);
  }
  same([stringifyQuery(data), parseQuery('s[]&l')], ['l=&q=', { s: [''], l: '' }]);
  throws(() => parseQuery('', { keepEmpty: 'yes' }), TypeError);
});

test('what cannot be read back is refused', () => {
  throws(() => stringifyQuery({ a: [null] }, { keepEmpty, lists: 'repeat' }), PathError, { path: ['a', 0] });
  throws(() => stringifyQuery({ a: ['x', null] }, { keepEmpty, lists: 'comma' }), PathError, {
    path: ['a', 1],
  });
});

for (const lists of ['indexes', 'repeat', 'comma']) {
  test(`what keepEmpty writes is read back, with lists: ${lists}`, () => {
    forAll(queryData, (data) => {
      let query;
      try {
        query = stringifyQuery(data, { keepEmpty, lists });
      } catch (error) {
        if (lists !== 'indexes' && error instanceof PathError) return;
        throw error;
      }
      same(
        parseQuery(query, { keepEmpty, lists }),
        lists === 'indexes' ? data : withSingleItemsBare(data),
        query,
      );
    });
  });
}

test('an = inside a bracket is a part of the name', () => {
  const cases = {
    'price[>=]=10': { price: { '>=': '10' } },
    'price%5B>=%5d=10&a=1': { price: { '>=': '10' }, a: '1' },
    'a[==][b]=c=d': { a: { '==': { b: 'c=d' } } },
    'a=b[c]=d': { a: 'b[c]=d' },
    'a[b]=c[d]=e': { a: { b: 'c[d]=e' } },
    'a[b=c=d&e[f]=g': { 'a[b': 'c=d', e: { f: 'g' } },
  };
  for (const [query, expected] of Object.entries(cases)) same(parseQuery(query), expected, query);
});

test('of a value and the keys below it, only those that come last stay', () => {
  same(parseQuery('a[z]=o&a=p&a[y]=q'), { a: { y: 'q' } });
  same(parseQuery('a[]=o&a[x]=o&a=p&a[]=q&a[]=r'), { a: ['q', 'r'] });
  same(parseQuery('b[a][z]=o&b[a]=p&b[a][y]=q', { defaults: { b: {} } }), { b: { a: { y: 'q' } } });
  same(parseQuery('a[0]=o&a=p&a[1]=q', { defaults: { a: [''] } }), { a: ['p', 'o', 'q'] });
});

test.run();
