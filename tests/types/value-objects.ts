import { copyWith, type DeepReadonly, freezeFields, frozen, hydrate, readonly, update } from 'nestbox';
import { is } from './same.js';

export class Money {
  constructor(
    readonly cents: number,
    readonly currency: string,
    private readonly rounding = 'up',
  ) {
    freezeFields(this);
  }
  static fromFields({ cents, currency }: { cents: number; currency: string }) {
    return new this(cents, currency);
  }
  roundedDown(): this {
    return copyWith<this, { rounding: string }>(this, { rounding: 'down' });
  }
  format() {
    return `${this.cents} ${this.rounding}`;
  }
}

export class Order {
  constructor(
    readonly prices: readonly Money[],
    readonly status: 'open' | 'closed',
    readonly notes: DeepReadonly<{ tags: string[] }>,
  ) {
    freezeFields(this);
  }
  close(): this {
    return copyWith(this, { status: 'closed' });
  }
  add(price: Money) {
    // @ts-expect-error
    copyWith(this, { status: 'lost' });
    return copyWith(this, { prices: [...this.prices, price] });
  }
}

export class GiftOrder extends Order {
  readonly message?: string;
}

declare const gift: GiftOrder;
declare const money: Money;

is<GiftOrder>()(gift.close().add(money));
is<GiftOrder>()(copyWith(gift, { message: 'Enjoy', notes: { tags: [] } }));
is<Money>()(copyWith(money, {}));
// @ts-expect-error
copyWith(gift, { mesage: 'Enjoy' });
// @ts-expect-error
copyWith(gift, { status: 'open', mesage: 'Enjoy' });
// @ts-expect-error
copyWith(gift, { message: 1 });

export const changed: Money = update(money, 'cents', () => 2);
export const deeper: GiftOrder = update(gift, 'prices[0].cents', () => 2);
is<Money>()(hydrate(Money, { cents: 1 }));

export const price: Money = frozen({ price: money }).price;
export const prices: readonly Money[] = readonly({ gift }).gift.prices;

export class Tree {
  private readonly id = 1;
  constructor(
    readonly children: readonly Tree[],
    readonly byName: ReadonlyMap<string, Tree>,
    readonly parent?: Tree,
  ) {}
}
is<Tree>()(frozen({ tree: {} as Tree }).tree);

class Counter {
  private id = 1;
  count = 0;
}
class Shelf {
  private id = 1;
  readonly books: string[] = [];
  readonly owner = { name: 'a' };
}
class Holder {
  private id = 1;
  readonly counter = new Counter();
}
const open = frozen({ counter: new Counter(), shelf: new Shelf(), holder: new Holder() });
// @ts-expect-error
open.counter.count = 1;
// @ts-expect-error
open.shelf.books.push('a');
// @ts-expect-error
open.shelf.owner.name = 'b';
// @ts-expect-error
open.holder.counter.count = 1;
