// The names that a generated program can use. Each run gets classes of its own, so no run affects another.
import { reactive, ref } from '@vue/reactivity';
import { z } from 'zod';

const SCHEMAS = {
  loose: z.looseObject({ n: z.number().default(1), a: z.unknown().optional() }),
  login: z.object({ user: z.string().default('ann'), pw: z.string().default('hunter2') }),
};

function checked(n) {
  if (n < 0) throw new RangeError('n cannot be negative');
  return n;
}

function valueClasses({ freezeFields }) {
  class Value {
    constructor(a) {
      this.a = a;
      this.n = 1;
      freezeFields(this);
    }
    static fromFields = ({ a }) => new this(a);
  }
  class Shallow {
    constructor(a) {
      this.a = a;
      this.n = 1;
      Object.freeze(this);
    }
  }
  class FromFields {
    constructor(a, n = 1) {
      this.a = a;
      this.n = checked(n);
      freezeFields(this);
    }
    static fromFields({ a, n }) {
      return new this(a, n);
    }
  }
  class Subclass extends FromFields {
    constructor(a, n, b = 0) {
      super(a, n);
      this.b = b;
      freezeFields(this);
    }
  }
  class FromJson {
    constructor(a, n = 1) {
      this.a = a;
      this.n = n;
      freezeFields(this);
    }
    static fromJSON({ a, n }) {
      return new this(a, checked(n));
    }
  }
  return { Value, Shallow, FromFields, Subclass, FromJson };
}

function otherClasses({ freezeFields, immutableClass, ReadOnlyMap }, owned) {
  class Ordinary {
    constructor(a) {
      this.a = a;
      this.n = 1;
      owned.push(this);
    }
  }
  class Partly {
    constructor(a) {
      this.a = a;
      freezeFields(this, ['a']);
    }
    setB(b) {
      this.b = b;
    }
  }
  class Private {
    #a;
    constructor(a) {
      this.#a = a;
      this.n = 1;
    }
    isEmpty() {
      return this.#a === undefined;
    }
  }
  class Immutable {
    constructor(a) {
      this.a = a;
      this.n = 1;
    }
  }
  // An old release lacks this function.
  const immutable = (a) => (immutableClass(Immutable), new Immutable(a));
  class Registry extends Map {}
  class Stack extends Array {}
  class Settings extends ReadOnlyMap {}
  return { Ordinary, Partly, Private, immutable, Registry, Stack, Settings };
}

function cyclic(a) {
  const holder = { a };
  holder.self = holder;
  return holder;
}

async function collect(chunks) {
  const all = [];
  for await (const chunk of chunks) all.push(chunk);
  return all;
}

const HELPERS = { reactive, ref, SCHEMAS, cyclic, collect, twice: (a) => ({ a, b: a }) };

/** `owned` lists the ordinary instances, which their owner may change at any time. */
export function worldFor(library) {
  const owned = [];
  return { owned, names: { ...HELPERS, ...valueClasses(library), ...otherClasses(library, owned) } };
}
