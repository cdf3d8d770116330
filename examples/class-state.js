// A class that freezes the state which its constructor sets, and shows others the state which it goes on changing.
import { freezeFields, ReadOnlyError, readonly, set } from 'nestbox';

class Cart {
  /** @type {{ sku: string, cents: number }[]} */
  #lines = [];

  /** @param {{ tax: { percent: number } }} rules */
  constructor(rules) {
    this.rules = rules;
    // From here on, `rules` holds a frozen copy and cannot be assigned. The #private field is left alone.
    // For a field that you replace later, leave it out of freezeFields and assign frozen(value) to it.
    freezeFields(this);
  }

  /** `readonly` fits state that keeps changing: callers see every change, and can make none. */
  get lines() {
    return readonly(this.#lines);
  }

  /** @param {string} sku @param {number} netCents */
  add(sku, netCents) {
    this.#lines.push({ sku, cents: netCents + (netCents * this.rules.tax.percent) / 100 });
  }
}

const rules = { tax: { percent: 20 } };
const cart = new Cart(rules);
const { lines } = cart;

rules.tax.percent = 0;
Reflect.set(cart, 'rules', rules); // => false
cart.add('tea', 500);
lines[0]?.cents; // => 600

try {
  set(lines, '[0].cents', 0);
} catch (error) {
  if (!(error instanceof ReadOnlyError)) throw error;
  error.message; // => 'Cannot set [0].cents: it is read-only; toOptions() gives a writable copy'
}

console.log(lines);
