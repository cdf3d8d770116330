import { bytesOf } from '../core/bytes.js';
import type { Kind } from './kinds.js';
import type { Dictionary } from '../core/objects.js';

type Constructor = new (source: object) => object;

export function withPrototypeOf<Copy extends object>(source: object, copy: Copy): Copy {
  const prototype: object | null = Object.getPrototypeOf(source);
  return prototype === Object.getPrototypeOf(copy) ? copy : Object.setPrototypeOf(copy, prototype);
}

/** A plain array with the same items and holes. Only an ordinary array's `slice` calls no constructor of the user's. */
export function copyItems(source: unknown[]): unknown[] {
  return source.constructor === Array ? source.slice() : ([] as unknown[]).concat(source);
}

/**
 * Assigning key by key is the faster, but past 16 keys V8 makes the copy a hash table, which is slow to read.
 * Spread avoids that, up to the size at which any object is one.
 */
export const isBestSpread = (keyCount: number): boolean => keyCount > 16 && keyCount <= 128;

/** Naming the prototype makes V8 give like copies one shape. After a bare spread, each frozen one gets its own. */
export const spread = (source: object): object => ({ __proto__: Object.prototype, ...source });

/** One level of a plain object or array. */
export function copyLevel(source: object): object {
  return Array.isArray(source) ? copyItems(source) : withPrototypeOf(source, { ...source });
}

/**
 * A new built-in with the source's internal state, but for a collection's entries and an error's properties,
 * which may hold objects. It has the built-in's own prototype, except that a Buffer stays a Buffer.
 */
export function copyInternals(source: object, kind: Kind): object {
  switch (kind) {
    case 'map':
      return new Map();
    case 'set':
      return new Set();
    case 'date':
      return new Date(source as Date);
    case 'regexp':
      return Object.assign(new RegExp(source as RegExp), { lastIndex: (source as RegExp).lastIndex });
    case 'binary':
      return withPrototypeOf(source, copyBytes(source));
    case 'url':
      return new URL((source as URL).href);
    case 'params':
      return new URLSearchParams(source as URLSearchParams);
    case 'headers':
      return new Headers(source as Headers);
    case 'boxed':
      return Object(source.valueOf());
    case 'error':
      return blankError();
    case 'array':
      return [];
    default:
      return {};
  }
}

function copyBytes(source: object): object {
  if (!ArrayBuffer.isView(source)) return (source as ArrayBuffer).slice(0);
  const className = (source as Uint8Array)[Symbol.toStringTag];
  return new (globalThis as unknown as Record<string, Constructor>)[className]!(
    bytesOf(source).slice().buffer,
  );
}

// A real Error, so that native checks know it, without the stack of this line.
function blankError(): Error {
  const error = new Error();
  for (const key of Reflect.ownKeys(error)) Reflect.deleteProperty(error, key);
  return error;
}

/** Copies the own properties of an instance or error, hidden ones too, as writable ones. */
export function copyProperties(
  source: object,
  copy: object,
  copyValue: (value: unknown, key: string | symbol) => unknown,
): void {
  for (const key of Reflect.ownKeys(source)) {
    const descriptor = Reflect.getOwnPropertyDescriptor(source, key)!;
    const { enumerable } = descriptor;
    // Newer engines make `stack` an accessor that answers for the original error alone.
    if ('value' in descriptor || key === 'stack') {
      const value = copyValue((source as Dictionary)[key], key);
      const configurable = Reflect.getOwnPropertyDescriptor(copy, key)?.configurable ?? true;
      Reflect.defineProperty(copy, key, { value, writable: true, enumerable, configurable });
    } else {
      Reflect.defineProperty(copy, key, { ...descriptor, configurable: true });
    }
  }
}
