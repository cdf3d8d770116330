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
    throws(() => merged(holder, { value: { name: 'a' } }), PathError, { message: /fromFields/ });
  }
  no('name' in user);
});

test('a merge never sends an instance through toJSON and fromJSON', () => {
  class Account {
    name = 'a';
    hash = '';
    toJSON() {
      return { name: this.name };
    }
    static fromJSON = ({ name }) => Object.assign(new this(), { name });
  }
  class Made extends Account {
    static fromFields = (fields) => Object.assign(new this(), fields);
  }
  const filled = (Class) => Object.assign(new Class(), { hash: 'h' });
  for (const account of [filled(Account), freezeFields(filled(Made)), frozen(filled(Made))]) {
    for (const types of [undefined, { value: Account }]) {
      same({ ...merged(account, { name: 'b' }, { types }) }, { name: 'b', hash: 'h' });
    }
  }
  throws(() => merged(freezeFields(filled(Account)), { name: 'b' }), PathError, {
    path: ['value'],
    message: /static fromFields/,
  });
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
  same({ ...merged(person, { nick: 'a', other: 1 }, { unknown: 'ignore' }) }, { name: 'Ann', nick: 'a' });
  is(merged(person, { other: 1 }, { unknown: 'ignore' }), person);
});

test.run();
