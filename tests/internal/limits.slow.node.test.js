import * as nestbox from 'nestbox';
import * as config from 'nestbox/config';
import * as php from 'nestbox/php';
import { test } from 'uvu';
import { same } from '../support/assert.js';
import { inChild } from '../support/child.js';

// Each case runs in a child with a 512 MB heap, where these helpers are in scope as `h`.
function helpers() {
  const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
  const nested = (levels, wrap) => times(levels, () => 0).reduce(wrap, {});
  return {
    times,
    nested,
    doubled: () => nested(40, (child) => ({ a: child, b: child })),
    wide: () => ({ a: Array(10_000).fill(times(10_000, (index) => index)) }),
    deep: () => nested(100_000, (next) => ({ next })),
    brackets: () => '['.repeat(1e7) + ']'.repeat(1e7),
    longPath: () => 'a.'.repeat(1e7),
    async drain(iterable) {
      for await (const item of iterable) void item;
    },
  };
}

/** By export: input past a limit, which must give this error. */
const REFUSED = {
  listSettings: [
    (n, h) => n.listSettings({ defaults: h.doubled() }),
    (n, h) => n.listSettings({ defaults: h.deep() }),
  ],
  envExample: [(n, h) => n.envExample({ defaults: h.wide(), layers: [n.env('APP', { from: {} })] })],
  parse: [(n, h) => n.parse(h.brackets()), (n, h) => n.parse(`/* ] */${h.brackets()}`, { comments: true })],
  parseLines: [(n, h) => h.drain(n.parseLines(h.brackets()))],
  stringify: [
    (n, h) => n.stringify(h.wide()),
    (n, h) => n.stringify(h.wide(), { sortKeys: true }),
    (n, h) => n.stringify(h.doubled(), { omit: ['z'] }),
    (n, h) => n.stringify(h.doubled(), { replacer: (_key, value) => value }),
  ],
  stringifyLines: [(n, h) => h.drain(n.stringifyLines([h.doubled()]))],
  toArray: [
    (n, h) => n.toArray(h.wide()),
    (n, h) => n.toArray(n.frozen(h.wide())),
    (n, h) => n.toArray(new n.ReadOnlyMap(h.doubled())),
    (n, h) => n.toArray(h.doubled(), { omit: ['z'] }),
    (n, h) => n.toArray(h.doubled(), { omit: () => false }),
    (n, h) =>
      n.toArray(
        h.nested(
          40,
          (child) =>
            new (class {
              toJSON() {
                return { a: child, b: child };
              }
            })(),
        ),
      ),
    (n, h) => n.toArray(h.nested(40, (child) => Object.assign(new Error(), { a: child, b: child }))),
  ],
  merge: [
    (n, h) => n.merge(h.wide()),
    (n, h) => n.merge(n.frozen(h.doubled())),
    (n, h) => n.merge({ a: { a: {} } }, h.doubled()),
    (n, h) => n.merge(h.deep()),
    (n, h) => n.merge({ shared: Array(10_000).fill({}) }, h.doubled()),
    (n, h) => n.merge({ shared: Array(10_000).fill({}) }, {}, h.doubled()),
  ],
  mergeWith: [(n, h) => n.mergeWith({ arrays: 'concat' }, h.doubled())],
  flatten: [
    (n, h) => n.flatten({ ['k'.repeat(20_000)]: h.times(20_000, (index) => index) }),
    (n, h) =>
      n.flatten({ ['k'.repeat(20_000)]: Object.fromEntries(h.times(4000, (index) => [`k${index}`, 1])) }),
    (n, h) => n.flatten(h.wide()),
    (n, h) => n.flatten(n.frozen(h.wide())),
    (n, h) => n.flatten({ a: Array(5000).fill(h.times(2000, (index) => index)) }),
    (n) => n.flatten(Object.assign([], { length: 1e9 })),
    (n, h) => n.flatten(h.nested(22, (child) => ({ left: child, right: child }))),
  ],
  unflatten: [
    (n, h) =>
      n.unflatten(
        h.times(2000, () => [`a${'[]'.repeat(999)}`, 1]),
        { maxNodes: 1000 },
      ),
    (n, h) => n.unflatten(h.times(11_000, (index) => [`k${index}${'.a'.repeat(999)}`, 1])),
  ],
  toRows: [
    (n, h) => n.toRows(h.wide()),
    (n, h) =>
      n.toRows({
        ...Object.fromEntries(h.times(5000, (index) => [`k${index}`, 1])),
        list: h.times(5000, () => ({})),
      }),
    (n, h) =>
      n.toRows({ ['k'.repeat(20_000)]: Object.fromEntries(h.times(20_000, (index) => [`k${index}`, 1])) }),
  ],
  hydrate: [(n, h) => n.hydrate(class {}, h.doubled(), { merge: true })],
  get: [(n, h) => n.get({}, h.longPath())],
  has: [(n, h) => n.has({}, h.longPath())],
  set: [(n, h) => n.set({}, h.longPath(), 1)],
  ensure: [(n, h) => n.ensure({}, h.longPath())],
  remove: [(n, h) => n.remove({}, h.longPath())],
  without: [(n, h) => n.without({}, h.longPath())],
  update: [(n, h) => n.update({}, h.longPath(), () => 1)],
  ReadOnlyMap: [
    (n, h) => n.ReadOnlyMap.fromJSON(h.brackets()),
    (n, h) => new n.ReadOnlyMap().merge(h.doubled()),
  ],
  RecursiveArrayAccess: [
    (n, h) => new n.RecursiveArrayAccess().merge(h.doubled()),
    (n) => new n.RecursiveArrayAccess(new URLSearchParams('a&'.repeat(1e5))),
  ],
  parseQuery: [
    (n) => n.parseQuery('a&'.repeat(1e7)),
    (n) => n.parseQuery(`a${'[]'.repeat(1e7)}`),
    (n) => n.parseQuery(`a[0]${'.a'.repeat(1e6)}`),
    (n) => n.parseQuery(`a=${','.repeat(1e7)}`, { lists: 'comma' }),
    (n, h) => n.parseQuery({ a: h.doubled() }, { maxDepth: 100 }),
    (n, h) => n.parseQuery(h.times(1000, (index) => String(index).padStart(17_000, 'k')).join('&')),
  ],
  stringifyQuery: [
    (n, h) => n.stringifyQuery(h.doubled()),
    (n, h) => n.stringifyQuery(h.wide()),
    (n) => n.stringifyQuery({ a: Array(1000).fill('é'.repeat(100_000)) }),
    (n, h) => n.stringifyQuery({ ['k'.repeat(20_000)]: h.times(20_000, () => 1) }),
  ],
  loadConfig: [
    (n, h) => n.loadConfig({ defaults: h.doubled() }),
    (n, h) => n.loadConfig({ defaults: { a: n.secret(h.doubled()) } }),
  ],
  originOf: [(n, h) => n.originOf(n.loadConfig(), h.longPath())],
  jsonEncode: [
    (n, h) => n.jsonEncode(h.wide()),
    (n, h) => n.jsonEncode(h.nested(40, (child) => ({ jsonSerialize: () => [child, child] }))),
  ],
};

