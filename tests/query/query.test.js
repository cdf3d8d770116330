import fc from 'fast-check';
import {
  CycleError,
  InputError,
  LimitError,
  parseQuery,
  PathError,
  ReadOnlyMap,
  readonly,
  RecursiveArrayAccess,
  secret,
  stringifyQuery,
} from 'nestbox';
import { test } from 'uvu';
import { forAll, is, same, throws, yes } from '../support/assert.js';
import { globalState } from '../support/data.js';
import { SCHEMAS } from '../support/schemas.js';

const defaults = {
  page: 1,
  debug: false,
  tags: [''],
  ids: [0],
  price: { min: 0 },
  rows: [{ name: '', count: 0 }],
  extra: {},
};
const read = (query) => parseQuery(query, { defaults });
const pathsOf = (action) =>
  throws(action, InputError).issues.map(({ origin, path }) => `${origin} ${path.join('.')}`);

test('without types, brackets nest and text stays text', () => {
  const cases = {
    '?a=1&b[c][d]=007&e': { a: '1', b: { c: { d: '007' } }, e: '' },
    'a.b=1&c\\[d]=2&e["f"]=3': { 'a.b': '1', 'c\\': { d: '2' }, e: { '"f"': '3' } },
    'a[]=s&a[1][x]=2&a[]=t&b[1]=y&b[0]=x': { a: ['s', { x: '2' }, 't'], b: ['x', 'y'] },
    'a[]=x&a[0]=y&b[5]=x&b[]=y&c[]=x&c[k]=y': { a: ['y'], b: { 5: 'x', 6: 'y' }, c: { 0: 'x', k: 'y' } },
    'a=1&a=2&&=3&0=4': { a: ['1', '2'], 0: '4' },
    'a=1&a[b]=2&c[d]=1&c=2': { a: { b: '2' }, c: '2' },
    'a=%&b=%zz+%41&c=%E9%C3%A9&d%5Be%5D=1=2': { a: '%', b: '%zz A', c: '\ufffdé', d: { e: '1=2' } },
    'a[b=1&c]=2&d[e]f=3&[g]=4': { 'a[b': '1', 'c]': '2', d: { e: '3' }, g: '4' },
    'a[99999999999999999999]=1&a[-1]=2': { a: { '99999999999999999999': '1', '-1': '2' } },
  };
  for (const [query, expected] of Object.entries(cases)) {
    for (const input of [
      query,
      new URLSearchParams(query),
      readonly(new URL(`https://example.com/?${query.replace(/^\?/, '')}`)),
    ]) {
      same(parseQuery(input), expected, query);
    }
  }
  throws(() => parseQuery(1), TypeError);
});

test('defaults give the types, fill what is missing and drop the rest', () => {
  same(read('page=2&tags=new&price[min]=10&price[x]=1&admin=1&extra[a]=1'), {
    ...defaults,
    page: 2,
    tags: ['new'],
    price: { min: 10 },
    extra: { a: '1' },
  });
  same(read('page=&debug&tags=&ids=&price='), defaults);
  same(read('ids[]=').ids, []);
  yes(read('').tags !== defaults.tags && Object.getPrototypeOf(read('')) === Object.prototype);
  same(
    [
      read('debug=0&debug=on').debug,
      read('tags=a,b').tags,
      read('ids=1&ids=2&ids[]=3').ids,
      read('tags=&tags[]=a').tags,
    ],
    [true, ['a,b'], [1, 2, 3], ['a']],
  );
  same(read('rows[7][count]=2&rows[0][name]=a&rows[0][x]=1').rows, [{ name: 'a' }, { count: 2 }]);
});

test('all that is wrong is reported at once', () => {
  same(
    pathsOf(() => read('page=x&debug[a]=1&ids[3]=y&price=1&tags[k]=1&rows=1')),
    ['query page', 'query debug', 'query ids.3', 'query price', 'query tags', 'query rows.0'],
  );
  same(
    pathsOf(() => read('price=1&price[min]=1')),
    ['query price'],
  );
  const error = throws(() => read('ids=x&'.repeat(500)), InputError);
  yes(error.issues.length === 500 && error.message.split('\n').length === 102);
});

for (const [name, schema] of Object.entries(SCHEMAS)) {
  test(`${name} gives the types and has the last word`, () => {
    same(parseQuery('db[poolMax]=1&db[password]=007&ports=1&limits[a]=2&mode=auto&since=', { schema }), {
      db: { poolMax: 1, password: '007', ssl: true },
      ports: [1],
      limits: { a: 2 },
      mode: 'auto',
    });
    same(
      pathsOf(() => parseQuery('db[poolMax]=101&id=x', { schema, defaults: { db: { password: 'a' } } })),
      ['query id', 'query db.poolMax'],
    );
  });
}

