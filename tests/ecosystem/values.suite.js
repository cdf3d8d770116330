import { suite } from 'uvu';
import { is, match, no, same, yes } from '../support/assert.js';
import { COMPILERS, load } from './compiled.js';
import {
  clone,
  equals,
  frozen,
  isReadonly,
  merge,
  opaque,
  ReadOnlyMap,
  readonly,
  RecursiveArrayAccess,
  stringify,
  toArray,
  toOptions,
} from './nestbox.js';
import { CLOSED_INSTANCES, COMPARABLE_HANDLES, HANDLES, INSTANCES } from './samples.js';

const READ_ONLY = { readonly, frozen, ReadOnlyMap: (data) => new ReadOnlyMap(data) };
const BY_REFERENCE = {
  bag: (data) => new RecursiveArrayAccess(data),
  merge: (data) => merge({ value: { a: 1 } }, data),
  ...Object.fromEntries(
    Object.entries(READ_ONLY).map(([name, protect]) => [
      `toOptions of ${name}`,
      (data) => toOptions(protect(data)),
    ]),
  ),
};

const outcomeOf = (action) => {
  try {
    return action();
  } catch (error) {
    return error.code?.startsWith('NESTBOX') || error.name === 'TypeError' ? 'refused' : error;
  }
};

function defineRows(title, samples, { isHandle, isComparable }) {
  const test = suite(title);
  for (const [name, [make, use]] of Object.entries(samples)) {
    for (const [route, pass] of Object.entries({ ...READ_ONLY, clone, ...BY_REFERENCE })) {
      test(`${name} through ${route}`, async () => {
        const value = await make(1);
        if (isHandle || route in BY_REFERENCE) is(pass({ value }).value, value);
        else if (route in READ_ONLY) yes(isReadonly(pass({ value }).value));
        try {
          yes(await use(pass({ value }).value, 1));
        } catch (error) {
          if (isHandle || !error.code?.startsWith('NESTBOX')) throw error;
          match(error.message, /opaque\(\)/);
          yes(await use(pass({ value: opaque(value) }).value, 1));
        }
      });
    }

    test(`${name} in equals`, async () => {
      const [value, twin, other] = [await make(1), await make(1), await make(2)];
      // A use may fill a cache.
      if (!isHandle) yes(await use(value, 1));
      for (const protect of [(data) => data, ...Object.values(READ_ONLY)]) {
        same(
          [value, twin, other].map((right) => equals(protect({ value }), { value: right })),
          [true, isComparable, false],
        );
      }
    });

    test(`${name} in toArray and stringify, which leave it usable`, async () => {
      const value = await make(1);
      const exported = outcomeOf(() => toArray(readonly({ value })).value);
      if (isHandle && !value.toJSON) is(exported, value);
      else if (value instanceof Date) same(exported, new Date(+value));
      else if (value.toJSON && (isHandle || !value.toArray)) yes(equals(exported, toArray(value.toJSON())));
      else no(exported instanceof Error || isReadonly(exported));
      const written = outcomeOf(() => stringify(frozen({ value })));
      if (written === 'refused') is(stringify(frozen({ value }), { omit: ['value'] }), '{}');
      else {
        is(
          written,
          JSON.stringify({ value }, (_key, item) => (item instanceof Set ? [...item] : item)),
        );
      }
      yes(await use(value, 1));
    });
  }
  test.run();
}

defineRows('handles', HANDLES, { isHandle: true, isComparable: false });
defineRows('handles with evidence', COMPARABLE_HANDLES, { isHandle: true, isComparable: true });
defineRows('instances', INSTANCES, { isHandle: false, isComparable: true });
defineRows('closed instances', CLOSED_INSTANCES, { isHandle: false, isComparable: false });

const test = suite('compiled classes');

test('an ObjectId is cloned without more ado', () => {
  const [make, use] = INSTANCES.ObjectId;
  const id = make(1);
  const copy = clone({ id }).id;
  yes(copy !== id && use(copy, 1));
});

const SOURCE = `
  const STYLE = { digits: 2 };
  const format = (subject, style) => subject.amount.toFixed(style.digits);
  const fill = (subject, amount) => { subject.amount = amount; };
  export class Open {
    static #count = 0;
    _privateAddress = 'this.#a';
    constructor(amount) { fill(this, amount); Open.#count++; }
    pattern() { return '0.##' + \`#\${this.amount}#b\`.replace(/#c/, ''); }
    show() { return format(this, STYLE); }
  }
  export const extend = (Base) => class extends Base {
    #label = 'kept';
    label() { return this.#label; }
  };`;

for (const [tool, compile] of Object.entries(COMPILERS)) {
  test(`${tool}: what only looks private is copied and compared, and a container's subclass keeps its fields`, async () => {
    const { Open, extend } = await load(compile(SOURCE));
    same(
      [clone(new Open(1)).show(), equals(new Open(1), new Open(1)), equals(new Open(1), new Open(2))],
      ['1.00', true, false],
    );
    is(new (extend(ReadOnlyMap))({ a: 1 }).with('a', 2).label(), 'kept');
    is(new (extend(RecursiveArrayAccess))({ a: 1 }).clone().label(), 'kept');
  });
}

test.run();