/** By export: large input that is within the limits or has none, and must give `true`. */
const ACCEPTED = {
  copyWith: [(n, h) => n.isReadonly(n.copyWith({ a: 1, b: 2 }, { a: h.deep(), b: h.doubled() }).a)],
  readonly: [(n, h) => n.isReadonly(n.readonly(h.doubled()).a.b)],
  bagOf: [async (n, h) => 'next' in n.bagOf((await import('valibot')).any(), h.deep()).next.next],
  freezeFields: [(n, h) => n.isReadonly(n.freezeFields({ a: h.doubled(), b: h.deep() }).b)],
  frozen: [(n, h) => n.isReadonly(n.frozen([h.doubled(), h.deep()]))],
  toArray: [
    (n, h) =>
      n.toArray({ kept: h.nested(17, (a) => ({ a, b: a })), z: h.doubled() }, { omit: ['z'] }).z ===
      undefined,
  ],
  stringify: [(n) => n.stringify(Array(5000).fill(Array(5000).fill(0))).length > 5e7],
  toOptions: [
    (n, h) => [h.wide(), n.frozen(h.wide())].every((data) => n.toOptions(data).a[9999][9999] === 9999),
    (n, h) => n.equals(n.toOptions(n.frozen(h.doubled())), h.doubled()),
    (n, h) => n.equals(n.toOptions([h.doubled(), h.deep()]), [h.doubled(), h.deep()]),
  ],
  equals: [
    (n, h) =>
      n.equals(
        new Set(h.times(30_000, (id) => ({ id }))),
        new Set(h.times(30_000, (id) => ({ id })).toReversed()),
      ),
    (n, h) => n.equals(...h.times(2, () => h.nested(5000, (child) => new Set([[child], [0]])))),
  ],
  clone: [
    (n, h) =>
      n.clone(h.nested(5000, (inner) => new n.ReadOnlyMap({ inner }))).inner.inner instanceof n.ReadOnlyMap,
    (n, h) =>
      n.isReadonly(
        n.clone(
          h.nested(
            100,
            (inner) =>
              new n.ReadOnlyMap({ a: new n.ReadOnlyMap({ inner }), b: new n.ReadOnlyMap({ inner }) }),
          ),
        ),
      ),
    (n, h) => {
      const copy = n.clone(h.nested(20, (inner) => new n.ReadOnlyMap({ a: inner, b: inner })));
      return copy.a === copy.b;
    },
  ],
  parse: [(n) => n.parse(`["${'\\n'.repeat(1e7)}",]`, { comments: true })[0].length === 1e7],
  parseLines: [
    async (n) => (await n.parseLines(`/*${'a'.repeat(1e7)}*/\n1`, { comments: true }).next()).value === 1,
  ],
  get: [(n) => n.get({ ['k'.repeat(1e7)]: true }, `["${'k'.repeat(1e7)}"]`)],
  unflatten: [(n, h) => n.unflatten(h.times(2000, () => [`a${'[]'.repeat(999)}`, 1])).a.length === 2000],
  jsonDecode: [(n, h) => n.jsonDecode(h.brackets()) === null && n.jsonLastError() === n.JSON_ERROR_DEPTH],
  jsonValidate: [(n, h) => !n.jsonValidate(h.brackets())],
  env: [
    (n, h) => {
      try {
        return n.loadConfig({
          defaults: { a: [] },
          layers: [n.env('A', { from: { A_A: h.brackets(), [`A_${'B_'.repeat(1e5)}`]: '' } })],
        });
      } catch (error) {
        return /deeper than 1000/.test(error.issues[0].message);
      }
    },
  ],
  file: [
    async (n, h) => {
      const { saved } = await import('./config.js');
      try {
        return n.loadConfig({ layers: [n.file(saved('deep.json', h.brackets()))] });
      } catch (error) {
        return /deeper than 1000/.test(error.issues[0].message);
      }
    },
  ],
};

