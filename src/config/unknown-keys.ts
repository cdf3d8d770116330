import type { Key } from '../core/objects.js';
import { formatPath } from '../core/path-format.js';
import type { Problem } from '../input/draft.js';
import type { Shape } from '../shape/shape.js';
import { isList, isRecord } from '../values/records.js';
import { NameIndex } from './name-index.js';

/** Deletes the keys that nothing declares, so that a strict schema does not report them again, and lists them. */
export function takeUnknownKeys(value: unknown, shape: Shape, path: Key[] = []): Omit<Problem, 'origin'>[] {
  // A preprocess may read keys that the schema behind it does not have.
  if (shape.schema?.preprocess !== undefined) return [];
  if (isList(value)) {
    return value.flatMap((item, index) => takeUnknownKeys(item, shape.child(index), [...path, index]));
  }
  if (!isRecord(value) || !shape.wants('object')) return [];

  const { isOpen } = shape;
  let names: NameIndex | undefined;
  return Object.keys(value).flatMap((key) => {
    if (isOpen || shape.names(key)) return takeUnknownKeys(value[key], shape.child(key), [...path, key]);
    delete value[key];
    names ??= new NameIndex(shape.keys());
    const [meant] = names.like(key);
    const advice = meant === undefined ? undefined : `did you mean ${formatPath([...path, meant])}?`;
    return [{ path: [...path, key], message: 'there is no such key', advice }];
  });
}