test('a file stays a file, and the containers read a form as parseQuery does', () => {
  const form = new FormData();
  form.append('user[name]', 'a');
  form.append('photos[]', new File(['x'], 'a.png'));
  form.append('cv', new File([], ''));
  for (const data of [parseQuery(form), new ReadOnlyMap(form), new RecursiveArrayAccess(form)]) {
    same(
      [data.user.name, data.photos[0].name, data.photos[0] instanceof File, Object.keys(data)],
      ['a', 'a.png', true, ['user', 'photos', 'cv']],
    );
  }
  const typed = parseQuery(form, { defaults: { photos: [], cv: null } });
  same([typed.photos[0].size, typed.cv], [1, null]);
  same(
    pathsOf(() => parseQuery(form, { defaults: { photos: [''] } })),
    ['query photos.0'],
  );
  is(String(new ReadOnlyMap(new URLSearchParams('a[]=1'))), '{"a":["1"]}');
});

test('the limits hold exactly, and can be raised', () => {
  const deep = (levels) => `a${'[b]'.repeat(levels - 1)}=1`;
  same(
    [
      parseQuery('a=1&'.repeat(10_000)).a.length,
      'a' in parseQuery(deep(32)),
      'a' in parseQuery(deep(33), { maxDepth: 33 }),
    ],
    [10_000, true, true],
  );
  for (const query of ['a=1&'.repeat(10_001), deep(33)]) {
    for (const input of [query, new URLSearchParams(query)]) throws(() => parseQuery(input), LimitError);
  }
  throws(() => parseQuery('a&b', { maxParameters: 1 }), LimitError, { message: /maxParameters/ });
  throws(() => parseQuery(deep(200_000), { maxDepth: Infinity }), LimitError);
});

test('any text gives data or one of our errors, and no key reaches a prototype', () => {
  const before = globalState();
  const pieces = fc.constantFrom(
    ...'& & = = [ ] [] [0] [2] % %5B %FF + 1 a page tags rows extra __proto__ [__proto__] [constructor] [prototype] length [length] \ud800'.split(
      ' ',
    ),
  );
  forAll(
    fc.array(pieces, { maxLength: 30, size: 'max' }),
    fc.constantFrom({}, { defaults }, { schema: SCHEMAS.zod }),
    (parts, options) => {
      try {
        is(Object.getPrototypeOf(parseQuery(parts.join(''), options)), Object.prototype);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    },
  );
  same(globalState(), before);
});

test('stringifyQuery writes brackets, and text that it writes stays text', () => {
  is(stringifyQuery({ price: { min: 10 }, tags: ['a'] }), 'price%5Bmin%5D=10&tags%5B0%5D=a');
  const bag = new RecursiveArrayAccess({
    at: new Date(0),
    none: null,
    unset: undefined,
    list: [undefined, [], '007', true],
    set: new Set([1n]),
    map: new Map([['a b', '&=+']]),
    url: new URL('https://example.com'),
    boxed: Object(1),
    params: new URLSearchParams('a=1'),
  });
  same(parseQuery(stringifyQuery(bag)), {
    at: '1970-01-01T00:00:00.000Z',
    none: '',
    list: ['007', 'true'],
    set: ['1'],
    map: { 'a b': '&=+' },
    url: 'https://example.com/',
    boxed: '1',
    params: 'a=1',
  });
  same([stringifyQuery({}), stringifyQuery(new URLSearchParams('a[b]=1'))], ['', 'a%5Bb%5D=1']);
  const typed = { ...defaults, page: 1e21, debug: true, tags: ['1', ' a,b '], price: { min: -0.5 } };
  same(read(stringifyQuery(typed)), typed);
});

test('what could not be read back is refused by path', () => {
  for (const value of [
    NaN,
    new Date(NaN),
    () => {},
    '\ud800',
    new Blob([]),
    new Uint8Array(1),
    secret('a'),
  ]) {
    throws(() => stringifyQuery({ a: [value] }), PathError, { path: ['a', 0] });
  }
  for (const key of ['', 'b[c]']) {
    throws(() => stringifyQuery({ a: { [key]: 1 } }), PathError, { path: ['a', key] });
  }
  const loop = {};
  loop.self = loop;
  throws(() => stringifyQuery(loop), CycleError);
  throws(() => stringifyQuery('a=1'), TypeError);
});

test.run();
