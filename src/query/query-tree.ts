import { LimitError } from '../core/errors.js';
import { asLimitError, tooDeep } from '../core/limits.js';
import { type Dictionary, type Key, put, toIndex } from '../core/objects.js';
import { limitOption } from '../core/options.js';
import { Branch } from '../flat/pair-tree.js';

const MAX_PARAMETERS = 10_000;
const MAX_QUERY_DEPTH = 32;

export interface QueryLimits {
  /** Default 10,000. */
  maxParameters?: number;
  /** Keys in one name, as `a[b][c]` has three. Default 32. */
  maxDepth?: number;
}

export function maxParametersOf(limits: QueryLimits): number {
  return limitOption('maxParameters', limits.maxParameters, MAX_PARAMETERS);
}

export function tooManyParameters(limit: number): LimitError {
  return new LimitError(
    'parse',
    [],
    `it has more than ${limit} parameters; send fewer, or raise maxParameters`,
  );
}

/** Nests the pairs by the brackets in their names, and gives what `build` makes of that. */
export function readQuery<Result>(
  pairs: Iterable<[string, unknown]>,
  limits: QueryLimits,
  build: (root: Branch) => Result,
): Result {
  const maxParameters = maxParametersOf(limits);
  const maxDepth = limitOption('maxDepth', limits.maxDepth, MAX_QUERY_DEPTH);
  const root = new Branch();
  let count = 0;
  for (const pair of pairs) {
    if (++count > maxParameters) throw tooManyParameters(maxParameters);
    if (pair[0] !== '') branchAt(root, pair[0], maxDepth).add(pair[1]);
  }
  try {
    return build(root);
  } catch (error) {
    throw asLimitError(error, 'parse', []);
  }
}

/** A bracket that is never closed is part of the name, and text after the last one is dropped, as in PHP. */
function branchAt(root: Branch, name: string, maxDepth: number): Branch {
  let open = name.indexOf('[');
  let close = open < 0 ? -1 : name.indexOf(']', open);
  const base = close < 0 ? name : name.slice(0, open);
  let branch = base === '' ? root : root.child(base);
  for (let depth = base === '' ? 0 : 1; depth <= maxDepth; depth++) {
    if (close < 0) return branch;
    const inside = name.slice(open + 1, close);
    // Keys that come after a value take its place.
    branch.valuesBeforeKeys = branch.values?.length ?? 0;
    const key = inside === '' ? branch.nextIndex : inside.length < 16 ? (toIndex(inside) ?? inside) : inside;
    branch = branch === root ? root.child(String(key)) : branch.child(key);
    open = close + 1;
    close = name[open] === '[' ? name.indexOf(']', open) : -1;
  }
  throw tooDeep('parse', [base], maxDepth);
}

/** Data without any types to go by. A repeated name gives a list, and of a value and keys below it the last wins. */
export function untyped(branch: Branch, slot: Key): unknown {
  const { values, size } = branch;
  if (values !== undefined && values.length > branch.valuesBeforeKeys) {
    return values.length === 1 || size > 0 || typeof slot === 'number' ? values[values.length - 1] : values;
  }
  if (branch.hasNames || branch.nextIndex !== size) return untypedFields(branch);
  const items: unknown[] = [];
  branch.forEach((child, index) => (items[index as number] = untyped(child, index)));
  return items;
}

/** A form as `parseQuery` reads it without options. */
export function fieldsOfForm(form: Iterable<[string, unknown]>): Dictionary {
  return readQuery(form, {}, untypedFields);
}

export function untypedFields(branch: Branch): Dictionary {
  const fields = {};
  branch.forEach((child, key) => put(fields, key, untyped(child, key)));
  return fields;
}
