import { clone } from '../data/copies/clone.js';
import { type Exported, toArray, type ToArrayOptions } from '../data/copies/to-array.js';
import { get, has } from '../data/paths/access.js';
import type { Path } from '../data/paths/path.js';
import { hasKeys } from '../internal/kinds/records.js';
import type { Holds } from '../internal/kinds/types.js';
import { isObject } from '../internal/objects.js';
import { INSPECT } from '../internal/proxies/handler.js';
import { unwrap } from '../internal/proxies/unwrap.js';
import type { JsonInput } from '../json/decode.js';
import { parse, type ParseOptions } from '../json/parse.js';
import { containerToJson } from '../json/to-json.js';
import { writeJson } from '../json/write-json.js';

// Data may hide any member, so no member calls another: each uses the free functions.

/** The members of every object and array inside a container. */
class NodeMembers {
  toArray(options?: ToArrayOptions): unknown {
    return toArray(this, options);
  }

  clone(): unknown {
    return clone(this);
  }

  declare toJSON: () => unknown;
  static {
    Object.defineProperty(this.prototype, 'toJSON', {
      value: containerToJson,
      writable: true,
      configurable: true,
    });
  }
}

export function nodeMember(key: string | symbol): unknown {
  return key === 'toArray' || key === 'clone' || key === 'toJSON' ? NodeMembers.prototype[key] : undefined;
}

type ContainerClass = new (data: object, options: object) => object;

/** The members that both roots have. */
export class RootMembers extends NodeMembers {
  static fromJSON(this: ContainerClass, json: JsonInput, options: ParseOptions = {}): object {
    const { bigint, comments, maxDepth, ...forConstructor } = options;
    // hydrate hands data that is parsed already to any static fromJSON.
    const data = hasKeys(json) ? json : parse(json, { bigint, comments, maxDepth });
    if (!isObject(data)) {
      throw new TypeError('fromJSON needs a JSON object or array; read any other JSON with parse');
    }
    return new this(data, forConstructor);
  }

  get(path: Path, ...fallback: [unknown?]): unknown {
    return fallback.length === 0 ? get(this, path) : get(this, path, fallback[0]);
  }

  has(path: Path): boolean {
    return has(this, path);
  }

  override toString(): string | undefined {
    return writeJson('stringify', this, {});
  }

  /** For a root that has been frozen, whose shadow target has lost its own hook. */
  [INSPECT](): unknown {
    return unwrap(this);
  }

  [Symbol.iterator](): Iterator<unknown> {
    return Object.entries(this).values();
  }
}

/** Whether a root's class answers for `key`. A root made from an array leaves these two to the array. */
export function isClassMember(prototype: object, source: object, key: string | symbol): boolean {
  if (!Array.isArray(source)) return key in prototype;
  return key !== 'constructor' && key !== Symbol.iterator && key in prototype;
}

/** Gives a container's class the name that users know. Its public type is another than the class's own. */
export function named(Class: typeof RootMembers, name: string): unknown {
  return Object.defineProperty(Class, 'name', { value: name });
}

// Classes, so that the type of a spread has the data and not these.
export declare class NodeMethods<T> {
  /** Returns a writable deep copy, as the function `toArray` does. */
  toArray(options?: ToArrayOptions): Exported<T>;
  /** Returns a deep copy that is a container too. */
  clone<Self>(this: Self): Self;
  /** Returns what `JSON.stringify` writes. A Map becomes an object there, and a Set an array. */
  toJSON(): unknown;
}

export declare class RootMethods<T> extends NodeMethods<T> {
  /** Tells whether there is a value at a path, as the function `has` does. */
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
