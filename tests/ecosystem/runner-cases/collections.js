// Runs under Jest, Vitest and Bun's runner, with no set-up.
import { frozen, ReadOnlyMap } from 'nestbox';

const SAMPLES = {
  Set: (n) => new Set(['a', n]),
  Map: (n) => new Map([['a', { n }]]),
  RegExp: (n) => new RegExp(n),
};

for (const [name, make] of Object.entries(SAMPLES)) {
  test(`a frozen ${name} is compared by its entries`, () => {
    const sectionOf = (n) => new ReadOnlyMap({ section: { value: make(n) } }).section;
    expect(sectionOf(1).value).toEqual(sectionOf(1).value);
    expect(sectionOf(1).value).not.toEqual(sectionOf(2).value);
    expect(sectionOf(1)).not.toEqual(sectionOf(2));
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
