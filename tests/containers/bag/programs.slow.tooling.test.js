import fc from 'fast-check';
import { bagOf, stringify, toArray } from 'nestbox';
import { test } from 'uvu';
import { forAll, is, same } from '../../support/assert.js';
import { DIALECTS } from '../../support/dialects.js';

// Random programs run on a bag, and on plain data whose missing sections are filled in before each statement.

function schemaIn(s) {
  const leaves = { n: s.optional(s.number), sort: s.optional(s.number), tags: s.optional(s.list(s.number)) };
  const item = s.object({ ...leaves, inner: s.optional(s.object(leaves)) });
  return s.root({ ...leaves, inner: s.optional(item), items: s.optional(s.list(item)) });
}

function fill(section, levels = 2) {
  section.tags ??= [];
  if (levels > 0) fill((section.inner ??= {}), levels - 1);
  if (levels === 2) for (const item of (section.items ??= [])) fill(item, 1);
}

function withoutEmptySections(value) {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(withoutEmptySections);
  const entries = Object.entries(value).map(([name, child]) => [name, withoutEmptySections(child)]);
  return Object.fromEntries(
    entries.filter(([, child]) => typeof child !== 'object' || Object.keys(child).length > 0),
  );
}

const SECTIONS = [
  (root) => root,
  (root) => root.inner,
  (root) => root.inner.inner,
  (root) => root.items.at(0) ?? root,
  (root) => root.items.at(-1)?.inner ?? root,
  (root) => root.items.find((item) => !item.n) ?? root,
];

const READS = [
  (section) => (section.n ? 'set' : 'not set'),
  (section) => [section.sort === undefined, 'n' in section, section.unknown],
  ({ n = 'none', sort = 'none', tags: [first = 'none'] }) => [n, sort, first],
  ({ tags }, n) => [tags.length, tags[n], tags.at(-1), tags.includes(n), tags.indexOf(n), tags.join()],
  ({ tags }) => [[...tags], tags.map(String), tags.toSorted(), Object.keys(tags), [0].concat(tags)],
  (_section, _n, { items }) => [items.filter((item) => item.n).length, items.some((item) => item.inner.sort)],
  (_section, _n, { items }) => items.flatMap((item) => item.tags),
];

const WRITES = [
  (section, n) => (section.n = n),
  (section, n) => (section.n ??= n),
  (section, n) => (section.sort ||= n),
  (section) => delete section.n,
  (section) => delete section.tags,
  (section) => delete section.inner,
  (section, n) => void (section.tags = section.tags.filter((tag) => tag !== n)),
  ({ tags }, n) => (tags[tags.length] = n),
  ({ tags }, n) => (tags[0] ??= n),
  ({ tags }, n) => [tags.push(n, 1), tags.unshift(n)],
  ({ tags }) => [tags.pop(), tags.shift()],
  ({ tags }, n) => tags.splice(1, 1, n),
  ({ tags }, n) => tags.reverse().fill(n, 1).length,
  ({ tags }) => (tags.length = 0),
  (_section, n, { items }) => items.push({ n }, {}),
  (_section, n, { items }) => items.unshift({ inner: { n } }),
  (_section, _n, { items }) => items.sort((a, b) => (a.n ?? 0) - (b.n ?? 0)).length,
  (_section, _n, { items }) => items.unshift(...items.splice(-1)),
  (_section, _n, { items }) => items.shift()?.inner.tags.length,
  (_section, n, { items }) => items.forEach((item) => item.inner.tags.push(n)),
  (_section, _n, root) => void (root.inner = root.items.pop() ?? {}),
];

const FAILING = [
  ({ tags }) => (tags[tags.length + 1] = 1),
  (section) => (section.unknown.n = 1),
  (_section, _n, root) => root.items.push({}, root.clone().set('inner', undefined).inner),
];

const statement = fc.tuple(
  fc.constantFrom(...SECTIONS),
  fc.constantFrom(...READS, ...WRITES, ...FAILING),
  fc.nat(3),
);

for (const [library, words] of Object.entries(DIALECTS)) {
  test(`a program does on a bag what it does on plain data, with ${library}`, () => {
    const schema = schemaIn(words);
    forAll(fc.array(statement, { maxLength: 25, size: 'max' }), (statements) => {
      const [bag, plain] = [bagOf(schema), {}];
      for (const [sectionOf, run, n] of statements) {
        const before = stringify(bag);
        fill(plain);
        let answer;
        try {
          answer = run(sectionOf(bag), n, bag);
        } catch (error) {
          answer = error;
        }
        if (FAILING.includes(run)) is(answer instanceof Error, true, String(run));
        else same(answer, run(sectionOf(plain), n, plain), String(run));
        if (!WRITES.includes(run)) is(stringify(bag), before, String(run));
      }
      same(withoutEmptySections(toArray(bag)), withoutEmptySections(plain));
    });
  });
}

test.run();
