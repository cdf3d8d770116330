import { mapAsyncIterator, mapIterator } from '../internal/iterators.js';
import { isObject, type Key, methodOf } from '../internal/objects.js';

export type MakeReadOnly = (value: unknown) => unknown;

/**
 * An iterator that gives read-only values, if `value` is an iterator. Having a `next` is not enough for that:
 * it is what the method `name` was asked for, or it iterates over itself.
 */
export function guardedIterator(value: unknown, makeReadOnly: MakeReadOnly, name?: Key): object | undefined {
  if (!isObject(value) || !('next' in value) || !methodOf(value, 'next')) return undefined;
  const follows = (protocol: symbol): boolean =>
    name === protocol || methodOf(value, protocol)?.call(value) === value;
  if (follows(Symbol.asyncIterator)) return mapAsyncIterator(value, makeReadOnly);
  return follows(Symbol.iterator) ? mapIterator(value as Iterator<unknown>, makeReadOnly) : undefined;
}
