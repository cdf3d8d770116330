import {
  clone,
  CycleError,
  equals,
  frozen,
  isReadonly,
  LimitError,
  PathError,
  ReadOnlyMap,
  readonly,
  RecursiveArrayAccess,
  stringify,
  toArray,
} from 'nestbox';
import { test } from 'uvu';
import { forAll, is, isNot, no, same, throws, yes } from '../support/assert.js';
import { doubled, nested, objectsIn, richTree } from '../support/data.js';

class Secret {
  #value;
  constructor(value) {
    this.#value = value;
  }
  get value() {
    return this.#value;
  }
}

test('toArray and clone of random data equal it and share nothing with it', () => {
  forAll(richTree, (data) => {
    const originals = objectsIn(data);
    const containers = [new ReadOnlyMap(data), new RecursiveArrayAccess(data)];
    const views = [data, readonly(data), frozen(data)];
    for (const copy of [
      ...views.map((view) => clone(view)),
      ...[...views, ...containers, ...containers.map((container) => clone(container))].map((view) =>
        toArray(view),
      ),
    ]) {
      same(structuredClone(copy), data);
      for (const object of objectsIn(copy)) {
        no(
          originals.has(object) ||
            isReadonly(object) ||
            (!ArrayBuffer.isView(object) && Object.isFrozen(object)),
        );
      }
    }
  });
});

test('clone keeps prototypes, cycles, shared references, holes and symbols, and calls no constructor', () => {
  let constructed = 0;
  class Point {
    constructor() {
      constructed++;
      this.at = { x: 1 };
      Object.defineProperties(this, {
        hidden: { value: [] },
        x: {
          get() {
            return this.at.x;
          },
        },
      });
    }
  }
  class List extends Array {
    constructor() {
      super();
      constructed++;
    }
  }
  const tag = Symbol('tag');
  const point = new Point();
  const source = {
    point,
    byPoint: new Map([[point, point]]),
    list: Object.assign(new List(), [point]),
    holes: [, 1],
    bare: Object.create(null),
    [tag]: {},
  };
  source.self = source;
  const copy = clone(readonly(source));
  same(
    [constructed, copy.point instanceof Point, copy.list instanceof List, copy.holes, copy.point.x],
    [2, true, true, [, 1], 1],
  );
  yes(copy.self === copy && copy.byPoint.get(copy.point) === copy.point && copy.list[0] === copy.point);
  no(copy.point === point || copy.point.hidden === point.hidden || copy[tag] === source[tag]);
  is(Object.getPrototypeOf(copy.bare), null);
});

test('clone has no depth limit', () => {
  const list = nested(100_000);
  yes(equals(clone(list), list));
  yes(
    equals(
      clone(nested(20_000, (item) => new Set([item]))),
      nested(20_000, (item) => new Set([item])),
    ),
  );
});

test('an instance with private state uses its clone(), or is refused by path', () => {
  class Copyable extends Secret {
    clone() {
      return new Copyable(this.value);
    }
  }
  const source = new Copyable(1);
  const [first, second] = clone(readonly([source, source]));
  same([first.value, first === second, first === source], [1, true, false]);

  const state = new WeakMap();
  class Hidden {
    constructor() {
      state.set(this, 1);
    }
  }
  class Circular extends Secret {
    clone() {
      return clone(this);
    }
  }
  class Lazy extends Secret {
    clone() {
      return this;
    }
  }
  for (const value of [new Secret(1), new Hidden(), new Lazy(), new WeakMap()]) {
    throws(() => clone({ list: [value] }), PathError, { path: ['list', 0], message: /private state/ });
  }
  throws(() => clone(new Circular()), PathError);
});

test('a static private field, or a call that only looks like a WeakMap, is no obstacle to clone', () => {
  class Counted {
    static #count = 0;
    id = ++Counted.#count;
    renumber() {
      Reflect.set(this, 'id', Reflect.get(this, 'id') + 1);
    }
  }
  is(clone(new Counted()).id, 1);
});

test('clone copies an error with its cause, and a subclass of a built-in with its fields', () => {
  class HttpError extends Error {
    status = { code: 404 };
  }
  const source = new HttpError('gone', { cause: {} });
  const copy = clone(source);
  same(
    [copy instanceof HttpError, copy.message, copy.stack, copy.status],
    [true, 'gone', source.stack, { code: 404 }],
  );
  isNot(copy.cause, source.cause);
  const registry = clone(
    new (class extends Map {
      label = 'a';
    })([[1, 2]]),
  );
  same([registry.label, registry.get(1)], ['a', 2]);
});

test("toArray takes an instance's toArray(), else its toJSON(), else its fields", () => {
  class Both extends Secret {
    toArray() {
      return [this.value];
    }
    toJSON() {
      return 'unused';
    }
  }
  class Json extends Secret {
    toJSON() {
      return this.value;
    }
  }
  class Fields {
    a = 1;
  }
  class Itself extends Fields {
    toJSON() {
      return this;
    }
  }
  class Recursive extends Fields {
    b = 2;
    toJSON() {
      return toArray(this, { omit: ['a'] });
    }
  }
  const result = toArray(
    readonly([new Both(new Json({ n: new Json(1) })), new Fields(), new Itself(), new Recursive()]),
  );
  same(result, [[{ n: 1 }], { a: 1 }, { a: 1 }, { b: 2 }]);
  is(Object.getPrototypeOf(result[1]), Object.prototype);
});