/** These look at one value, or at none. */
const CONSTANT =
  /^(isReadonly|isMissing|opaque|opaqueClass|immutableClass|secret|defineConfig|float|jsonLastError\w*|\w+Error|JsonException)$/;

function outcomeOf(run) {
  return inChild(`async (nestbox) => {
    const n = { ...nestbox, ...(await import('nestbox/config')), ...(await import('nestbox/php')) };
    return (async () => (${run})(n, (${helpers})()))().then((result) => result === true, (error) => error.name);
  }`);
}

/** Each case is a test with a child of its own, so that even a crash says which case it was. */
function testEach(casesByName, title, expected) {
  for (const [name, cases] of Object.entries(casesByName)) {
    for (const run of cases) {
      test(`${name} ${title}: ${String(run).replace(/\s+/g, ' ')}`, () => same(outcomeOf(run), expected));
    }
  }
}

test('every function that takes data has a case', () => {
  const functions = Object.entries({ ...nestbox, ...config, ...php }).filter(
    ([, value]) => typeof value === 'function',
  );
  same(
    functions
      .map(([name]) => name)
      .filter((name) => !(name in REFUSED || name in ACCEPTED || CONSTANT.test(name))),
    [],
  );
});

testEach(REFUSED, 'refuses input past a limit before the memory is spent', 'LimitError');
testEach(ACCEPTED, 'copes with large input', true);

test.run();
