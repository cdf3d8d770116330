import type { Key } from '../core/objects.js';
import { formatPath } from '../core/path-format.js';
import type { Problem } from '../input/draft.js';
import { has } from '../paths/access.js';
import type { Shape } from '../shape/shape.js';
import { hasKeys, isList, isRecord } from '../values/records.js';
import type { Loading } from './loading.js';
import { NameIndex } from './name-index.js';
import { keysOf } from './secrets/masking.js';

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

/** The keys from a strict layer that only another branch of a union has. `output` is absent if the schema gave none. */
export function keysOfOtherBranches({ draft, givers }: Loading, output: unknown): Problem[] {
  const giverOf = (path: Key[]) => givers.get(draft.origins.at(path));

  function search(value: unknown, shape: Shape, path: Key[]): Problem[] {
    if (!hasKeys(value)) return [];
    const schema = shape.schema!;
    const allowed =
      schema.branchCount > 1 ? schema.branchesFor(value).map((index) => schema.branch(index)) : [];
    const tags =
      allowed.length === 0 ? [] : keysOf(value).filter((key) => schema.child(key).literals.length > 0);
    return keysOf(value).flatMap((key) => {
      const here = [...path, key];
      const isAllowed = allowed.some((branch) => branch.takesAnyKey || branch.keys.has(key as string));
      const mayBeForeign = allowed.length > 0 && schema.keys.has(key as string) && giverOf(here)?.isStrict;
      const isDropped =
        mayBeForeign && output !== undefined && !has(output, here) && !draft.shape.transformAbove(here);
      // A later layer may well choose another branch.
      const isOverruled = (tag: Key): boolean =>
        (giverOf([...path, tag])?.position ?? 0) > giverOf(here)!.position;
      if (!mayBeForeign || (isAllowed && !isDropped) || tags.some(isOverruled)) {
        return search(value[key], shape.child(key), here);
      }
      const message = 'only another branch of the union has this key; remove it, or choose that branch';
      return [{ path: here, origin: draft.origins.at(here), message }];
    });
  }
  return [...givers.values()].some(({ isStrict }) => isStrict) ? search(draft.data, draft.shape, []) : [];
}
