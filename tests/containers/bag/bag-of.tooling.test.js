import { scope, type } from 'arktype';
import { Schema as S } from 'effect';
import { bagOf, ensure, isMissing, PathError, RecursiveArrayAccess, stringify, toArray } from 'nestbox';
import { suite, test as only } from 'uvu';
import * as v from 'valibot';
import { z } from 'zod';
import { forAll, is, same, throws, yes } from '../../support/assert.js';
import { inChild } from '../../support/child.js';
import { assignLeaves, jsonTree, ODD_KEYS } from '../../support/data.js';
import { DIALECTS } from '../../support/dialects.js';
import { unknownVendor } from '../../support/schemas.js';

for (const [library, s] of Object.entries(DIALECTS)) {
  const test = suite(`bagOf: ${library}`);
  const user = s.object({ admin: s.optional(s.boolean), roles: s.optional(s.list(s.string)) });
  const schema = s.root({
    limit: s.withDefault(s.number, 5),
    at: s.optional(s.date),
    home: s.optional(s.instanceOfUrl),
    mode: s.optional(s.union(s.literal(false), user)),
    get: s.optional(s.string),
    filter: s.optional(s.object({ sort: s.optional(s.string), length: s.optional(s.number), user })),
    owner: s.nullable(user),
    users: s.optional(s.list(user)),
    some: s.optional(s.union(user, s.list(user))),
    grid: s.optional(s.list(s.list(s.number))),
    pair: s.optional(s.tuple(s.number, user)),
    counts: s.optional(s.record(s.string, s.number)),
    byId: s.optional(s.record(s.string, user)),
    groups: s.optional(s.record(s.string, s.list(s.string))),
    extra: s.optional(s.unknown),
  });

  test('a missing key reads as the schema says, and nothing is created', () => {
    const bag = bagOf(schema);
    const { filter, users } = bag;
    const singles = [bag.limit, bag.at, bag.home, bag.mode, bag.get, bag.other, bag.__proto__, bag.counts.a];
    singles.push(filter.sort, filter.length, filter.map, users[0].admin, users[1], users[-1], bag.pair[0]);
    same(
      singles,
      singles.map(() => undefined),
    );
    const sections = [filter, filter.user, bag.owner, users, users[0], bag.some, bag.byId[7], bag.extra.a.b];
    yes(sections.every(isMissing));
    same(
      [Array.isArray(users), users.length, [...users], users.concat(1), `${users}`],
      [true, 0, [], [1], ''],
    );
    is(stringify(bag), '{}');
  });

  test('a write makes what the schema says', () => {
    const bag = bagOf(schema);
    bag.limit ??= 20;
    bag.grid[0][0] = 1;
    bag.grid[0][1] = 2;
    bag.users[bag.users.length].roles[0] = 'a';
    bag.byId[0].admin = true;
    bag.some[0].admin ||= true;
    bag.extra.list[0] = 1;
    bag.pair.push(1);
    bag.pair[1].admin = true;
    bag.groups.a.sort().push('x');
    same(toArray(bag), {
      limit: 20,
      grid: [[1, 2]],
      users: [{ roles: ['a'] }],
      byId: { 0: { admin: true } },
      some: [{ admin: true }],
      extra: { list: [1] },
      pair: [1, { admin: true }],
      groups: { a: ['x'] },
    });
  });

  test('set and ensure make parents as the schema says', () => {
    const bag = bagOf(schema).set('byId[0].roles.0', 'a');
    ensure(bag, 'users.0').roles.push('b');
    same(toArray(bag), { byId: { 0: { roles: ['a'] } }, users: [{ roles: ['b'] }] });
  });

  test('it holds inside data, assigned values and clones', () => {
    const bag = bagOf(schema, { users: [{ admin: true }, {}], filter: undefined });
    bag.owner = {};
    bag.users.push({});
    for (const each of [bag, bag.clone()]) {
      same([each.users.filter(({ admin }) => admin).length, each.owner.admin], [1, undefined]);
      same([each.users.clone()[2].roles.length, each.filter.user.admin], [0, undefined]);
    }
    yes(bag instanceof RecursiveArrayAccess);
  });

  test('any word is a key of a record', () => {
    const words = [...ODD_KEYS, 'toJSON', 'clone', 'valueOf', 'map'];
    const bag = bagOf(schema);
    for (const word of [...words, ...words]) {
      bag.counts[word] = (bag.counts[word] ?? 0) + 1;
      bag.groups[word].push('a');
      bag.byId[word].admin ??= true;
    }
    const each = (value) => Object.fromEntries(words.map((word) => [word, value]));
    same(toArray(bag), { counts: each(2), groups: each(['a', 'a']), byId: each({ admin: true }) });
  });

  test('a gap is refused, and changes nothing', () => {
    const bag = bagOf(schema);
    throws(() => (bag.filter.user.roles[1] = 'a'), PathError, { path: ['filter', 'user', 'roles', 1] });
    throws(() => (bag.users.name = 'a'), PathError, { path: ['users', 'name'] });
    throws(() => bag.set('grid[0][1]', 1), PathError, { path: ['grid', 0, 1] });
    throws(() => (bag.users[1].admin = true), TypeError);
    is(stringify(bag), '{}');
  });

  test.run();
}

