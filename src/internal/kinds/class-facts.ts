import { classPrototypes, constructorOf, storedValue } from '../classes.js';
import { ownValue } from '../objects.js';
import { isNative } from '../source-text.js';
import type { Findings } from './private-state/evidence.js';

/**
 * What an unwrapped object is. `object` is plain data, and `instance` is of a program's own class. The contents of a
 * `weak` value cannot be listed. A `handle` is never wrapped or copied: it is the platform's, or was declared opaque.
 */
export type Kind = 'object' | 'array' | (typeof KIND_BY_CLASS)[keyof typeof KIND_BY_CLASS];

// By name, not by instanceof, so that another realm's values are known too.
const KIND_BY_CLASS = {
  Map: 'map',
  Set: 'set',
  WeakMap: 'weak',
  WeakSet: 'weak',
  Date: 'date',
  RegExp: 'regexp',
  TypedArray: 'binary',
  DataView: 'binary',
  ArrayBuffer: 'binary',
  SharedArrayBuffer: 'binary',
  URL: 'url',
  URLSearchParams: 'params',
  Headers: 'headers',
  Error: 'error',
  Number: 'boxed',
  String: 'boxed',
  Boolean: 'boxed',
  BigInt: 'boxed',
  Promise: 'handle',
  Array: 'instance',
} as const;

/** Node and polyfills write these in JavaScript. They are known by their tag, together with this member. */
const MEMBER_BY_TAG: Record<string, string | undefined> = {
  URL: 'searchParams',
  URLSearchParams: 'getAll',
  Headers: 'append',
  Promise: 'then',
};

/** What is true of all the instances of a class. Each open question is answered when it is first asked. */
export class ClassFacts {
  /** Whether it is a class of the platform's, or extends one, whose instances only work as themselves. */
  isHandle: boolean | undefined = undefined;
  /** Whether it has no built-in base class, no setter, and no writable data on a prototype. */
  allowsValueObjects: boolean | undefined = undefined;
  privateState: Findings | undefined = undefined;

  /** It comes from the built-in class that this one extends, if there is one. */
  readonly kind: Kind;
  /** Whether the class itself is the engine's. */
  readonly isNative: boolean;

  constructor(
    readonly prototype: object,
    chain: object[],
  ) {
    this.kind = kindOfChain(chain);
    this.isNative = chain.length > 0 && isNative(constructorOf(chain[0]!));
  }
}

const factsByPrototype = new WeakMap<object, ClassFacts>();

/** One call asks several questions about one class, and a lookup in a WeakMap is slow. */
let latest: ClassFacts | undefined;

export function factsAbout(instance: object): ClassFacts {
  const prototype: object = Object.getPrototypeOf(instance) ?? Object.prototype;
  if (latest?.prototype === prototype) return latest;
  latest = factsByPrototype.get(prototype);
  if (latest === undefined) {
    latest = new ClassFacts(prototype, classPrototypes(instance));
    factsByPrototype.set(prototype, latest);
  }
  return latest;
}

function kindOfChain(chain: object[]): Kind {
  // Some query-string parsers give their results an empty prototype.
  if (chain.every((prototype) => Reflect.ownKeys(prototype).length === 0)) return 'object';
  return (ownValue(KIND_BY_CLASS, builtinNameOf(chain.at(-1)!)) as Kind | undefined) ?? 'instance';
}

function builtinNameOf(prototype: object): string {
  const Class = constructorOf(prototype);
  if (isNative(Class)) return Class!.name;
  const tag = storedValue(prototype, Symbol.toStringTag) as string;
  return MEMBER_BY_TAG[tag]! in prototype ? tag : '';
}
