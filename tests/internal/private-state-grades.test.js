import lodash from 'lodash';
import { clone, copyWith, equals, freezeFields, isReadonly, merge, PathError, update } from 'nestbox';
import { test } from 'uvu';
import { is, no, same, throws, yes } from '../support/assert.js';

const [validate, isValid] = [() => {}, () => true];
const [rules, DEFAULTS] = [{}, { n: 0 }];
const states = new WeakMap();

function withFromFields(Base) {
  return class extends Base {
    static fromFields({ n }) {
      return new this(n);
    }
  };
}

const ONLY_LOOK_PRIVATE = {
  'calls with ordinary names': class {
    constructor(n) {
      this.n = n;
      validate(this, rules);
    }
    check() {
      return isValid(this, rules);
    }
  },
  'default values': class {
    constructor(n) {
      Object.assign(this, DEFAULTS, { n });
    }
    reset() {
      return copyWith(this, DEFAULTS);
    }
  },
  'a map that is a parameter or a variable': class {
    constructor(n, owners = new Map()) {
      this.n = n;
      owners.set(this, n);
    }
    rate(rates, { others }) {
      const seen = new Map();
      seen.set(
        this,
        [rates].map((each) => each.get(this)),
      );
      return rates.get(this) ?? others.get(this) ?? seen.get(this);
    }
  },
  "lodash's set": class {
    constructor(n) {
      const _ = lodash;
      _.set(this, 'n', n);
      lodash.set(this, 'n', n);
    }
  },
};

for (const [name, Class] of Object.entries(ONLY_LOOK_PRIVATE)) {
  test(`a class with ${name} makes value objects`, () => {
    const [one, twin] = [freezeFields(new Class(1)), freezeFields(new Class(1))];
    yes(isReadonly(one) && equals(one, twin) && equals(clone(one), twin));
    is(copyWith(new (withFromFields(Class))(1), { n: 2 }).n, 2);
  });
}

test('a WeakMap that the constructor fills is private state, whatever its name and even with fromFields', () => {
  const _ = new WeakMap();
  class Hidden {
    constructor(n) {
      this.n = 1;
      _.set(this, n);
    }
  }
  for (const Class of [Hidden, withFromFields(Hidden)]) {
    no(equals(new Class(1), new Class(2)) || isReadonly(freezeFields(new Class(1))));
    throws(() => clone(new Class(1)), PathError, {
      message: /saw a WeakMap that the constructor fills.*clone\(\) method/,
    });
    throws(() => merge(new Class(1)), TypeError, { message: /saw a WeakMap/ });
  }
});

class Rated {
  constructor(n) {
    if (n !== undefined) this.n = n;
    freezeFields(this);
  }
  rate() {
    return states.get(this);
  }
}

test('fromFields settles a doubt, and the error says so', () => {
  throws(() => copyWith(new Rated(1), {}), TypeError, {
    message: /saw a map from outside.*add static fromFields/,
  });
  const Settled = withFromFields(Rated);
  yes(equals(copyWith(new Settled(1), { n: 2 }), clone(new Settled(2))));
  throws(() => clone(new Settled()), PathError, { message: /has no fields/ });
});

test('a getter can still show private state', () => {
  class Noted extends withFromFields(Rated) {
    get note() {
      return states.get(this) ?? 'none';
    }
  }
  const noted = new Noted(1);
  yes(isReadonly(noted));
  states.set(noted, 'a');
  throws(() => clone(noted), PathError, { message: /getter or toJSON/ });
});

class Checked {
  constructor(n) {
    this.n = this.#checked(n);
  }
  #checked(n) {
    if (n < 0) throw new RangeError('negative');
    return n;
  }
  get #doubled() {
    return this.n * 2;
  }
  get doubled() {
    return isValid(this, rules) && this.#doubled;
  }
}

test('a class with only #methods has no state, and a copy of it needs fromFields', () => {
  const one = freezeFields(new Checked(1));
  yes(isReadonly(one) && equals(one, new Checked(1)) && !equals(one, new Checked(2)));
  for (const copy of [() => clone(one), () => copyWith(one, { n: 2 }), () => update(one, 'n', () => 2)]) {
    throws(copy, PathError, { message: /add this line to Checked: `static fromFields/ });
  }
  const Made = withFromFields(Checked);
  same([clone(new Made(1)).doubled, copyWith(new Made(1), { n: 2 }).doubled], [2, 4]);
  throws(() => copyWith(new Made(1), { n: -1 }), RangeError);
});

test('the clone of such an instance is deep and keeps sharing, and a cycle is refused', () => {
  const Made = withFromFields(Checked);
  const made = new Made(new Map([[1, []]]));
  const [first, second] = clone([made, made]);
  yes(first === second && first.n.get(1) !== made.n.get(1) && equals(first, made));
  made.n.set(2, made);
  throws(() => clone(made), PathError, { message: /contains itself/ });
});

test('a lazy getter can keep its result in a WeakMap', () => {
  class Order {
    constructor(n) {
      freezeFields(Object.assign(this, { n }));
    }
    get total() {
      if (!states.has(this)) states.set(this, this.n * 2);
      return states.get(this);
    }
  }
  const order = new (withFromFields(Order))(1);
  same([order.total, copyWith(order, { n: 2 }).total], [2, 4]);
});

test('a map that is reached through this.constructor is private state too', () => {
  class Counted {
    static states = new WeakMap();
    constructor(n) {
      this.constructor.states.set(this, n);
    }
  }
  throws(() => clone(new Counted(1)), PathError, { message: /private state/ });
});

test.run();
