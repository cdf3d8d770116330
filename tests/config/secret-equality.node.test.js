import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import { expect as chai } from 'chai';
import { expect as jest } from 'expect';
import { secret } from 'nestbox';
import { test } from 'uvu';
import { is, no, same, throws } from '../support/assert.js';
import { inChild } from '../support/child.js';

const MAKERS = [(text) => text, (text) => Buffer.from(text), (text) => ({ keys: [text] })];
const COMPARISONS = {
  'node:assert': assert.deepEqual,
  chai: (actual, expected) => chai(actual).to.deep.equal(expected),
  "Jest's toEqual": (actual, expected) => jest(actual).toEqual(expected),
  "Jest's toMatchObject": (actual, expected) => jest(actual).toMatchObject(expected),
};
const SHOW_ALL = { showHidden: true, customInspect: false, getters: true, showProxy: true, depth: null };

for (const [name, compare] of Object.entries(COMPARISONS)) {
  test(`${name} tells secrets apart, and shows neither`, () => {
    for (const make of MAKERS) {
      const holder = (text) => ({ pw: secret(make(text)) });
      compare(holder('hunter2'), holder('hunter2'));
      const error = throws(() => compare(holder('hunter2'), holder('letmein')), Error);
      no(/hunter2|letmein/.test(inspect(error, SHOW_ALL)));
    }
  });
}

test('all that can be printed of a secret is the same for any value', () => {
  const prints = (value) =>
    [value, { ...value }, structuredClone(value), Object.getOwnPropertyDescriptors(value)].map((form) =>
      inspect(form, SHOW_ALL),
    );
  for (const make of MAKERS) same(prints(secret(make('hunter2'))), prints(secret('other')));
});

test('a value that is changed inside its secret is compared as it is now', () => {
  const [first, second] = [secret({ n: 1 }), secret({ n: 1 })];
  assert.deepEqual(first, second);
  first.reveal().n = 2;
  assert.notDeepEqual(first, second);
});

test('a secret that has been compared is still collected', () => {
  const isCollected = inChild(async ({ secret }) => {
    const { isDeepStrictEqual } = await import('node:util');
    const references = ['a'].flatMap((key) => {
      const held = secret({ key });
      isDeepStrictEqual(held, secret({ key: 'b' }));
      return [new WeakRef(held), new WeakRef(held.reveal())];
    });
    await new Promise((resolve) => setTimeout(resolve));
    gc();
    return references.every((reference) => reference.deref() === undefined);
  });
  is(isCollected, true);
});

test.run();
