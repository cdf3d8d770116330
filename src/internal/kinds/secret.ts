import { isObject, methodOf } from '../objects.js';

// Registered, so that another installed copy of nestbox knows a secret too.
export const BRAND: unique symbol = /* @__PURE__ */ Symbol.for('nestbox.secret');

/** Each secret has the function `secret` under this key. Code that only replaces secrets then need not bundle it. */
export const WRAP: unique symbol = /* @__PURE__ */ Symbol.for('nestbox.wrap');

export const MASK = '[secret]';

/**
 * A value that stays out of logs and exports. `reveal()` returns it.
 *
 * @example
 * const password: Secret<string> = secret('hunter2');
 * JSON.stringify({ password }); // => '{"password":"[secret]"}'
 */
export class Secret<T = unknown> {
  readonly #value: T;

  constructor(value: T) {
    this.#value = value;
  }

  /** The value itself. */
  reveal(): T {
    return this.#value;
  }

  toJSON(): string {
    return MASK;
  }

  /** Text with a mask in it, such as a connection string, would fail far from its cause. */
  toString(): never {
    throw new TypeError('A secret cannot be used as text or as a number; call reveal() for its value');
  }
}

export function isSecret(value: unknown): value is Secret {
  return isObject(value) && BRAND in value && value[BRAND] === true;
}

export const secretInPlaceOf = (old: Secret, value: unknown): Secret => methodOf(old, WRAP)!(value) as Secret;
