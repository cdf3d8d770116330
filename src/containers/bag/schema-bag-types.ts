import type { HasMethods, Leaf, PairList } from '../../values/types.js';
import type { Entries, WithMembers } from '../member-types.js';
import type { BagMethods, BagRoot, DeepPartial, Untyped } from './bag-types.js';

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

export type BagData<Input> = (unknown extends Input ? object : DeepPartial<Input>) | PairList;
