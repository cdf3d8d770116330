import { clone, equals, isReadonly, readonly, ReadOnlyError, toArray } from 'nestbox';
import { test as only } from 'uvu';
import { is, no, same, throws, yes } from '../support/assert.js';
import { forEachMechanism } from '../support/mechanisms.js';

const KEY = {};
const bytes = () => new Uint8Array([8, 7, 6, 5, 4, 3, 2, 1]);
const listed = (source) => [...source];

/** For each kind: a sample, and all of its state. */
const KINDS = {
  Array: [() => [2, 1, 0], listed],
  Map: [
    () =>
      new Map([
        [0, 1],
        ['a', 2],
      ]),
    listed,
  ],
  Set: [() => new Set([0, 'a']), listed],
  WeakMap: [() => new WeakMap([[KEY, 1]]), (map) => map.get(KEY)],
  WeakSet: [() => new WeakSet([KEY]), (set) => set.has(KEY)],
  Date: [() => new Date(1234567890123), (date) => date.getTime()],
  RegExp: [() => /a/g, (regexp) => [String(regexp), regexp.lastIndex]],
  Uint8Array: [bytes, listed],
  Float64Array: [() => new Float64Array([2.5, 1]), listed],
  DataView: [() => new DataView(bytes().buffer), (view) => view.getBigUint64(0)],
  ArrayBuffer: [() => bytes().buffer, (buffer) => [...new Uint8Array(buffer)]],
  URL: [() => new URL('https://example.com/path?a=1'), String],
  URLSearchParams: [() => new URLSearchParams('b=1&a=2'), String],
  Headers: [() => new Headers({ a: '1' }), listed],
  Error: [() => new RangeError('failed'), (error) => [error.name, error.message]],
  ...(globalThis.Buffer && { Buffer: [() => Buffer.from(bytes().buffer), listed] }),
};

const ARGUMENTS = [[], [0], [1, 0], ['a'], ['a', 'b'], [KEY, 2], [() => true], [new Set([0])], [[9]], [1n]];

// Listed apart from the library's own lists of readers, so that a reader that is missing there shows.
const MUTATOR =
  /^(set($|[A-Z])|add$|append|clear|compile|copyWithin|delete|fill|getOrInsert|pop|push|resize|reverse|shift|sort|splice|swap|transfer|unshift|write)|Write$/;
