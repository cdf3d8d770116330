import { ownValue } from '../objects.js';

/** React's elements and contexts and `JSON.rawJSON`, which look like plain objects. */
export function isPlainHandle(source: object, prototype: object | null): boolean {
  // Reading a key that is absent is slow in data of many shapes, and asking for it is not.
  const type = ownValue(source, '$$typeof');
  if (typeof type === 'symbol') return /^react\./.test(type.description!);
  return prototype === null && isRawJson(source);
}

export function isRawJson(value: object): value is { rawJSON: string } {
  return (JSON as { isRawJSON?(value: unknown): boolean }).isRawJSON?.(value) === true;
}
