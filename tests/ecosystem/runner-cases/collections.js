// Runs under Jest, Vitest and Bun's runner, with no set-up.
import { frozen } from 'nestbox';

const SAMPLES = { Set: (n) => new Set(['a', n]), Map: (n) => new Map([['a', { n }]]) };

for (const [name, make] of Object.entries(SAMPLES)) {
  test(`a frozen ${name} is compared by its entries`, () => {
    for (const matcher of ['toEqual', 'toStrictEqual']) {
      for (const other of [frozen, (data) => data]) {
        expect(frozen({ value: make(1) }))[matcher](other({ value: make(1) }));
        expect(other({ value: make(1) }))[matcher](frozen({ value: make(1) }));
        expect(frozen({ value: make(1) })).not[matcher](other({ value: make(2) }));
        expect(() => expect(frozen(make(1)))[matcher](other(make(2)))).toThrow(/equal/i);
      }
    }
  });
}