test('toArray turns what structuredClone refuses into data', () => {
  class Failure extends Error {
    #name = 'Failure';
    get name() {
      return this.#name;
    }
  }
  const data = {
    url: new URL('https://example.com'),
    query: new URLSearchParams('a=1'),
    headers: new Headers({ a: '1' }),
    holes: [, 1],
  };
  same(toArray(data), { url: 'https://example.com/', query: 'a=1', headers: { a: '1' }, holes: [, 1] });
  is(String(toArray(new Failure('a'))), 'Failure: a');
  throws(() => toArray({ cache: new WeakMap() }), PathError, { path: ['cache'] });
});

test('omit takes names or a test on the path', () => {
  const data = {
    a: { secret: 1, list: [1, 2] },
    map: new Map([['secret', 1]]),
    error: Object.assign(new Error(''), { secret: 1 }),
  };
  same(toArray(data, { omit: ['secret'] }), { a: { list: [1, 2] }, map: new Map(), error: new Error('') });
  same(toArray(data.a, { omit: (path) => path.join() === 'list,0' }), { secret: 1, list: [2] });
  throws(() => toArray(data, { omit: 'secret' }), TypeError);
});

test('toArray names a cycle, also one through toJSON, and lets an object appear twice', () => {
  const parent = { children: [{}] };
  parent.children[0].parent = parent;
  throws(() => toArray(parent), CycleError, { path: ['children', 0, 'parent'], code: 'NESTBOX_CYCLE' });
  const node = new (class {
    toJSON() {
      return { next: this };
    }
  })();
  throws(() => toArray(node), CycleError, { path: ['next'] });
  same(toArray(doubled(2)), { left: { left: 0, right: 0 }, right: { left: 0, right: 0 } });
});

test('toArray keeps to its limits, and never overflows the stack', () => {
  yes(equals(toArray(nested(1000)), nested(1000)));
  const error = throws(() => toArray(nested(1001)), LimitError, { message: /maxDepth/ });
  yes(error.path.length === 1000 && error.message.length < 300);
  throws(() => toArray(nested(500_000), { maxDepth: Infinity }), LimitError, {
    message: /too deep for this engine/,
  });
  throws(() => toArray(doubled(4), { maxNodes: 14 }), LimitError, { message: /maxNodes/ });
  is(Object.keys(toArray(doubled(15), { maxNodes: 2 ** 15 - 1 })).length, 2);
  throws(() => toArray(doubled(40)), LimitError);
  throws(() => toArray({}, { maxDepth: -1 }), TypeError);
  class Endless {
    toJSON() {
      return new Endless();
    }
  }
  throws(() => toArray(new Endless()), LimitError);
});

test("clone keeps an array's named properties", () => {
  const match = /(?<letter>c)/.exec('abc');
  const copy = clone(readonly({ match })).match;
  same([copy.index, copy.input, copy.groups.letter, copy.groups === match.groups], [2, 'abc', 'c', false]);
});

test('clone keeps binary values on one buffer, in whatever order it meets them', () => {
  const buffer = Uint8Array.of(1, 2, 3, 4).buffer;
  const values = [buffer, new Uint8Array(buffer), new Uint16Array(buffer, 2, 1), new DataView(buffer, 0, 1)];
  for (const list of [values, values.toReversed(), values.slice(2)]) {
    const copies = clone(list);
    const buffers = new Set(copies.map((copy) => copy.buffer ?? copy));
    same([buffers.size, buffers.has(buffer), equals(copies, list)], [1, false, true]);
  }
  is(clone(values[2]).buffer.byteLength, 2);
  if (!globalThis.Buffer) return;
  const [text, other] = [Buffer.from('abc'), Buffer.from('d')];
  const [whole, part] = clone([text, text.subarray(1)]);
  part[0] = 0x78;
  same([String(whole), String(text), clone([text, other])[0].buffer.byteLength], ['axc', 'abc', 3]);
});

test('an entry of omit matches as a name or as a path', () => {
  const config = new ReadOnlyMap({
    db: { password: 1, host: 1 },
    users: [{ pin: 1 }, { pin: 1, 'a[': 1, 'db.password': 1 }],
    'x.y': 1,
    old: { db: { password: 1 } },
  });
  const omit = ['db.password', 'users[].pin', 'a[', '["x.y"]'];
  const expected = { db: { host: 1 }, users: [{}, {}], old: { db: { password: 1 } } };
  same([toArray(config, { omit }), JSON.parse(stringify(config, { omit }))], [expected, expected]);
  same(toArray(config, { omit: ['users.1', 'users[0].pin'] }).users, [{}]);
});

test('clone keeps a shared instance shared, though its class has a #method', () => {
  class Checked {
    constructor(n) {
      this.n = this.#checked(n);
    }
    #checked(n) {
      return n;
    }
    static fromFields({ n }) {
      return new this(n);
    }
  }
  const shared = new Checked(1);
  const { a, map, bag } = clone({
    a: shared,
    map: new Map([[1, shared]]),
    bag: new RecursiveArrayAccess({ shared }),
  });
  same([a === shared, map.get(1) === a, bag.shared === a], [false, true, true]);
});

test.run();
