import assert from 'node:assert';
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { expect } from 'chai';
import { frozen } from 'nestbox';
import { test } from 'uvu';
import { same, throws } from '../support/assert.js';
import { inChild } from '../support/child.js';

const sample = (n) => ({ set: new Set([n]), map: new Map([['a', { n }]]) });

const COMPARISONS = {
  deepStrictEqual: assert.deepStrictEqual,
  deepEqual: assert.deepEqual,
  chai: (first, second) => expect(first).to.deep.equal(second),
};

for (const [name, compare] of Object.entries(COMPARISONS)) {
  test(`${name} compares frozen Maps and Sets with no set-up`, () => {
    for (const key of ['set', 'map']) {
      for (const other of [frozen, (data) => data]) {
        compare(frozen(sample(1))[key], other(sample(1))[key]);
        throws(() => compare(frozen(sample(1))[key], other(sample(2))[key]), Error, {
          name: 'AssertionError',
        });
      }
    }
  });
}

test('chai gives a verdict on a frozen URL', () => {
  const at = (path) =>
    frozen({ url: new URL(path, 'https://example.com'), query: new URLSearchParams(path) });
  expect(at('a')).to.deep.equal(at('a'));
  throws(() => expect(at('a')).to.equal(at('b')), Error, { name: 'AssertionError' });
  throws(() => expect(at('a').url).to.deep.equal(1), Error, { name: 'AssertionError' });
});

test('a worker gets them', async () => {
  const echo =
    "const { parentPort: port } = require('node:worker_threads'); port.once('message', (data) => port.postMessage(data));";
  const worker = new Worker(echo, { eval: true });
  worker.postMessage(frozen(sample(1)));
  const [answer] = await once(worker, 'message');
  await worker.terminate();
  same(answer, sample(1));
});

test("an immutable class of the platform's gains no key", () => {
  const gained = inChild(async ({ freezeFields, immutableClass }) => {
    const { MIMEType } = await import('node:util');
    immutableClass(URL, MIMEType);
    const held = [new URL('https://example.com'), new MIMEType('text/plain')];
    return held.map((value) => '__v_skip' in freezeFields({ value }).value);
  });
  same(gained, [false, false]);
});

test.run();
