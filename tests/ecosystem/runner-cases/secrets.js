// Runs under Jest and Vitest, with no set-up.
import { secret } from 'nestbox';

const MAKERS = [(n) => `pw${n}`, (n) => n, (n) => Buffer.from([n]), (n) => ({ keys: [new Set([n])] })];

test('secrets are equal exactly if their values are', () => {
  for (const make of MAKERS) {
    const holder = (n) => ({ pw: secret(make(n)) });
    for (const matcher of ['toEqual', 'toStrictEqual']) {
      expect(holder(1))[matcher](holder(1));
      expect(holder(1)).not[matcher](holder(2));
    }
    expect([holder(1)]).not.toContainEqual(holder(2));
    expect(new Set([holder(1), holder(2)])).toEqual(new Set([holder(2), holder(1)]));
  }
});

test('a snapshot shows the mask', () => {
  expect(secret('hunter2')).toMatchInlineSnapshot(`"[secret]"`);
});
