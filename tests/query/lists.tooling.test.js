import { parseQuery } from 'nestbox';
import { test } from 'uvu';
import { z } from 'zod';
import { same } from '../support/assert.js';
import { issuesOf } from '../support/config.js';

test('a list with only blank items is empty, unless the schema refuses that', () => {
  const ids = z.array(z.number());
  for (const query of ['ids[]=', 'ids[0]=&ids[1]=']) {
    same(parseQuery(query, { defaults: { ids: [7] } }), { ids: [] });
    same(parseQuery(query, { schema: z.object({ ids: ids.default([7]) }) }), { ids: [] });
    same(parseQuery(query, { schema: z.object({ ids: ids.min(1).default([7]) }) }), { ids: [7] });
  }
});

test('with keepEmpty, a[] beside other items is null', () => {
  const read = (query) => parseQuery(query, { keepEmpty: true }).a;
  same(['a[]=x&a[]=y&a[]&a[]=z', 'a[]&a[]=x', 'a[]', 'a[b][]'].map(read), [
    ['x', 'y', null, 'z'],
    [null, 'x'],
    [],
    { b: [] },
  ]);
});

test('every issue has the index that the query gave', () => {
  const schema = z.object({
    i: z.array(z.object({ n: z.number().positive(), more: z.array(z.number().max(1)).optional() })),
  });
  const issues = issuesOf(() => parseQuery('i[5][n]=x&i[9][n]=0&i[9][more][4]=2', { schema }));
  same(
    issues.map(({ path }) => path.join('.')),
    ['i.5.n', 'i.9.n', 'i.9.more.4'],
  );
});

test.run();
