import { secret } from 'nestbox';
import { test } from 'uvu';
import { same, throws } from '../support/assert.js';

test("the tests' own same() tells apart values that print alike", () => {
  class Point {
    x = 1;
  }
  const makers = [
    (n) => (n === 1 ? new Point() : { x: 1 }),
    (n) => secret(n),
    (n) => new Headers({ a: n }),
    (n) => new URLSearchParams({ a: n }),
    (n) => Uint8Array.of(n).buffer,
    (n) => new DataView(Uint8Array.of(n).buffer),
  ];
  for (const make of makers) {
    same(make(1), make(1));
    throws(() => same(make(1), make(2)), Error, { code: 'ERR_ASSERTION' });
  }
});

test.run();
