// Runs under Jest and Vitest, after the recipe of the testing guide.
import { frozen, ReadOnlyMap, readonly, RecursiveArrayAccess, secret } from 'nestbox';

const WRAPPERS = {
  readonly,
  frozen,
  ReadOnlyMap: (data) => new ReadOnlyMap(data),
  'a strict map': (data) => new ReadOnlyMap(data, { strict: true }),
  'a bag': (data) => new RecursiveArrayAccess(data),
};

const sample = (changes) => ({
  db: { port: 1 },
  byName: new Map([['a', { n: NaN }]]),
  ids: new Set([1]),
  url: new URL('https://example.com/a'),
  pw: secret('a'),
  ...changes,
});
const CHANGES = [
  { db: { port: 2 } },
  { byName: new Map([['a', {}]]) },
  { ids: new Set([2]) },
  { url: new URL('https://example.com/b') },
  { pw: secret('b') },
  { pw: 'a' },
];

for (const [name, wrap] of Object.entries(WRAPPERS)) {
  test(`${name} gets a verdict, and a report of the difference`, () => {
    for (const matcher of ['toEqual', 'toStrictEqual']) {
      for (const other of [wrap, (data) => data]) {
        expect(wrap(sample()))[matcher](other(sample()));
        expect(other(sample()))[matcher](wrap(sample()));
        for (const changes of CHANGES) expect(wrap(sample())).not[matcher](other(sample(changes)));
        expect(() => expect(wrap({ db: { port: 1 } }))[matcher](other({ db: { port: 2 } }))).toThrow(
          /equal/i,
        );
      }
    }
    expect(wrap(sample())).toMatchObject({ db: {} });
  });
}
