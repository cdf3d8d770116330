import type { HasMethods, Leaf, PairList } from '../../internal/kinds/kind-types.js';
import { isUnreadable } from '../../schema/readers/read-schema.js';
import { Shape } from '../../schema/shape.js';
import type { StandardSchema, TypesOf } from '../../schema/standard-schema.js';
import { containerData } from '../arguments.js';
import type { Entries, WithMembers } from '../members.js';
import { BagMembrane } from './bag-membrane.js';
import type { BagMethods, BagRoot, DeepPartial, Untyped } from './bag-types.js';
import { layoutFor } from './layout.js';
import { copyForBag } from './own-copy.js';
import { RecursiveArrayAccess } from './recursive-array-access.js';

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
  if (root === undefined || isUnreadable(root.reader)) {
    const advice = 'use zod, valibot, arktype, Effect, or a library with Standard JSON Schema';
    throw new TypeError(`bagOf needs a schema that it can inspect: ${advice}`);
  }
  if (root.sort === 'single' || root.sort === 'nothing') {
    throw new TypeError('bagOf needs the schema of an object or an array; put a single value under a key');
  }
  const empty = root.sort === 'array' ? [] : {};
  const copy = data === undefined ? empty : copyForBag(containerData(data, 'bag'));
  return new BagMembrane({}).openRoot(copy, layoutFor(root), (RecursiveArrayAccess as Function).prototype);
}

type IsSingle<T> = T extends Leaf ? true : T extends readonly unknown[] ? false : HasMethods<T>;

/** Whether a missing value of this type reads as a placeholder. */
type IsSection<T> = unknown extends T
  ? false
  : [NonNullable<T>] extends [never]
    ? false
    : true extends IsSingle<NonNullable<T>>
      ? false
      : true;

/** The data of a bag that is still being built: any key may be missing. */
export type Unfinished<T> = unknown extends T
  ? T
  : T extends readonly (infer Item)[]
    ? Unfinished<Item>[]
    : IsSingle<T> extends true
      ? T
      : { -readonly [K in keyof T]?: Unfinished<T[K]> };

/** How that data reads: a section is always there, and a single value may be `undefined`. */
export type WithSections<T> = unknown extends T
  ? T
  : T extends readonly (infer Item)[]
    ? Item[] extends T
      ? SectionArray<Item>
      : { -readonly [K in keyof T]: WithSections<T[K]> | (IsSection<T[K]> extends true ? never : undefined) }
    : IsSingle<T> extends true
      ? T
      : {
          -readonly [K in keyof T as IsSection<T[K]> extends true ? K : never]-?: WithSections<
            Exclude<T[K], undefined>
          >;
        } & {
          -readonly [K in keyof T as IsSection<T[K]> extends true ? never : K]?:
            WithSections<T[K]> | undefined;
        };

/** An item that is added need not spell out its sections. */
export interface SectionArray<Item> extends Array<WithSections<Item>> {
  push(...items: NewItem<Item>[]): number;
  unshift(...items: NewItem<Item>[]): number;
  splice(start: number, deleteCount?: number, ...items: NewItem<Item>[]): WithSections<Item>[];
}

type NewItem<Item> = Unfinished<Item> | WithSections<Item>;

type Root<Data> = WithMembers<Unfinished<Data>, WithSections<Data>, BagMethods<Unfinished<Data>>>;

/** A schema whose input has no type takes any chain, as a bag without a type does. */
export type SchemaBag<Input> = unknown extends Input
  ? BagRoot<Untyped>
  : Root<NonNullable<Input>> & Entries<Input, unknown>;

type BagData<Input> = (unknown extends Input ? object : DeepPartial<Input>) | PairList;
