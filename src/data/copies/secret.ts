import { attempt } from '../../internal/calls.js';
import { opaqueClass } from '../../internal/kinds/registry.js';
import { BRAND, isSecret, MASK, Secret, WRAP } from '../../internal/kinds/secret.js';
import { isObject, remember } from '../../internal/objects.js';
import { INSPECT } from '../../internal/proxies/handler.js';
import { asValue } from '../../internal/proxies/unwrap.js';
import { equals } from '../equals/equals.js';
import { Fingerprints } from '../equals/fingerprint.js';

// Test runners compare own enumerable properties, and cannot see a private field. So a secret has one such property.
// It gives the same blank symbol for equal values, which tells a reader nothing. Copies and JSON skip its key.
const TOKEN: unique symbol = /* @__PURE__ */ Symbol.for('nestbox.token');

/**
 * The values that have been asked for their token, in groups that may be equal. A comparison is synchronous, so they are
 * let go right after it.
 */
const tokens = new Map<unknown, [value: unknown, token: symbol][]>();

function token(this: Secret): symbol {
  // A runner prints a lookalike, which has no value.
  const value = attempt(() => this.reveal());
  if (tokens.size === 0) void Promise.resolve().then(() => tokens.clear());
  const group = remember(tokens, isObject(value) ? new Fingerprints('sure').of(value) : value, () => []);
  const earlier = group.find(([other]) => equals(other, value));
  if (earlier === undefined) group.push([value, Symbol()]);
  return (earlier ?? group.at(-1)!)[1];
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
    Object.defineProperties(Secret.prototype, {
      [BRAND]: { value: true },
      [WRAP]: { value: secret },
      [INSPECT]: { value: () => MASK },
    });
    opaqueClass(Secret);
  }
  const wrapped = new Secret(asValue(value));
  // Bound, so that it works behind a Proxy too. Solid's store puts one round every instance.
  const reveal = { value: wrapped.reveal.bind(wrapped) };
  return Object.freeze(
    Object.defineProperties(wrapped, { reveal, [TOKEN]: { enumerable: true, get: token } }),
  ) as Secret;
}
