// A class that freezes the state which its constructor sets, and lends the state which it goes on changing.
import { frozen, ReadOnlyError, readonly, set } from 'nestbox';

class Cart {
  /** @type {{ sku: string, cents: number }[]} */
  #lines = [];

  /** @param {{ tax: { percent: number } }} rules */
  constructor(rules) {
    // A copy: later changes to the argument do not reach it, and it reads at native speed.
    this.rules = frozen(rules);
  }

  /** A live view: callers see every change, and can make none. */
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
cart.add('tea', 500);
lines[0]?.cents; // => 600

try {
  set(lines, '[0].cents', 0);
} catch (error) {
  if (!(error instanceof ReadOnlyError)) throw error;
  error.message; // => 'Cannot set [0].cents: it is read-only; toOptions() gives a writable copy'
}

console.log(lines);
