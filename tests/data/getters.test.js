import { clone, equals, flatten, frozen, merge, toArray, toOptions } from 'nestbox';
import { test } from 'uvu';
import { is, no, same, yes } from '../support/assert.js';

const READERS = {
  toArray,
  toOptions,
  clone,
  frozen,
  flatten,
  'merge, as the first layer': (data) => merge(data, {}),
  'merge, as the second layer': (data) => merge({ made: undefined, k0: -1 }, data),
  'merge, as the third layer': (data) => merge({}, { k0: -1 }, data),
};

const withKeys = (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`k${index}`, index]));

function withGetter(data, name, get) {
  return Object.defineProperty(data, name, { get, enumerable: true, configurable: true });
}

for (const [name, read] of Object.entries(READERS)) {
  test(`${name}: a getter runs once, in an object of any size`, () => {
    for (const count of [0, 16, 17, 126, 127, 128, 300]) {
      let runs = 0;
      const result = read(withGetter(withKeys(count), 'made', () => ++runs));
      same([result.made, runs], [1, 1]);
      for (let index = 0; index < count; index++) is(result[`k${index}`], index);
    }
  });

  test(`${name}: so does one that removes other keys, and no value moves to another key`, () => {
    let runs = 0;
    const data = withGetter({ zeroth: 0 }, 'first', () => (delete data.zeroth, delete data.second, ++runs));
    const result = read(Object.assign(data, { second: 2, third: 3 }));
    same([result.first, result.second, result.third, runs], [1, undefined, 3, 1]);
  });
}

test('toArray does not read what it omits', () => {
  let runs = 0;
  same(
    toArray(
      withGetter({ a: 1 }, 'b', () => ++runs),
      { omit: ['b'] },
    ),
    { a: 1 },
  );
  is(runs, 0);
});

test('equals reads each getter once, in either order of keys', () => {
  let runs = 0;
  const counted = (data) => withGetter(data, 'made', () => (runs++, 'x'));
  yes(equals(counted({ a: 1, b: 2 }), counted({ a: 1, b: 2 })));
  yes(equals(counted({ a: 1, b: 2 }), counted({ b: 2, a: 1 })));
  is(runs, 4);
  no(equals({ a: 1, b: 2 }, { b: 1, a: 2 }));
});

test.run();
