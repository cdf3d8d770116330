import { immerable, produce } from 'immer';
import { copyWith, freezeFields, hydrate } from '../nestbox.js';
import { printHead, printRaceHead, printRow, race, ratio, timeGrowth, verdict } from '../timing.js';

function lockEach(instance) {
  for (const key of Object.keys(instance)) {
    Object.defineProperty(instance, key, { writable: false, configurable: false });
  }
}

/** Each subject has a class of its own, so that none changes another's shape. */
const classWith = (lock) =>
  class {
    constructor(cents, currency) {
      this.cents = cents;
      this.currency = currency;
      this.scale = 2;
      this.label = 'net';
      lock(this);
    }
    static fromFields({ cents, currency }) {
      return new this(cents, currency);
    }
  };

printRaceHead();
await race({
  work: 'constructing, four numbers and strings',
  ours: { freezeFields },
  peers: { 'a bare loop': lockEach },
  expected: false,
  answerOf: (money) => Reflect.set(money, 'cents', 0),
  target: 0.75,
  prepare(lock) {
    const Money = classWith(lock);
    return () => new Money(5, 'EUR');
  },
});

await race({
  work: 'a changed copy of an instance',
  ours: { copyWith: [freezeFields, (money) => copyWith(money, { cents: 7 })] },
  peers: { immer: [Object.freeze, (money) => produce(money, (draft) => void (draft.cents = 7))] },
  expected: [7, 'EUR', true],
  answerOf: (money) => [money.cents, money.currency, Object.isFrozen(money)],
  target: 1,
  prepare([lock, change], { call }) {
    const Money = Object.assign(classWith(lock), { [immerable]: true });
    const money = new Money(5, 'EUR');
    return () => call(change, money);
  },
});

const valueOf = (fields) => freezeFields(Object.assign(new (class {})(), fields));
await race({
  work: 'reading through three value objects',
  ours: { freezeFields: valueOf },
  peers: { plain: (fields) => fields },
  expected: 10_000,
  per: 1000,
  target: 0.95,
  prepare(make, { samePath }) {
    const config = make({ db: make({ pool: make({ max: 10 }) }) });
    return () => samePath(config);
  },
});

class Link {
  constructor(next) {
    this.next = next;
    freezeFields(this);
  }
}
const chainOf = (length) => () => Array.from({ length }).reduce((next) => new Link(next), null);
const growth = await timeGrowth(chainOf(1000), chainOf(10_000), 7);
printHead('Growth', 'Time, 1,000 to 10,000', 'Target');
printRow('levels of value objects, built from the bottom', ratio(growth), `12x: ${verdict(growth <= 12)}`);

class Branch {
  children = [];
  static fromJSON(data) {
    return hydrate(this, data, { types: { children: [Branch] } });
  }
}
const branchOf = (length) => Array.from({ length }).reduce((child) => ({ children: [child] }), {});
const TREES = {
  'hydrate of a wide tree': (size) => ({ children: Array.from({ length: size }, () => ({ children: [] })) }),
  'hydrate of forty deep trees': (size) => ({
    children: Array.from({ length: 40 }, () => branchOf(size / 40)),
  }),
};
for (const [name, treeOf] of Object.entries(TREES)) {
  const [small, large] = [1000, 10_000].map(treeOf).map((tree) => () => hydrate(Branch, tree));
  const times = await timeGrowth(small, large, 7);
  printRow(name, ratio(times), `12x: ${verdict(times <= 12)}`);
}
