import type { Key } from '../../internal/objects.js';

/** An object or array as a query gives it. In an array, gaps close, and with no item it is not given. */
export class Children {
  readonly keys: Key[] = [];
  readonly values: unknown[] = [];

  constructor(readonly kind: 'object' | 'array') {}

  add(key: Key, value: unknown): void {
    if (value === undefined) return;
    this.keys.push(key);
    this.values.push(value);
  }
}
