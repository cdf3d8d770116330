import { inspect } from 'node:util';
import { frozen } from 'nestbox';
import { test } from 'uvu';
import { is } from '../support/assert.js';

const sample = () => ({ map: new Map([['a', [1]]]), set: new Set([NaN]), empty: new Set() });

test('a frozen Map or Set prints as a plain one', () => {
  is(inspect(frozen(sample())), inspect(sample()));
  const cyclic = new Map();
  is(inspect(frozen(cyclic.set('self', cyclic)), { depth: null }), inspect(cyclic, { depth: null }));
});

test('a borrowed method does not change what is printed', () => {
  const writes = [
    ({ map }) => Map.prototype.clear.call(map),
    ({ map }) => Map.prototype.set.call(map, 'a', 2),
    ({ set }) => Set.prototype.add.call(set, 2),
    ({ empty }) => Set.prototype.add.call(empty, 2),
  ];
  for (const write of writes) {
    const state = frozen(sample());
    write(state);
    is(inspect(state), inspect(sample()), String(write));
  }
});

test.run();
