import { bagOf, parseQuery, toArray, toOptions } from 'nestbox';
import { test } from 'uvu';
import { match, same, yes } from '../support/assert.js';
import { fromEnv, issuesOf } from '../support/config.js';
import { DIALECTS } from '../support/dialects.js';
import { DIFFERENCES, OTHER_DIALECTS } from '../support/other-dialects.js';
import { COMBINED_FORMS } from './combined-forms.js';
import { ABSENT, FORMS } from './forms.js';
import { STRUCTURE_FORMS } from './structure-forms.js';

const pairsOf = (input) =>
  typeof input === 'string'
    ? [[[], input]]
    : Object.entries(input).map(([path, text]) => [path.split('.'), text]);

// Joi does not show the keys behind a preprocess.
const HIDDEN = { Joi: /preprocess/ };
const combinedFormsOf = (library) =>
  Object.entries(COMBINED_FORMS).filter(([name]) => !HIDDEN[library]?.test(name));

const DOORS = {
  loadConfig(pairs, schema) {
    const nameOf = (keys) =>
      ['APP_X', ...keys]
        .join('__')
        .replace(/(?<=[a-z])(?=[A-Z])/g, '_')
        .toUpperCase();
    return toOptions(
      fromEnv(
        Object.fromEntries(pairs.map(([keys, text]) => [nameOf(keys), text])),
        { schema },
        { blank: 'keep' },
      ),
    );
  },
  parseQuery(pairs, schema) {
    const nameOf = (keys) => `x${keys.map((key) => `[${key}]`).join('')}`;
    return parseQuery(new URLSearchParams(pairs.map(([keys, text]) => [nameOf(keys), text])), { schema });
  },
};

for (const [library, words] of Object.entries({ ...DIALECTS, ...OTHER_DIALECTS })) {
  const combined = Object.fromEntries(combinedFormsOf(library));
  for (const [name, { make, cases, needs }] of Object.entries({
    ...FORMS,
    ...STRUCTURE_FORMS,
    ...combined,
  })) {
    if (!needs.every((word) => word in words)) continue;
    test(`the schema has the last word: ${name} in ${library}`, () => {
      const schema = words.root({ x: make(words) });
      for (const [door, read] of Object.entries(DOORS)) {
        for (const [input, usual] of cases) {
          const expected = DIFFERENCES[library]?.[name]?.[input] ?? usual;
          const run = () => read(pairsOf(input), schema);
          const label = `${JSON.stringify(input)} through ${door}`;
          if (expected instanceof RegExp) {
            const issues = issuesOf(run);
            yes(
              issues.every(({ path }) => path[0] === 'x'),
              label,
            );
            match(issues[0].message, expected);
          } else {
            same(run(), expected === ABSENT ? {} : { x: expected }, label);
          }
        }
      }
    });
  }
}

for (const [library, words] of Object.entries({ ...DIALECTS, ...OTHER_DIALECTS })) {
  for (const [name, { make, cases, needs }] of combinedFormsOf(library)) {
    if (!needs.every((word) => word in words)) continue;
    test(`a bag takes ??= and a chain: ${name} in ${library}`, () => {
      const bag = bagOf(words.root({ x: make(words) }));
      bag.x.limit ??= 20;
      bag.x.filter.on ??= true;
      same(toArray(bag.x), cases[0][1]);
    });
  }

  test(`a bag takes any chain in an array of anything: ${library}`, () => {
    const bag = bagOf(words.root({ tags: words.list(words.unknown) }));
    bag.tags[0].x = 1;
    same(toArray(bag), { tags: [{ x: 1 }] });
  });
}

test.run();
