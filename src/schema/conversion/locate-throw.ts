import { valueAt } from '../../data/paths/access.js';
import { hasKeys, isList } from '../../internal/kinds/records.js';
import type { Key } from '../../internal/objects.js';
import type { StandardSchema } from '../standard-schema.js';
import type { Draft } from './draft.js';
import { validate, type Verdict } from './validate.js';

/** Gives the refusal of a schema that threw the path of the value that it threw on, if that can be told. */
export function locateThrow(verdict: Verdict, draft: Draft, schema: StandardSchema): Verdict {
  const last = lastRead(draft.data, schema);
  const part = draft.shape.at(last).schema!;
  // Code round the value runs after the last read too, so it may as well be the cause.
  const isOwnCode = part.transforms || part.isVague || draft.shape.transformAbove(last) === undefined;
  const path =
    (part.transforms ? undefined : onlyTransformed(draft)) ??
    (isOwnCode ? last : draft.shape.transformAbove(last)!);
  return { ...verdict, refusals: [{ ...verdict.refusals![0]!, path }] };
}

/** Most libraries check each value as they read it, so the last one that was read is the likely cause. */
function lastRead(data: object, schema: StandardSchema): readonly Key[] {
  let last: Key[] = [];
  const watched = (value: unknown, path: Key[]): unknown => {
    if (!hasKeys(value)) return value;
    const copy = isList(value) ? [] : {};
    for (const [key, child] of isList(value) ? value.entries() : Object.entries(value)) {
      const read = (): unknown => {
        last = [...path, key];
        return watched(child, last);
      };
      Object.defineProperty(copy, key, { get: read, enumerable: true, configurable: true });
    }
    return copy;
  };
  validate(schema, watched(data, []));
  return last;
}

/** Other libraries transform only after all checks. Then the cause is known only if just one text has a transform. */
function onlyTransformed({ origins, shape, data }: Draft): readonly Key[] | undefined {
  const suspects = origins.choicesWithin().filter(({ path }) => shape.at(path).schema!.transforms);
  if (suspects.length !== 1) return undefined;
  const { path } = suspects[0]!;
  const isInTransform = shape.transformAbove(path) !== undefined;
  return isInTransform || valueAt(data, path) === undefined ? undefined : path;
}
