import fc from 'fast-check';
import {
  clone,
  frozen,
  merge,
  mergeWith,
  ReadOnlyMap,
  secret,
  toArray,
  toOptions,
  update,
  without,
} from 'nestbox';
import { test } from 'uvu';
import { forAll, is, no, same, yes } from '../support/assert.js';
import { nested, objectsIn } from '../support/data.js';

const tag = Symbol('tag');
const pin = secret(1);
const cycle = () => {
  const loop = [];
  loop.push(loop);
  return loop;
};
const key = fc.constantFrom('a', 'b', 'c', '0', '__proto__', 'constructor');
const usual = fc.constantFrom(null, 1, -0, 'a', true, 1n).map((value) => () => value);
// Whatever the short way out must leave to the careful one.
const unusual = fc.constantFrom(
  () => undefined,
  () => [, 1],
  () => ({ [tag]: 1 }),
  () => new Date(0),
  () => new Map([[1, {}]]),
  () => pin,
  () => Math.max,
  () => Object.create(null),
  () => nested(70),
  cycle,
);
const { record } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof({ weight: 12, arbitrary: usual }, unusual),
    fc.array(tie('value'), { maxLength: 20 }).map((items) => () => items.map((make) => make())),
    tie('record'),
  ),
  record: fc
    .array(fc.tuple(key, tie('value')), { maxLength: 4 })
    .map((entries) => () => Object.fromEntries(entries.map(([name, make]) => [name, make()]))),
}));

const limits = fc.record({ maxDepth: fc.nat(4), maxNodes: fc.nat(12) }, { requiredKeys: [] });
const outcomeOf = (run) => {
  try {
    return run();
  } catch (error) {
    return [error.name, error.path];
  }
};

/** A path into what is there, or one key further. */
function pathIn(state, choices) {
  const path = [];
  for (
    let holder = state;
    [Object, Array].some(({ prototype }) => Object.getPrototypeOf(holder ?? 0) === prototype);
  ) {
    const keys = [...Object.keys(holder), Array.isArray(holder) ? `${holder.length}` : 'new'];
    path.push(keys[choices[path.length] % keys.length]);
    if (path.length === choices.length) break;
    holder = Object.hasOwn(holder, path.at(-1)) ? holder[path.at(-1)] : undefined;
  }
  return path;
}

test('frozen data comes out as its writable clone does, under any limits and after any updates', () => {
  const step = fc.tuple(fc.array(fc.nat(), { minLength: 1, maxLength: 3 }), fc.option(record));
  forAll(record, fc.array(step, { maxLength: 4 }), limits, (make, steps, options) => {
    let state = frozen(make());
    for (const [choices, makeValue] of [...steps, [[0], null]]) {
      const plain = clone(state);
      for (const held of [state, new ReadOnlyMap(state), clone(new ReadOnlyMap(state))]) {
        for (const run of [
          toArray,
          merge,
          (data) => toArray(data, options),
          (data) => mergeWith(options, data),
        ]) {
          same(
            outcomeOf(() => run(held)),
            outcomeOf(() => run(plain)),
          );
        }
        same(toOptions(held), toOptions(plain));
        for (const object of objectsIn(toOptions(held))) no(Object.isFrozen(object));
      }
      const path = pathIn(state, choices);
      state = makeValue === null ? without(state, path) : update(state, path, makeValue);
    }
  });
});

test('a clone of a ReadOnlyMap shares plain data, and still copies an instance beside it', () => {
  const user = new (class {
    name = 'a';
  })();
  const config = new ReadOnlyMap({ db: { port: 1 }, user });
  const copy = clone(config);
  user.name = 'b';
  yes(copy.db !== config.db && copy.db.toJSON() === config.db.toJSON());
  is(copy.user.name, 'a');
});

test('Function.prototype is a function in every copy', () => {
  for (const copy of [clone, frozen, toArray, toOptions, merge, (data) => new ReadOnlyMap(data)]) {
    is(copy({ run: Function.prototype }).run, Function.prototype);
  }
});

test.run();
