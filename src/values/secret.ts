import { isObject } from '../core/objects.js';
import { INSPECT } from '../proxy/handler.js';
import { asValue } from '../proxy/unwrap.js';
import { opaqueClass } from './registry.js';

// Registered, so that another installed copy of nestbox knows a secret too.
const BRAND: unique symbol = /* @__PURE__ */ Symbol.for('nestbox.secret');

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

/**
 * Wraps a value so that logs, JSON, `toArray` and `flatten` show `[secret]`. To get the value, call `reveal()` on it or
 * use `toOptions`.
 *
 * @throws TypeError if you use the secret as a string or a number.
 * @example
 * const token = secret('abc');
 * token.reveal(); // => 'abc'
 * `Bearer ${token}`; // throws TypeError: A secret cannot be used as text
 */
export function secret<T>(value: T): T extends Secret ? T : Secret<T>;
export function secret(value: unknown): Secret {
  if (isSecret(value)) return value;
  // Done on first use, so that a bundle without secrets can drop the class.
  if (!(BRAND in Secret.prototype)) {
    Object.defineProperties(Secret.prototype, { [BRAND]: { value: true }, [INSPECT]: { value: () => MASK } });
    opaqueClass(Secret);
  }
  return Object.freeze(new Secret(asValue(value))) as Secret;
}

export function isSecret(value: unknown): value is Secret {
  return isObject(value) && BRAND in value && value[BRAND] === true;
}
