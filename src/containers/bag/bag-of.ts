import { Shape } from '../../shape/shape.js';
import type { StandardSchema, TypesOf } from '../../shape/standard-schema.js';
import { containerData } from '../arguments.js';
import { copyForBag } from './bag-copy.js';
import { BagMembrane } from './bag-membrane.js';
import { layoutFor } from './layout.js';
import { RecursiveArrayAccess } from './recursive-array-access.js';
import type { BagData, SchemaBag } from './schema-bag-types.js';

/**
 * Makes a bag that follows a schema. A missing object or array reads as a placeholder that you can write through, and
 * any other missing key reads as `undefined`.
 *
 * @throws TypeError if nestbox cannot inspect the schema, or if the schema describes a single value.
 * @throws PathError from a write that would leave a gap in an array.
 * @example
 * const params = bagOf(z.object({ limit: z.number(), filter: z.object({ tags: z.array(z.string()) }) }));
 * params.limit ??= 20;
 * params.filter.tags[0] = 'new';
 * params.toArray(); // => { limit: 20, filter: { tags: ['new'] } }
 */
export function bagOf<Schema extends StandardSchema>(
  schema: Schema,
  data?: BagData<TypesOf<Schema>['input']>,
): SchemaBag<TypesOf<Schema>['input']>;
export function bagOf(schema: StandardSchema, data?: unknown): object {
  const root = Shape.of(undefined, schema).schema;
  if (root === undefined || root.reader.isProbed) {
    const advice = 'use zod, valibot, arktype, Effect 4, or a library with Standard JSON Schema';
    throw new TypeError(`bagOf needs a schema that it can inspect: ${advice}`);
  }
  if (root.sort === 'single' || root.sort === 'nothing') {
    throw new TypeError('bagOf needs the schema of an object or an array; put a single value under a key');
  }
  const empty = root.sort === 'array' ? [] : {};
  const copy = data === undefined ? empty : copyForBag(containerData(data, 'bag'));
  return new BagMembrane({}).openRoot(copy, layoutFor(root), (RecursiveArrayAccess as Function).prototype);
}
