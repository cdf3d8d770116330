import {
  clone,
  equals,
  flatten,
  frozen,
  isReadonly,
  merge,
  opaqueClass,
  parse,
  ReadOnlyError,
  ReadOnlyMap,
  readonly,
  RecursiveArrayAccess,
  toArray,
  toOptions,
} from 'nestbox';
import { test as only } from 'uvu';
import { is, no, same, throws, yes } from '../support/assert.js';
import { forEachMechanism } from '../support/mechanisms.js';

const element = () => ({ $$typeof: Symbol.for('react.transitional.element'), props: {} });

forEachMechanism('handles', (test, { inside, protect }) => {
  test('a handle is the same object by every route', () => {
    const handles = [
      new Blob(['a']),
      new AbortController().signal,
      new ReadableStream(),
      new WeakRef(element()),
      new Intl.Locale('en'),
      [1].values(),
      element(),
    ];
    for (const value of handles) {
      is(inside(value), value);
      for (const copy of [clone, toArray, toOptions, merge, flatten]) {
        is(copy(protect({ value })).value, value);
      }
      is(new RecursiveArrayAccess({ value }).value, value);
      no(Object.isFrozen(value));
    }
  });

  test('neither parsed data nor a tag nor a name makes a handle', () => {
    const lookalikes = [
      parse('{"$$typeof":"react.element","rawJSON":"1","_handle":{},"constructor":{"name":"Blob"}}'),
      new (class Blob {})(),
      new (class KeyObject {
        equals() {}
      })(),
      new (class Server {
        listen() {}
      })(),
      new (class Emitter extends EventTarget {})(),
      new (class {
        reference = new WeakRef({});
        format = new Intl.NumberFormat();
      })(),
      ...[
        'Blob',
        'KeyObject',
        'Promise',
        'Map',
        'URL',
        'Temporal.PlainDate',
        'Intl.Locale',
        'constructor',
      ].map((value) => {
        class Tagged {}
        return new (Object.defineProperty(Tagged.prototype, Symbol.toStringTag, { value }).constructor)();
      }),
    ];
    for (const value of lookalikes) throws(() => (inside(value).added = 1), TypeError);
  });

  test('a write inside a method names opaqueClass, which then covers subclasses too', async () => {
    class Lazy {
      text() {
        return (this.cached ??= 'a');
      }
      outer() {
        return this.text();
      }
      async later() {
        return this.text();
      }
    }
    const message =
      /^Cannot set value\.cached: it is read-only; .* A method of the instance itself made this write\. [^.]*opaque\(\) or opaqueClass\(\)$/;
    throws(() => inside(new Lazy()).outer(), ReadOnlyError, { message, path: ['value', 'cached'] });
    yes(
      message.test(
        await inside(new Lazy())
          .later()
          .catch((error) => error.message),
      ),
    );
    opaqueClass(Lazy);
    const value = new (class extends Lazy {})();
    same([inside(value) === value, inside(value).text(), clone([value])[0] === value], [true, 'a', true]);
  });

  test('toOptions gives writable data, and the original of an instance', () => {
    const tag = Symbol('tag');
    const user = new (class {
      roles = [];
    })();
    const source = {
      user,
      unset: undefined,
      bytes: Uint8Array.of(1),
      url: new URL('https://example.com'),
      [tag]: { n: 1 },
      bare: Object.create(null),
      byName: new Map([['a', user]]),
      error: new RangeError('a', { cause: new ReadOnlyMap({ n: 1 }) }),
    };
    const options = toOptions(protect(source));
    same(options, source);
    yes(options.user === user && options.byName.get('a') === user && options.error instanceof RangeError);
    no([options, options[tag], options.error.cause].some(isReadonly) || options.bytes === source.bytes);
    yes(ArrayBuffer.isView(options.bytes) && Object.getPrototypeOf(options.bare) === null);
    source.self = source;
    const cyclic = toOptions(protect(source));
    yes(cyclic.self === cyclic && cyclic.user === user);
  });

  test('a binary view becomes text only if that is exactly its bytes', () => {
    for (const binary of [
      Uint8Array.of(1, 2),
      new ArrayBuffer(1),
      new DataView(new ArrayBuffer(1)),
      Float32Array.of(1),
    ]) {
      throws(() => `${inside(binary)}`, ReadOnlyError, { path: ['value'], message: /toOptions/ });
    }
    same([`${inside(new Uint8Array())}`, inside(Uint8Array.of(1, 2)).toString()], ['', '1,2']);
  });

  test('a boxed primitive is written as its value', () => {
    is(
      JSON.stringify(protect({ n: Object(1), s: Object('a'), b: Object(false) })),
      '{"n":1,"s":"a","b":false}',
    );
  });
});

only('opaqueClass takes only classes, and an enum keeps its identity and its evidence', () => {
  for (const argument of [{}, () => {}, Object, Array]) throws(() => opaqueClass(argument), TypeError);
  class Code extends Array {
    toJSON() {
      return this.join();
    }
  }
  opaqueClass(Code);
  const code = Code.of(1, 2);
  yes(frozen({ code }).code === code && readonly([code])[0] === code);
  same([toArray(code), equals(code, Code.of(1, 2)), equals(code, Code.of(1))], ['1,2', true, false]);
});

only('a mock that claims to have every key is not taken for a view', () => {
  const mock = new Proxy({ n: 1 }, { has: () => true, get: (target, key) => target[key] ?? (() => ({})) });
  same([isReadonly(mock), toOptions({ mock })], [false, { mock: { n: 1 } }]);
});

only.run();
