import { statSync } from 'node:fs';
import { clone, equals, ReadOnlyError, readonly } from 'nestbox';
import { test } from 'uvu';
import { same, throws, yes } from '../support/assert.js';
import { inChild } from '../support/child.js';

// A declaration about a built-in class holds for the whole process.
test('opaqueClass and immutableClass keep a Date as itself', () => {
  const tasks = [
    ({ opaqueClass, ...nestbox }) => {
      opaqueClass(Date);
      const at = new Date();
      return ['clone', 'frozen', 'toOptions', 'merge'].map((copy) => nestbox[copy]({ at }).at === at);
    },
    ({ immutableClass, ...nestbox }) => {
      immutableClass(Date);
      const at = new Date();
      return ['clone', 'frozen', 'toOptions', 'merge'].map((copy) => nestbox[copy]({ at }).at === at);
    },
  ];
  for (const task of tasks) same(inChild(task), [true, true, true, true]);
});

test("a class of Node's that is only data stays behind a view", () => {
  const { stats } = readonly({ stats: statSync('.') });
  throws(() => (stats.size = 1), ReadOnlyError);
});

test('a Buffer is its bytes, and its named properties are not listed', () => {
  const named = Object.assign(Buffer.from('a'), { n: 1 });
  yes(equals(named, Buffer.from('a')));
  same(Object.keys(clone(named)), ['0']);
});

test.run();
