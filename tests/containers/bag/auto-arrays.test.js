import { clone, isMissing, PathError, RecursiveArrayAccess as Bag, stringify, toArray } from 'nestbox';
import { test } from 'uvu';
import { forAll, is, same, throws, yes } from '../../support/assert.js';
import { assignLeaves, jsonTree } from '../../support/data.js';

const create = (data) => new Bag(data, { autoArrays: true });

const hasObjectFromZero = (value) =>
  typeof value === 'object' &&
  value !== null &&
  ((!Array.isArray(value) && Object.keys(value)[0] === '0') || Object.values(value).some(hasObjectFromZero));

test('assigning the leaves of a document in order gives that document', () => {
  forAll(
    jsonTree.filter((document) => !hasObjectFromZero(document)),
    (document) => {
      is(stringify(assignLeaves(create(Array.isArray(document) ? [] : {}), document)), stringify(document));
    },
  );
});

test('index 0 makes an array, and any other number an object', () => {
  const bag = create();
  bag.grid[0][0] = 1;
  bag.grid[0][1] = 2;
  bag.tags[0] = 'a';
  bag.tags.push('b');
  bag.byId[4711].name = 'a';
  bag.byId[0] = 1;
  yes(isMissing(bag.never[0].written[0]));
  same(bag.toArray(), { grid: [[1, 2]], tags: ['a', 'b'], byId: { 0: 1, 4711: { name: 'a' } } });
});

test('a gap or a name in an array is refused, and changes nothing', () => {
  const bag = create({ list: [1] });
  const writes = [
    [() => (bag.list[2] = 1), ['list', 2]],
    [() => (bag.list[4711].a[0] = 1), ['list', 4711]],
    [() => (bag.list.length = 3), ['list', 'length']],
    [() => (bag.list.name = 1), ['list', 'name']],
    [() => bag.set('list[2].a', 1), ['list', 2]],
  ];
  for (const [write, path] of writes) throws(write, PathError, { path, message: /assign \{\} first/ });
  same(bag.toArray(), { list: [1] });
});

test('clones, subclasses and fromJSON keep the option', () => {
  class Private extends Bag {
    #uses = 0;
    use() {
      return ++this.#uses;
    }
  }
  const bags = [
    create().clone(),
    clone({ bag: create() }).bag,
    create({ a: {} }).a.clone(),
    new Private({}, { autoArrays: true }).clone(),
    Private.fromJSON('{}', { autoArrays: true }),
  ];
  for (const bag of bags) {
    bag.list[0] = 1;
    same(toArray(bag), { list: [1] });
  }
});

test.run();
