import { freezeFields, isReadonly, merge } from 'nestbox';
import { test } from 'uvu';
import { is, match, no, yes } from '../support/assert.js';
import { instanceBelow, nativePrototype } from '../support/native.js';

/** `merge` takes an instance as a layer only if its fields are all that it has. */
function hasPrivateState(instance) {
  try {
    merge(instance, {});
    return false;
  } catch (error) {
    match(error.message, /must be a plain object/);
    return true;
  }
}

const states = new WeakMap();
const stateOf = (instance) => states.get(instance);
const hidden = (instance) => states.get(instance) ?? states.set(instance, {}).get(instance);
const [register, log] = [() => {}, () => {}];
const LEVEL = 'info';

test('a reader that fails on a twin shows state that a helper keeps', () => {
  for (const name of ['toJSON', 'toString', 'valueOf']) {
    class Id {
      [name]() {
        return stateOf(this);
      }
    }
    const id = new Id();
    states.set(id, 'abc');
    yes(hasPrivateState(id), name);
  }
});

test('a getter that does not pass on its object is not run', () => {
  let calls = 0;
  class Clock {
    get ticks() {
      return ++calls;
    }
  }
  no(hasPrivateState(new Clock()));
  is(calls, 0);
});

test('a WeakMap that is no cache is state, whatever toJSON shows', () => {
  class OnlyWritten {
    constructor() {
      states.set(this, 1);
    }
    toJSON() {
      return {};
    }
  }
  class OnlyRead {
    read() {
      return states.get(this);
    }
    toJSON() {
      return {};
    }
  }
  class ByHand {
    constructor() {
      hidden(this).count = 1;
    }
  }
  for (const Class of [OnlyWritten, OnlyRead, ByHand]) yes(hasPrivateState(new Class()), Class.name);
});

test('what looks like a cache is state, unless a twin gives the same answers', () => {
  let latest = 0;
  class WithMethod {
    id() {
      if (!states.has(this)) states.set(this, ++latest);
      return states.get(this);
    }
  }
  class WithGetter {
    get id() {
      if (!states.has(this)) states.set(this, ++latest);
      return states.get(this);
    }
  }
  for (const Class of [WithMethod, WithGetter]) yes(hasPrivateState(new Class()), Class.name);
});

test('to pass this and a constant to a function is no sign of a compiled field', () => {
  class Once {
    constructor() {
      register(this, LEVEL);
    }
  }
  class BesideASet {
    tags = new Set().add('a');
    run() {
      log(this, LEVEL);
    }
  }
  class OnlyInMethods {
    start() {
      register(this, LEVEL);
    }
    run() {
      log(this, LEVEL);
    }
  }
  class Keyword {
    constructor() {
      register(this, true);
    }
    run() {
      log(this, true);
    }
  }
  for (const Class of [Once, BesideASet, OnlyInMethods, Keyword]) {
    no(hasPrivateState(new Class()), Class.name);
  }
});

test("a browser's EventTarget has state, though it has no source", () => {
  yes(hasPrivateState(instanceBelow(nativePrototype('EventTarget'))));
});

test('a class is judged alike before and after its base class was held in a field', () => {
  class Base {
    get label() {
      if (!states.has(this)) states.set(this, 'cached');
      return states.get(this);
    }
  }
  class Derived extends Base {}
  class Holder {
    held = freezeFields(new Base());
  }
  yes(isReadonly(freezeFields(new Holder())));
  const derived = freezeFields(new Derived());
  yes(isReadonly(derived));
  no(hasPrivateState(derived));
});

test.run();
