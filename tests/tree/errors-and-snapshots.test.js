import { clone, equals, freezeFields, isReadonly, ReadOnlyMap, toArray } from 'nestbox';
import { test } from 'uvu';
import { is, no, same, yes } from '../support/assert.js';
import { Line, Status } from '../support/model.js';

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

test('the clone of a ReadOnlyMap is a snapshot, also of an instance inside a value object', () => {
  const user = new (class User {
    name = 'a';
  })();
  const inner = new Line(new Map([[1, [user]]]), Status.Open);
  const map = new ReadOnlyMap({ line: new Line(inner, user), user, status: Status.Open });
  const copy = clone(map);
  user.name = 'b';
  same([copy.line.price.name, copy.line.sku.sku.get(1)[0].name, map.line.price.name], ['a', 'a', 'b']);
  // It still has value objects, and shares those that cannot change.
  is(copy.with('line.sku.price', 1).line.sku.price, 1);
  const { line, status } = freezeFields({ ...copy });
  yes(isReadonly(line) && status === Status.Open && line.sku.price === Status.Open);
});

test.run();
