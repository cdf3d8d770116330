import { createRequire } from 'node:module';
import { test } from 'uvu';
import { ref } from 'vue';
import { is, same, yes } from '../support/assert.js';
import { Line } from '../support/model.js';
import * as nestbox from './nestbox.js';

const {
  clone,
  copyWith,
  equals,
  frozen,
  immutableClass,
  isReadonly,
  ReadOnlyMap,
  readonly,
  stringify,
  toArray,
} = nestbox;

/** A copy of a package that no other suite has, since the declaration holds for the whole program. */
function ownCopyOf(name) {
  const require = createRequire(import.meta.url);
  const file = require.resolve(name);
  const shared = require.cache[file];
  delete require.cache[file];
  const exported = require(name);
  // Another suite's import may be waiting for the entry that was there.
  if (shared === undefined) delete require.cache[file];
  else require.cache[file] = shared;
  return exported;
}

const [Decimal, dayjs] = ['decimal.js', 'dayjs'].map(ownCopyOf);
immutableClass(Decimal, dayjs);

const LIBRARIES = {
  'decimal.js': [(n) => new Decimal(n), (value) => value.plus(1)],
  dayjs: [(n) => dayjs(n), (value) => value.add(1, 'millisecond')],
};

for (const [name, [make, next]] of Object.entries(LIBRARIES)) {
  test(`${name}: its values are themselves everywhere, and still compare and export`, () => {
    const value = make(1);
    for (const hold of [frozen, readonly, clone, (data) => new ReadOnlyMap(data)]) {
      is(hold({ value }).value, value);
    }
    same([equals(next(value), make(2)), equals(value, make(2))], [true, false]);
    same([toArray({ value }), stringify(value)], [{ value: value.toJSON() }, JSON.stringify(value)]);

    const line = new Line('tea', value);
    yes(isReadonly(line) && line.price === value && ref(line).value.price === value);
    yes(equals(copyWith(line, { price: next(line.price) }), new Line('tea', make(2))));
  });
}

test.run();
