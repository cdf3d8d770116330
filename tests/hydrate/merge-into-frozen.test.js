import { freezeFields, frozen, hydrate, PathError, ReadOnlyError } from 'nestbox';
import { test } from 'uvu';
import { is, no, same, throws, yes } from '../support/assert.js';

class User {
  constructor() {
    this.id = 1;
    freezeFields(this, ['id']);
  }
  setName(name) {
    this.name = name;
  }
}
class Box {
  constructor(value) {
    this.value = value;
  }
}
const merged = (value, data, options) =>
  hydrate(new Box(value), { value: data }, { merge: true, ...options }).value;

test('a partly frozen instance takes a key by its setX method', () => {
  is(hydrate(new User(), { name: 'a' }).name, 'a');
  const user = new User();
  yes(merged(user, { name: 'a' }) === user && user.name === 'a');
  throws(() => hydrate(new User(), { id: 2, name: 'a' }), ReadOnlyError);
});

test('it is not written to through read-only data, and the key is not dropped in silence', () => {
  const user = new User();
  for (const holder of [frozen({ value: user }), freezeFields(new Box(user))]) {
    throws(() => merged(holder, { value: { name: 'a' } }), ReadOnlyError, {
      path: ['value', 'value', 'name'],
    });
  }
  no('name' in user);
});

class Size {
  constructor(x, unit = 'cm') {
    freezeFields(Object.assign(this, { x, unit }));
  }
  static fromJSON({ x, unit }) {
    if (x < 0) throw new RangeError('negative');
    return new this(Math.round(x), unit);
  }
}

test("a merge into a value object goes through its class's fromJSON", () => {
  same({ ...merged(new Size(1, 'mm'), { x: 2.4 }) }, { x: 2, unit: 'mm' });
  yes(
    throws(() => merged(new Size(1), { x: -5 }), PathError, { path: ['value'] }).cause instanceof RangeError,
  );
  throws(() => merged(new Size(1), { y: 1 }, { unknown: 'error' }), PathError, { path: ['value', 'y'] });
});

test('that holds if the JSON form has other keys, is a single value, or makes the base class', () => {
  class Renamed extends Size {
    toJSON() {
      return { width: this.x };
    }
    static fromJSON({ width }) {
      return super.fromJSON({ x: width });
    }
  }
  class Text extends Size {
    toJSON() {
      return String(this.x);
    }
    static fromJSON(text) {
      return super.fromJSON({ x: Number(text) });
    }
  }
  class Base extends Size {
    static fromJSON = (data) => Size.fromJSON(data);
  }
  is(merged(new Renamed(1), { width: 3 }).x, 3);
  for (const Class of [Renamed, Text, Base]) {
    const result = merged(new Class(1), { x: 3 });
    yes(result instanceof Class && result.x === 3, Class.name);
    throws(() => merged(new Class(1), { x: -5 }), PathError);
  }
});

test('a merge can set an optional field through fromFields', () => {
  class Person {
    constructor(name, nick) {
      freezeFields(Object.assign(this, { name }, nick && { nick }));
    }
    static fromFields({ name, nick }) {
      return new this(name, nick);
    }
  }
  const person = new Person('Ann');
  same({ ...merged(person, { nick: 'a', other: 1 }) }, { name: 'Ann', nick: 'a' });
  is(merged(person, { other: 1 }), person);
});

test.run();
