import { type Dictionary, type Key, ownValue, put } from '../core/objects.js';
import { valueAt } from '../paths/access.js';
import type { StandardSchema } from '../shape/standard-schema.js';
import { hasKeys, isList } from '../values/records.js';
import type { Draft } from './draft.js';
import { validate, type Verdict } from './validate.js';

/** Gives the refusal of a schema that threw the path of the value that it threw on, if that can be told. */
export function locateThrow(verdict: Verdict, draft: Draft, schema: StandardSchema): Verdict {
  const path = lastRead(draft.data, schema) ?? onlyTransformed(draft) ?? [];
  return { ...verdict, refusals: [{ ...verdict.refusals![0]!, path }] };
}

/**
 * Most libraries check each value as they read it, so the last one that was read is the likely cause. To be sure, the
 * schema then gets that value alone. It must throw again.
 */
function lastRead(data: object, schema: StandardSchema): readonly Key[] | undefined {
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
  validate(schema, watched(data, []) as object);
  const throwsAlone = last.length > 0 && validate(schema, only(data, last) as object).hasThrown;
  return throwsAlone && !validate(schema, {}).hasThrown ? last : undefined;
}

function only(value: unknown, [key, ...rest]: readonly Key[]): unknown {
  if (key === undefined) return value;
  const holder = (Array.isArray(value) ? [] : {}) as Dictionary;
  put(holder, key, only(ownValue(value as object, key), rest));
  return holder;
}

/** Other libraries transform only after all checks. Then the cause is known only if just one text has a transform. */
function onlyTransformed({ origins, shape, data }: Draft): readonly Key[] | undefined {
  const suspects = origins.choicesWithin().filter(({ path }) => shape.at(path).schema!.transforms);
  if (suspects.length !== 1) return undefined;
  const { path } = suspects[0]!;
  const isInTransform = shape.transformAbove(path) !== undefined;
  return isInTransform || valueAt(data, path) === undefined ? undefined : path;
}
