import { copyOf } from '../../data/copies/layer-copy.js';
import { attempt } from '../../internal/calls.js';
import { isRecord, mapChildren } from '../../internal/kinds/records.js';
import { hasOwn, put } from '../../internal/objects.js';
import { isSection } from '../../schema/conversion/missing-sections.js';
import type { Shape } from '../../schema/shape.js';
import { isBranch } from './branches.js';

const MOST_LEVELS = 32;
/** A schema that requires itself would go on for ever. */
const MOST_EMPTY_LEVELS = 8;

/** A copy of plain data with the schema's own default values wherever a key is missing. */
export function withSchemaDefaults(given: unknown, shape: Shape, depth = 0): unknown {
  const { schema } = shape;
  if (schema === undefined || depth > MOST_LEVELS) return given;
  // Loading makes a missing section `{}`.
  const isMadeEmpty =
    !schema.isOptional && schema.default === undefined && isSection(shape) && depth < MOST_EMPTY_LEVELS;
  const value = given !== undefined ? given : isMadeEmpty ? {} : attempt(() => copyOf(schema.makeDefault()));
  // The schema fills nothing in below a default value that is its output.
  if (!isBranch(value) || (given === undefined && schema.default?.isOutput)) return value;
  const filled = mapChildren(value, (child, key) =>
    withSchemaDefaults(child, shape.child(key), depth + 1),
  ) as object;
  for (const key of isRecord(value) ? schema.keys : []) {
    const child = hasOwn(value, key) ? undefined : withSchemaDefaults(undefined, shape.child(key), depth + 1);
    if (child !== undefined) put(filled, key, child);
  }
  return filled;
}
