import { isDeepStrictEqual } from 'node:util';
import { clone, copyWith, frozen, PathError, readonly, ReadOnlyMap, secret, update } from 'nestbox';
import { loadConfig } from 'nestbox/config';
import { test } from 'uvu';
import { is, no, same, throws, yes } from '../support/assert.js';
import { Line } from '../support/model.js';

const load = () =>
  loadConfig({ defaults: { db: { pw: 'a', n: 1 }, other: { n: 2 } }, secrets: ['db.pw'], unknown: 'keep' });
const json = (value) => JSON.parse(JSON.stringify(value));

test('copyWith masks as update does, however the section was reached', () => {
  const config = load();
  const holders = [
    { config },
    readonly({ config }),
    frozen({ config }),
    new ReadOnlyMap({ config }),
    new Line(config),
  ];
  for (const holder of holders) {
    const { db } = holder.config ?? holder.sku;
    const next = copyWith(copyWith(db, { n: 2 }), { pw: 'hunter2' });
    same([json(next), next.pw.reveal()], [{ pw: '[secret]', n: 2 }, 'hunter2']);
  }
  is(
    copyWith(config, { db: { pw: 'hunter2' } })
      .get('db.pw')
      .reveal(),
    'hunter2',
  );
});

test('inside frozen data, a section with secrets is frozen, and its clone is writable', () => {
  const config = loadConfig({ defaults: { db: { main: { pw: 'a' }, n: 1 } }, secrets: ['db.main.pw'] });
  for (const { db } of [frozen({ config }).config, new Line(config).sku]) {
    yes(Object.isFrozen(db) && Object.isFrozen(db.main));
    same(json(Object.assign(clone(db), { n: 2 })), { main: { pw: '[secret]' }, n: 2 });
    same(json(copyWith(db.main, { pw: 'hunter2' })), { pw: '[secret]' });
  }
});

test('a secret inside an instance cannot be replaced by open text', () => {
  const config = loadConfig({ defaults: { p: new Line(secret('a'), { pw: secret('a') }) } });
  const changes = [
    () => config.with('p', new Line('hunter2')),

    () => loadConfig({ defaults: config, layers: [{ p: new Line('hunter2') }] }),
  ];
  for (const change of changes) throws(change, PathError, { message: /secret/ });
  for (const p of [
    config.with('p.sku', secret('b')).p,
    config.with('p.sku', 'b').p,
    copyWith(config.p, { sku: 'b' }),
  ]) {
    is(p.sku.reveal(), 'b');
  }
  same(json(update(config.p.price, 'pw', () => 'hunter2')), { pw: '[secret]' });
});

test('an object keeps its secret keys when it moves, and so does a secret', () => {
  const list = loadConfig({
    defaults: { u: [{}, { pw: 'a' }], keys: ['a', 'b'] },
    secrets: ['u[1].pw', 'keys[1]'],
  });

  const results = [
    list.without('u[0]').with('u[0].pw', 'hunter2'),
    list.without('u[0]').with('u[0]', { pw: 'hunter2' }),
    list.without('keys[0]').with('keys[0]', 'hunter2'),
  ];
  for (const result of results) no(JSON.stringify(result).includes('hunter2'), JSON.stringify(result));
});

test('deriving a configuration has no effect on it', () => {
  const config = load();
  const next = update(config, 'db', () => config.other);
  same(json([config.other, next.db].map((section) => update(section, 'pw', () => 'x').pw)), [
    'x',
    '[secret]',
  ]);
  is(config.with('db.n', 5).other, config.other);
});

test('comparing many secrets that hold objects takes a few looks at each', () => {
  let looks = 0;
  const secrets = (last) =>
    Array.from({ length: 500 }, (_, index) =>
      secret({
        get n() {
          looks++;
          return index === 499 ? last : index;
        },
      }),
    );
  yes(isDeepStrictEqual(secrets(1), secrets(1)));
  no(isDeepStrictEqual(secrets(1), secrets(2)));
  yes(looks < 20_000, `${looks} looks`);
});

test('a section that is moved again and again leaves no secret paths behind', () => {
  let config = loadConfig({ defaults: { db: { pw: 'a' }, r: {} }, secrets: ['db.pw'] });
  for (let round = 1; round < 50; round++) {
    config = config.with(['r', round], config.db).without(['r', round - 1]);
  }
  is(
    JSON.stringify(config.with('r.49.pw', 'b').with('r.1', { pw: 'open' }).r),
    '{"1":{"pw":"open"},"49":{"pw":"[secret]"}}',
  );
});

test.run();
