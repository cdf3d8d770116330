import { test } from 'uvu';
import { is } from '../support/assert.js';
import { compile } from '../support/compiler.js';

test('the types accept and refuse what the files here say, and the examples compile', () => {
  const { status, report } = compile(import.meta.dirname);
  is(status, 0, report);
});

test.run();
