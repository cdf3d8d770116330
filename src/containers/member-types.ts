import type { Path } from '../paths/path.js';
import type { Exported, ToArrayOptions } from '../tree/to-array.js';
import type { Holds } from '../values/types.js';

// Classes, so that the type of a spread has the data and not these.
export declare class NodeMethods<T> {
  /** Returns a writable deep copy, as the function `toArray` does. */
  toArray(options?: ToArrayOptions): Exported<T>;
  /** Returns a deep copy that is a container too. */
  clone<Self>(this: Self): Self;
  /** Returns what `JSON.stringify` writes. */
  toJSON(): unknown;
}

export declare class RootMethods<T> extends NodeMethods<T> {
  /** Tells whether there is an own property at a path. */
  has(path: Path): boolean;
  /** Returns the data as JSON. */
  toString(): string;
}

export type Entries<T, Value> = T extends readonly unknown[] ? unknown : Iterable<[string, Value]>;

/** Data wins over a member of the same name. */
export type WithMembers<T, Data, Members> = Data &
  Holds<T> &
  (string extends keyof T
    ? Members
    : T extends readonly unknown[]
      ? Members
      : [keyof T & keyof Members] extends [never]
        ? Members
        : Omit<Members, keyof T>);
