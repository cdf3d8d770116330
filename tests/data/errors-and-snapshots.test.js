import { clone, equals, toArray } from 'nestbox';
import { test } from 'uvu';
import { no, same, yes } from '../support/assert.js';

test('a DOMException is cloned and compared', () => {
  const error = AbortSignal.abort().reason;
  const copy = clone({ error }).error;
  yes(copy instanceof DOMException && copy !== error && equals(copy, error));
  same(
    [copy.name, copy.message, copy.code, toArray(error).name],
    [error.name, error.message, error.code, error.name],
  );
  no(equals(new DOMException('a', 'AbortError'), new DOMException('a', 'TimeoutError')));
});

test('the hidden parts of an error count, and the place where it was made does not', () => {
  const hiding = (suppressed) => Object.defineProperty(new Error('a'), 'suppressed', { value: suppressed });
  const make = globalThis.SuppressedError ? (n) => new SuppressedError(n, n) : hiding;
  yes(equals(make(1), make(1)) && equals(new Error('a'), new Error('a')));
  no(equals(make(1), make(3)));
});

test.run();
