import { has } from '../data/paths/access.js';
import { hasKeys } from '../internal/kinds/records.js';
import type { Key } from '../internal/objects.js';
import type { Problem } from '../schema/conversion/problem.js';
import type { SchemaPart } from '../schema/schema-part.js';
import type { Loading } from './loading.js';
import { keysOf } from './secrets/branches.js';

/** The keys from a strict layer that only another branch of a union has. `output` is absent if the schema gave none. */
export function keysOfOtherBranches({ draft, suppliers }: Loading, output: unknown): Problem[] {
  const supplierOf = (path: Key[]) => suppliers.get(draft.origins.at(path));

  const isDropped = (path: Key[]): boolean =>
    output !== undefined && !has(output, path) && !draft.shape.transformAbove(path);

  function foreignKeysOf(value: object, schema: SchemaPart, path: Key[]): Set<Key> {
    const allowed = schema.branchesFor(value).map((index) => schema.branch(index));
    if (allowed.length === 0) return new Set();
    const tags = keysOf(value).filter((key) => schema.child(key).literals.length > 0);
    function isForeign(key: Key): boolean {
      const supplier = supplierOf([...path, key]);
      if (!schema.keys.has(key as string) || !supplier?.isStrict) return false;
      // A later layer may well choose another branch.
      if (tags.some((tag) => (supplierOf([...path, tag])?.position ?? 0) > supplier.position)) return false;
      const isAllowed = allowed.some((branch) => branch.takesAnyKey || branch.keys.has(key as string));
      return !isAllowed || isDropped([...path, key]);
    }
    return new Set(keysOf(value).filter(isForeign));
  }

  function search(value: unknown, schema: SchemaPart, path: Key[]): Problem[] {
    if (!hasKeys(value)) return [];
    const foreign = schema.branchCount > 1 ? foreignKeysOf(value, schema, path) : undefined;
    return keysOf(value).flatMap((key) => {
      const here = [...path, key];
      if (!foreign?.has(key)) return search(value[key], schema.child(key), here);
      const message = 'only another branch of the union has this key; remove it, or choose that branch';
      return [{ path: here, origin: draft.origins.at(here), message }];
    });
  }

  const hasStrictLayer = [...suppliers.values()].some(({ isStrict }) => isStrict);
  return hasStrictLayer ? search(draft.data, draft.shape.schema!, []) : [];
}
