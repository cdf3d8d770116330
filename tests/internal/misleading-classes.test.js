import { clone, equals, PathError, ReadOnlyError, readonly } from 'nestbox';
import { test } from 'uvu';
import { same, throws, yes } from '../support/assert.js';

const named = (name, Class) => Object.defineProperty(Class, 'name', { value: name });

const NODE_NAMES = `Agent ActiveChannel AsyncLocalStorage AsyncResource BlockList Channel ChildProcess Dir FileHandle
  FSWatcher Histogram Http2Session Immediate Interface OutgoingMessage Readable Resolver Server Socket SocketAddress
  StatWatcher StringDecoder Timeout Worker Writable X509Certificate Event EventTarget EventEmitter DOMException`;
const NODE_METHODS = `reuseSocket bindStore enterWith asyncId addSubnet spawn readSync datasync unref exceeds goaway hasRef
  question uncork unpipe resolveMx _listen2 addMembership flowlabel getHeapSnapshot checkHost write`;

test("a class with the name and the methods of one of the platform's is still the program's own", () => {
  for (const name of NODE_NAMES.split(/\s+/)) {
    const Class = named(name, class {});
    for (const method of NODE_METHODS.split(/\s+/)) Class.prototype[method] = () => {};
    Object.defineProperty(Class.prototype, Symbol.toStringTag, { value: name });
    const value = Object.assign(new Class(), { n: 0 });
    throws(() => (readonly({ value }).value.n = 1), ReadOnlyError);
    yes(clone(value) !== value && equals(clone(value), value), name);
  }
});

test('a class named EventEmitter has its private state seen', () => {
  class Emitter {
    #listeners = [];
    count() {
      return this.#listeners.length;
    }
  }
  throws(() => clone(new (named('EventEmitter', Emitter))()), PathError);
});

test('whether an instance has private state is not decided by an earlier one', () => {
  for (const order of [
    [undefined, 1],
    [1, undefined],
  ]) {
    const store = new WeakMap();
    const noteOf = (owner) => store.get(owner);
    class Noted {
      get note() {
        return noteOf(this);
      }
    }
    for (const note of order) {
      const value = new Noted();
      store.set(value, note);
      if (note === undefined) yes(clone(value) instanceof Noted);
      else throws(() => clone(value), PathError);
    }
  }
});

test('comments and strings in a method change nothing', () => {
  const store = new WeakMap();
  class Report {
    n = 1;
    commented() {
      // was: cache.get(this)
      return this.n; /* cache.get(this) */
    }
    quoted() {
      return [' cache.get(this) ', `${this.n} cache.get(this) `, /* a */ / cache.get(this) #a/].length;
    }
    divided() {
      return this.n / 2 + " cache.get(this) '".length / 19;
    }
  }
  class Stored {
    read() {
      // not store.set(this, 1)
      return store.get(/* the key */ this);
    }
  }
  const view = readonly(new Report());
  same([view.commented(), view.quoted(), view.divided(), clone(new Report()).n], [1, 3, 0.5 + 18 / 19, 1]);
  throws(() => readonly(new Stored()).read(), ReadOnlyError, { message: /private state/ });
  throws(() => clone(new Stored()), PathError);
});

test.run();