// Internals of Node's and Bun's classes, and what depends on where the value was made.
const NOT_COMPARED =
  /^(constructor|Symbol\(Symbol.species\)|stack|parent|Symbol\((?!Symbol\.).*|getAll|inspect)$/;

function* membersOf(value) {
  for (
    let link = Object.getPrototypeOf(value);
    link !== Object.prototype;
    link = Object.getPrototypeOf(link)
  ) {
    for (const key of Reflect.ownKeys(link)) {
      const descriptor = Object.getOwnPropertyDescriptor(link, key);
      // Under --frozen-intrinsics, a method is an accessor that gives it.
      yield [key, descriptor.get && Object.isFrozen(link) ? { value: value[key] } : descriptor];
    }
  }
}

function outcome(action) {
  try {
    const value = action();
    return { value: typeof value?.next === 'function' ? [...value] : value };
  } catch (error) {
    return { isRefused: error instanceof ReadOnlyError };
  }
}

forEachMechanism('built-ins', (test, { inside, isLive, Refusal }) => {
  for (const [name, [create, stateOf]] of Object.entries(KINDS)) {
    test(`every member of ${name} leaves it unchanged, and a reader answers as on the plain value`, () => {
      const before = stateOf(create());
      for (const [key, descriptor] of membersOf(create())) {
        const isMethod = typeof descriptor.value === 'function' && key !== 'constructor';
        for (const args of isMethod ? ARGUMENTS : [[]]) {
          const source = create();
          const view = inside(source);
          const use = (target) => (isMethod ? target[key](...args) : target[key]);
          const [actual, expected] = [outcome(() => use(view)), outcome(() => use(create()))];
          const label = `${name}.${String(key)}(${args.length} arguments)`;
          if (descriptor.set) throws(() => (view[key] = 'x'), ReadOnlyError);
          same(stateOf(source), before, label);
          if (name !== 'RegExp' && name !== 'ArrayBuffer') same(stateOf(view), before, label);
          if (MUTATOR.test(String(key))) {
            yes(actual.isRefused || (name === 'Array' && Refusal === TypeError), label);
          } else if (!NOT_COMPARED.test(String(key))) yes(equals(actual, expected), label);
        }
      }
      yes(inside(create()) instanceof create().constructor && isReadonly(inside(create())));
      throws(() => (inside(create()).added = 1), TypeError);
    });

    if (name.startsWith('Weak')) continue;
    test(`clone gives a ${name} of its own`, () => {
      const source = create();
      const copy = clone(inside(source));
      same(stateOf(copy), stateOf(source));
      is(Object.getPrototypeOf(copy), Object.getPrototypeOf(source));
      // An array inside a ReadOnlyMap is part of a container, and its clone is of the same kind.
      no(copy === source || (isReadonly(copy) && !copy.toArray));
      yes(equals(copy, inside(source)));
      no(isReadonly(structuredClone(toArray(inside(source)))));
    });
  }

  // Under --frozen-intrinsics nothing can add one.
  if (Object.isExtensible(Map.prototype)) {
    test('a method that a future engine adds is refused', () => {
      // oxlint-disable-next-line no-extend-native
      Map.prototype.emptyOut = Map.prototype.clear.bind(new Map());
      try {
        const view = inside(new Map([[1, 1]]));
        throws(() => view.emptyOut(), ReadOnlyError, {
          message: 'Cannot call emptyOut on value: it is read-only; toOptions() gives a writable copy',
        });
      } finally {
        delete Map.prototype.emptyOut;
      }
    });
  }

  test("a collection's keys and values are read-only, and are found again", () => {
    const key = { id: 1 };
    const map = inside(
      new Map([
        [key, { n: 1 }],
        ['name', { at: new Date(0) }],
      ]),
    );
    const [readKey] = map.keys();
    throws(() => (readKey.id = 2), Refusal);
    throws(() => (map.get(readKey).n = 2), Refusal);
    throws(() => map.get('name').at.setTime(1), ReadOnlyError, { path: ['value', 'name', 'at'] });
    is(map.has(key), isLive);
    const set = inside(new Set([key, new Date(0)]));
    yes([...set].every((item) => set.has(item) && isReadonly(item)));
    set.forEach((_item, _same, whole) => is(whole, set));
    yes(isReadonly(inside(new WeakMap([[key, {}]])).get(key)));
  });

  test('a Date passes native checks and keeps its milliseconds', () => {
    const date = inside(new Date(1234567890123));
    is(new Date(date).getTime(), 1234567890123);
    is(Date.prototype.getTime.call(date), 1234567890123);
    is(JSON.stringify(date), '"2009-02-13T23:31:30.123Z"');
    throws(() => date.setHours(0), ReadOnlyError, {
      message: 'Cannot call setHours on value: it is read-only; toOptions() gives a writable copy',
    });
  });

  test('a subclass of Date keeps its methods and fields', () => {
    class Day extends Date {
      zone = { name: 'UTC' };
      toString() {
        return this.toISOString().slice(0, 10);
      }
    }
    const day = inside(new Day(0));
    same(
      [day instanceof Day, day.toString(), day.zone.name, isReadonly(day.zone)],
      [true, '1970-01-01', 'UTC', true],
    );
  });

  test("a RegExp works with g and y, and the source's lastIndex never moves", () => {
    const source = /a(\d)/g;
    const view = inside(source);
    const found = [];
    for (let match = view.exec('a1a2'); match; match = view.exec('a1a2')) {
      found.push([match[1], view.lastIndex, source.lastIndex]);
    }
    same(found, [
      ['1', 2, 0],
      ['2', 4, 0],
    ]);
    same(
      ['a1a2'.replaceAll(view, '$1'), 'a1a2'.match(view), [...'a1'.matchAll(view)].length],
      ['12', ['a1', 'a2'], 1],
    );
    same([inside(/b/y).test('ab'), inside(/a/y).test('ab')], [false, true]);
    is(Object.getOwnPropertyDescriptor(view, 'lastIndex').value, 0);
    throws(() => view.compile('b'), ReadOnlyError);
    throws(() => (inside(/a/).lastIndex = 1), TypeError);
  });

  test('binary data refuses writes through subarray, slice, buffer and callbacks', () => {
    const source = bytes();
    const view = inside(source);
    throws(() => (view[0] = 0), ReadOnlyError, { path: ['value', 0] });
    throws(() => (view.subarray(1)[0] = 0), ReadOnlyError);
    throws(() => view.slice().fill(0), ReadOnlyError);
    throws(() => view.forEach((_byte, _index, whole) => whole.fill(0)), ReadOnlyError);
    throws(() => new Uint8Array(view.buffer), ReadOnlyError, { message: /toOptions/ });
    same(
      view.reduce((list, byte) => (list.push(byte), list), []),
      [...bytes()],
    );
    same(source, bytes());
  });

  test("a URL's searchParams and an error's cause are read-only", () => {
    throws(() => inside(new URL('https://example.com')).searchParams.set('a', '1'), ReadOnlyError, {
      path: ['value', 'searchParams'],
    });
    const source = new Error('failed', { cause: { code: 1 } });
    const error = inside(source);
    same(
      [String(error), error.stack, Object.prototype.toString.call(error)],
      ['Error: failed', source.stack, '[object Error]'],
    );
    throws(() => (error.cause.code = 2), Refusal);
    is(inside(Object('text')).toUpperCase(), 'TEXT');
  });

  test("a copy does not follow the source's built-ins, and a view does", () => {
    const source = { map: new Map(), date: new Date(0), bytes: bytes() };
    const data = inside(source);
    const { date } = data;
    source.map.set(1, 1);
    source.date.setTime(1);
    source.bytes[0] = 1;
    same(
      [data.map.size, date.getTime(), new Date(data.date).getTime(), data.bytes[0]],
      isLive ? [1, 1, 1, 1] : [0, 0, 0, 8],
    );
  });

  if (Set.prototype.union) {
    test('Set operations match elements by view or original, and give read-only elements', () => {
      const [first, second] = [{ n: 1 }, { n: 2 }];
      const set = inside(new Set([first, second]));
      const [readFirst] = set;
      yes([...set.union(new Set([readFirst]))].every(isReadonly));
      is(set.difference(new Set([readFirst])).size, 1);
      is(set.isSupersetOf(new Set([first])), isLive);
      is(set.isSubsetOf(new Set([first, second, 3])), isLive);
      set.isSubsetOf({ size: 9, has: (item) => (yes(isReadonly(item)), true), keys() {} });
    });
  }

  if ([].values().map) {
    test('iterator helpers work, and see read-only elements', () => {
      for (const collection of [[{}], new Set([{}]), new Map([[1, {}]])]) {
        same(inside(collection).values().map(isReadonly).toArray(), [true]);
      }
    });
  }
});

only('a key that is itself a view is found again', () => {
  const key = readonly({});
  const view = readonly(new Map([[key, 1]]));
  same([view.get([...view.keys()][0]), view.get(key), view.get(readonly({}))], [1, 1, undefined]);
});

only('a view of a Date is in step each time it is asked for', () => {
  const source = new Date(0);
  readonly(source);
  source.setTime(5);
  is(new Date(readonly(source)).getTime(), 5);
});

only.run();
