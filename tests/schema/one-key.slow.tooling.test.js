import fc from 'fast-check';
import { clone, get, parseQuery, set, toOptions } from 'nestbox';
import { env, file, loadConfig } from 'nestbox/config';
import { test } from 'uvu';
import { forAll, same } from '../support/assert.js';
import { saved } from '../support/config.js';
import { DIALECTS } from '../support/dialects.js';

// No two of these have the same letters, so that each variable fits one key.
const key = fc.constantFrom('host', 'poolMax', 'retry-after', 'api.v2', 'c__a', 'x_y', 'TLS', 'größe');
const SCALARS = {
  string: fc.constantFrom('a', '007', 'true', '1', 'null', 'a,b', '[1]', ' b '),
  number: fc.constantFrom(0, 1, -2.5, 8080, 1e21),
  boolean: fc.boolean(),
};
const { section } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, fc.oneof(...Object.values(SCALARS)), tie('section'), tie('list')),
  section: fc.dictionary(key, tie('value'), { minKeys: 1, maxKeys: 3, noNullPrototype: true }),
  list: fc.array(tie('value'), { minLength: 1, maxLength: 3 }),
}));

const pathsIn = (value) =>
  typeof value !== 'object'
    ? [[]]
    : [...(Array.isArray(value) ? value.entries() : Object.entries(value))].flatMap(([name, child]) =>
        pathsIn(child).map((path) => [name, ...path]),
      );

/** A configuration, the path of one leaf, and a new value of that leaf's type. */
const change = section.chain((data) =>
  fc
    .constantFrom(...pathsIn(data))
    .chain((path) => SCALARS[typeof get(data, path)].map((value) => ({ data, path, value }))),
);

const expectedOf = ({ data, path, value }) => set(clone(data), path, value);

function byVariable({ path, value }, { layers = [], ...options }) {
  const name = ['APP', ...path]
    .join('__')
    .replace(/[.-]/g, '_')
    .replace(/[a-z]/g, (letter) => letter.toUpperCase());
  const from = { [name]: String(value) };
  return toOptions(loadConfig({ ...options, layers: [...layers, env('APP', { from })] }));
}

function byParameter({ path: [first, ...rest], value }, options) {
  const name = first + rest.map((step) => `[${step}]`).join('');
  return parseQuery(new URLSearchParams([[name, String(value)]]), options);
}

/** A query gives a list whole, so one parameter cannot set a key inside one and leave the rest. */
const isOutsideLists = ({ path }) => path.every((step) => typeof step === 'string');

function schemaOf(value, words) {
  if (Array.isArray(value)) return words.tuple(...value.map((item) => schemaOf(item, words)));
  if (typeof value !== 'object') return words[typeof value];
  return words.object(
    Object.fromEntries(Object.entries(value).map(([name, child]) => [name, schemaOf(child, words)])),
  );
}

test('setting one key of the defaults changes that key alone, and keeps its type', () => {
  forAll(change, (given) => {
    const options = { defaults: given.data };
    same(byVariable(given, options), expectedOf(given));
    if (isOutsideLists(given)) same(byParameter(given, options), expectedOf(given));
  });
});

test('so does setting one key of a file, with the same data for defaults or with none', () => {
  forAll(change, (given) => {
    const layers = [file(saved('one-key.json', JSON.stringify(given.data)))];
    same(byVariable(given, { layers }), expectedOf(given));
    same(byVariable(given, { layers, defaults: given.data }), expectedOf(given));
  });
});

for (const [library, words] of Object.entries(DIALECTS)) {
  test(`so does setting one key of a default in ${library}`, () => {
    forAll(change, (given) => {
      const fields = Object.entries(given.data).map(([name, value]) => [
        name,
        words.withDefault(schemaOf(value, words), value),
      ]);
      const options = { schema: words.root(Object.fromEntries(fields)) };
      same(byVariable(given, options), expectedOf(given));
      if (isOutsideLists(given)) same(byParameter(given, options), expectedOf(given));
    });
  });
}

test.run();
