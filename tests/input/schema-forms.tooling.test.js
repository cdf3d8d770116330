import { parseQuery, toOptions } from 'nestbox';
import { test } from 'uvu';
import { match, same, yes } from '../support/assert.js';
import { fromEnv, issuesOf } from '../support/config.js';
import { DIALECTS } from '../support/dialects.js';
import { DIFFERENCES, OTHER_DIALECTS } from '../support/other-dialects.js';
import { ABSENT, FORMS } from './forms.js';
import { STRUCTURE_FORMS } from './structure-forms.js';

const pairsOf = (input) =>
  typeof input === 'string'
    ? [[[], input]]
    : Object.entries(input).map(([path, text]) => [path.split('.'), text]);

const DOORS = {
  loadConfig(pairs, schema) {
    const nameOf = (keys) =>
      ['APP_X', ...keys]
        .join('__')
        .replace(/(?<=[a-z])(?=[A-Z])/g, '_')
        .toUpperCase();
    return toOptions(
      fromEnv(Object.fromEntries(pairs.map(([keys, text]) => [nameOf(keys), text])), { schema }),
    );
  },
  parseQuery(pairs, schema) {
    const nameOf = (keys) => `x${keys.map((key) => `[${key}]`).join('')}`;
    return parseQuery(new URLSearchParams(pairs.map(([keys, text]) => [nameOf(keys), text])), { schema });
  },
};

for (const [library, words] of Object.entries({ ...DIALECTS, ...OTHER_DIALECTS })) {
  for (const [name, { make, cases, needs }] of Object.entries({ ...FORMS, ...STRUCTURE_FORMS })) {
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

test.run();
