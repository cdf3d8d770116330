// With isolatedDeclarations, a class cannot have a computed key.
import { readers, readonly } from 'nestbox';

export class Cart {
  static {
    Object.assign(this, { [readers]: ['total'] });
  }
  #cents = 5;
  total(): number {
    return this.#cents;
  }
}

console.log(readonly(new Cart()).total());