only('assigning the leaves of a document in order gives that document', () => {
  const schemaOf = (value) => {
    if (Array.isArray(value)) return v.tuple(value.map(schemaOf));
    if (typeof value !== 'object' || value === null) return v.nullable(v.string());
    return v.object(
      Object.fromEntries(Object.entries(value).map(([name, child]) => [name, schemaOf(child)])),
    );
  };
  forAll(jsonTree, (document) => {
    is(stringify(assignLeaves(bagOf(schemaOf(document)), document)), stringify(document));
  });
});

only('a recursive schema has no end', () => {
  const trees = Object.values(DIALECTS)
    .filter((s) => s.lazy)
    .map((s) => {
      const node = s.object({ n: s.optional(s.number), children: s.list(s.lazy(() => node)) });
      return s.root({ tree: node });
    });
  trees.push(scope({ root: { tree: 'node' }, node: { 'n?': 'number', children: 'node[]' } }).export().root);
  for (const schema of trees) {
    const bag = bagOf(schema);
    bag.tree.children[0].children[0].n ??= 1;
    same(toArray(bag), { tree: { children: [{ children: [{ n: 1 }] }] } });
  }
});

only('a Set, a Map and an instance are single values', () => {
  class Money {}
  const schemas = [
    z.object({ a: z.set(z.number()), b: z.map(z.string(), z.number()), c: z.instanceof(Money) }),
    v.object({ a: v.set(v.number()), b: v.map(v.string(), v.number()), c: v.instance(Money) }),
    type({ a: 'Set', b: 'Map | undefined', c: type.instanceOf(Money) }),
    S.toStandardSchemaV1(
      S.Struct({ a: S.ReadonlySet(S.Number), b: S.ReadonlyMap(S.String, S.Number), c: S.instanceOf(Money) }),
    ),
  ];
  for (const schema of schemas) {
    const bag = bagOf(schema);
    (bag.a ??= new Set()).add(1);
    same([bag.a, bag.b, bag.c], [new Set([1]), undefined, undefined]);
  }
});

only('the root may be an array or a record', () => {
  const list = bagOf(z.array(z.object({ n: z.number() })));
  list[0].n ??= 1;
  const counts = bagOf(z.record(z.string(), z.number()));
  counts.constructor ??= 1;
  same([list.toArray(), counts.toArray()], [[{ n: 1 }], { constructor: 1 }]);
});

only('any other schema is a TypeError', () => {
  for (const schema of [unknownVendor(z.object({ a: z.number() })), z.string(), {}, null, undefined]) {
    throws(() => bagOf(schema), TypeError, { message: /schema/ });
  }
});

only('reading missing keys retains no memory', () => {
  const bytes = inChild(async ({ bagOf }) => {
    const v = await import('valibot');
    const bag = bagOf(v.record(v.string(), v.object({ n: v.number() })));
    const used = () => (gc(), gc(), process.memoryUsage().heapUsed);
    const before = used();
    for (let index = 0; index < 200_000; index++) void bag[`key${index}`].n;
    return used() - before + Object.keys(bag).length;
  });
  yes(bytes < 1_000_000, `${bytes} bytes were retained`);
});

only.run();
